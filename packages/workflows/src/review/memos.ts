import type { ActionContext, Memo } from "@stepwright/engine";
import { type Classified, type Diff, describeLeftOut, type Layer, type Spec, type Subject } from "@stepwright/review";
import { required } from "../sprint/memos.ts";

export const DIFF: Memo<Diff> = { key: "review.diff", masked: true };
/** Null in a review without one. */
export const SPEC: Memo<Spec | null> = { key: "review.spec", masked: true };
/** The flags that select the groups that a split has left for later runs. */
export const LATER: Memo<string[]> = { key: "review.later" };
/** The folder of the prompt files, once they are written. */
export const PROMPTS: Memo<string | null> = { key: "review.prompts" };
/** The replies that the person has brought so far, and then all reviewers' results. */
export const BROUGHT: Memo<Layer[]> = { key: "review.brought" };
export const LAYERS: Memo<Layer[]> = { key: "review.layers" };
export const CLASSIFIED: Memo<Classified[]> = { key: "review.classified" };

export const diffOf = (run: ActionContext): Diff => required(run, DIFF, "review.build-diff");
export const layersOf = (run: ActionContext): Layer[] => required(run, LAYERS, "review.collect");

export function subjectOf(run: ActionContext): Subject {
  return { diff: diffOf(run), spec: run.recall(SPEC) ?? null, language: run.variables.document_output_language };
}

/** Keeps the diff for later steps, or ends the run if nothing is in it. */
export async function keepDiff(run: ActionContext, diff: Diff): Promise<void> {
  if (diff.files.length > 0) return run.remember(DIFF, diff);
  const lines = [`There is nothing to review in ${diff.title}`, ...describeLeftOut(diff.leftOut, 5)];
  const message = `${lines.join(". ")}. Name another source, such as \`bmad run code-review branch main\`.`;
  return run.halt({ code: "nothing-to-review", message });
}
