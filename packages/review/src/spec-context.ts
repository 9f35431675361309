import { posix } from "node:path";
import type { ActionContext } from "@stepwright/engine";
import { tidyPath } from "@stepwright/files";
import { fillVariables, InputError, parseFrontmatter, textsOf, toFailure } from "@stepwright/parser";
import type { Protection } from "./protection.ts";
import type { Quoted } from "./subject.ts";

type Reader = Pick<ActionContext, "files" | "variables" | "warn">;

/** The spec came with the repository, so it may not send secrets or outside files to a reviewer. */
export async function contextOf(run: Reader, protection: Protection, spec: Quoted): Promise<Quoted[]> {
  const { files } = run;
  const documents = new Map<string, string>();
  for (const link of contextLinks(run, spec)) {
    const target = tidyPath(fillVariables(link, run.variables));
    const places = [target, tidyPath(posix.dirname(spec.path), target)].map((place) => files.localPath(place));
    const kinds = await Promise.all(places.map((place) => files.kind(place)));
    const path = places[kinds.indexOf("file")];
    const skip = (why: string): void => run.warn(`${spec.path} lists ${link} as context, but ${why}; it is left out.`);
    const fault = path && (await protection.faultOf(path));
    if (!path) skip("there is no such file");
    else if (fault) skip(`it ${fault}`);
    else documents.set(path, (await files.read(path)) ?? "");
  }
  return [...documents].map(([path, text]) => ({ path, text }));
}

function contextLinks(run: Reader, { path, text }: Quoted): string[] {
  try {
    return textsOf(parseFrontmatter(text, path).data.context);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    run.warn(`No context is loaded for ${path}. ${toFailure(error).message}`);
    return [];
  }
}
