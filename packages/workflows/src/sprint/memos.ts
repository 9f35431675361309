import type { ActionContext, Memo } from "@stepwright/engine";
import { InputError } from "@stepwright/parser";
import { type FirstContext, type PickedStory, type StoryContext, upgradeContext } from "@stepwright/sprint";

export const STORY: Memo<PickedStory> = { key: "sprint.story" };
/** Masked, so that a story spreads no secret from the documents that it quotes. */
export const CONTEXT: Memo<StoryContext | FirstContext> = { key: "sprint.context", masked: true };
/** The story's text, between drafting and saving it. */
export const DRAFT: Memo<string> = { key: "sprint.draft" };

/** What an earlier step must have left. A workflow of one's own can name the actions in any order. */
export function required<T>(run: ActionContext, memo: Memo<T>, from: string): T {
  const value = run.recall(memo);
  if (value !== undefined) return value;
  throw new InputError("action-order", `This step needs an earlier one with \`run: ${from}\`; add it.`, {
    file: run.stepFile,
  });
}

export const storyOf = (run: ActionContext): PickedStory => required(run, STORY, "sprint.pick-story");
export const contextOf = (run: ActionContext): StoryContext =>
  upgradeContext(required(run, CONTEXT, "sprint.gather-context"), storyOf(run).previous);
