import { posix } from "node:path";
import { type Action, type ActionContext, paragraphs } from "@stepwright/engine";
import { tidyPath } from "@stepwright/files";
import { fillVariables, InputError, parseFrontmatter, textsOf, toFailure } from "@stepwright/parser";
import { findStory, readSprint } from "@stepwright/sprint";
import { protectionOf, requireReadable } from "../protection.ts";
import { surveyFor } from "../survey.ts";
import { diffOf, keepDiff, type Quoted, SPEC } from "./memos.ts";
import { meansNoSpec, readGiven } from "./source.ts";

export const loadSpec: Action = async (run) => {
  const { spec: given } = await readGiven(run.files, run.options.args, run.variables);
  const spec = given === undefined ? await chooseSpec(run) : given && (await findSpec(run, given));
  run.set({ review_mode: spec ? "full" : "no-spec" });
  run.remember(SPEC, spec ? { ...spec, context: await contextOf(run, spec) } : null);
  run.tell(spec ? `The spec is ${spec.path}` : "No spec: nobody checks the change against its intent");

  // Building a story ticks its tasks off, which would put the spec before reviewers who must not see it.
  const { title, files, leftOut } = diffOf(run);
  if (!spec || !files.some(({ path }) => path === spec.path)) return;
  const rest = files.filter(({ path }) => path !== spec.path);
  await keepDiff(run, { title, files: rest, leftOut: [...leftOut, { path: spec.path, reason: "the spec itself" }] });
};

/** The spec that a path or a story's number means. */
export async function findSpec(run: ActionContext, name: string): Promise<Quoted> {
  const { files } = run;
  const isStory = /^\d[\w.-]*$/.test(name) && !(await files.kind(name));
  const file = (isStory && (await fileOfStory(run, name))) || files.localPath(name);
  await requireReadable(await protectionOf(files), file, "spec");
  const text = (await files.kind(file)) === "file" ? await files.read(file) : undefined;
  if (text?.trim()) return { path: file, text };
  const fault = text === undefined ? "There is no such spec or written story" : "This spec is empty";
  throw new InputError("no-spec-file", `${fault}; give another, or "none".`, { file });
}

async function fileOfStory(run: ActionContext, name: string): Promise<string | undefined> {
  const sprint = await readSprint(await surveyFor(run));
  return (await sprint.fileOf(findStory(sprint, name).story))?.path;
}

async function chooseSpec(run: ActionContext): Promise<Quoted | undefined> {
  const waiting = await storiesInReview(run);
  if (run.options.yolo) return waiting.length === 1 ? findSpec(run, waiting[0] ?? "") : undefined;
  const question = paragraphs(
    'Which spec or story is this change meant to meet? Give its path, a story\'s number, or "none".',
    waiting.length > 0 && `Waiting for review: ${waiting.join(", ")}`,
  );
  for (let complaint = ""; ; ) {
    const reply = (await run.ask(paragraphs(complaint, question))).trim();
    try {
      return meansNoSpec(reply) ? undefined : await findSpec(run, reply);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      complaint = error.file ? `${error.file}: ${error.message}` : error.message;
    }
  }
}

async function storiesInReview(run: ActionContext): Promise<string[]> {
  try {
    const sprint = await readSprint(await surveyFor(run));
    const found = sprint.stories
      .filter(({ entry }) => entry.status === "review")
      .map(({ id, entry: { key }, definition }) => sprint.fileOf({ id, key, title: definition?.title ?? key }));
    return (await Promise.all(found)).flatMap((file) => file?.path ?? []);
  } catch (error) {
    // A review does not need the tracker.
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** The spec came with the repository, so it may not send secrets or outside files to a reviewer. */
async function contextOf(run: ActionContext, spec: Quoted): Promise<Quoted[]> {
  const { files } = run;
  const protection = await protectionOf(files);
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

function contextLinks(run: ActionContext, { path, text }: Quoted): string[] {
  try {
    return textsOf(parseFrontmatter(text, path).data.context);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    run.warn(`No context is loaded for ${path}. ${toFailure(error).message}`);
    return [];
  }
}
