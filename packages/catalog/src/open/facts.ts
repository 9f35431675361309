import { type ProjectFiles, tidyPath } from "@stepwright/files";
import type { Problem } from "@stepwright/parser";
import { unlessBroken } from "./places.ts";

export interface Facts {
  facts: string[];
  factFiles: string[];
  problems: Problem[];
}

const GLOB = /[*?[{]/;
/** `**` is not meant to reach into other people's code, or into build output. */
const NOT_THE_PROJECT = /^(?:\..*|node_modules|vendor|venv|__pycache__|target|dist)$/;

/** Sorts persistent facts into literal ones and the files that `file:` names. A glob may match nothing. */
export async function expandFacts(files: ProjectFiles, items: readonly string[], entry: string): Promise<Facts> {
  const patterns = items.filter(isFileFact).map((item) => tidyPath(item.slice("file:".length).trim()));
  const matches = await Promise.all(patterns.map((pattern) => filesOfFact(files, pattern)));
  const missing = patterns.filter((_, index) => !matches[index]);
  return {
    facts: items.filter((item) => !isFileFact(item)),
    factFiles: [...new Set(matches.flatMap((found) => found ?? []))],
    problems: missing.map((path) => ({
      severity: "warning",
      code: "missing-fact-file",
      file: entry,
      line: 1,
      message: `The persistent fact ${path} does not exist.`,
      remedy: "Create it, or take it out of `persistent_facts`.",
    })),
  };
}

function isFileFact(item: string): boolean {
  return item.startsWith("file:");
}

/** The files that a fact's path or glob names. Undefined for a plain path that leads nowhere; a glob may match nothing. */
export async function filesOfFact(files: ProjectFiles, pattern: string): Promise<string[] | undefined> {
  if ((await files.kind(pattern)) === "file") return [files.localPath(pattern)];
  if (!GLOB.test(pattern)) return undefined;
  const { default: picomatch } = await import("picomatch");
  const { base, glob } = picomatch.scan(pattern);
  if (!glob) return [];
  const folder = files.localPath(base || ".");
  const isFlat = !/\/|\*\*/.test(glob);
  const found = await unlessBroken(files.walk(folder, (name) => isFlat || NOT_THE_PROJECT.test(name)));
  const matches = picomatch(glob, { nocase: true });
  return (found ?? []).filter((path) => matches(folder === "." ? path : path.slice(folder.length + 1)));
}
