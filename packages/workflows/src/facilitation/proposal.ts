import { type ActionContext, type Answer, paragraphs } from "@stepwright/engine";

export const HAND_IN_REVISION =
  "If there is a pending draft and this improves it, hand in all of it again, revised. The person decides whether to keep that.";

/** Shows the revision that an answer proposes, and says whether it proposes any. */
export function showProposal(run: ActionContext, { content, slots = {} }: Answer): boolean {
  const text = paragraphs(...Object.values(slots), content?.trim());
  if (text) run.tell(`The draft would become:\n\n${text}`);
  return text !== "";
}

export function keep(run: ActionContext, { content, slots, replace }: Answer): void {
  run.revise({ text: "", ...(content?.trim() && { content, replace }), slots });
}
