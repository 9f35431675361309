import { type Action, type ActionContext, paragraphs } from "@stepwright/engine";
import { InputError } from "@stepwright/parser";
import { contextOf, meansNoSpec, type Quoted, readGiven, requireReadable } from "@stepwright/review";
import { fileOfStory, filesInReview, readSprint } from "@stepwright/sprint";
import { protectionOf } from "../protection.ts";
import { surveyFor } from "../survey.ts";
import { diffOf, keepDiff, SPEC } from "./memos.ts";

export const loadSpec: Action = async (run) => {
  const { spec: given } = await readGiven(run.files, run.options.args, run.variables);
  const spec = given === undefined ? await chooseSpec(run) : given && (await findSpec(run, given));
  run.set({ review_mode: spec ? "full" : "no-spec" });
  run.remember(SPEC, spec ? { ...spec, context: await contextOf(run, await protectionOf(run.files), spec) } : null);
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
  const file = (isStory && (await fileOfStory(await readSprint(await surveyFor(run)), name))) || files.localPath(name);
  await requireReadable(await protectionOf(files), file, "spec");
  const text = (await files.kind(file)) === "file" ? await files.read(file) : undefined;
  if (text?.trim()) return { path: file, text };
  const fault = text === undefined ? "There is no such spec or written story" : "This spec is empty";
  throw new InputError("no-spec-file", `${fault}; give another, or "none".`, { file });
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
    return await filesInReview(await readSprint(await surveyFor(run)));
  } catch (error) {
    // A review does not need the tracker.
    if (error instanceof InputError) return [];
    throw error;
  }
}
