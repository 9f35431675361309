import { type ActionContext, type Answer, describeChanges, paragraphs } from "@stepwright/engine";

export const HAND_IN_REVISION =
  "If there is a pending draft and this improves it, hand in all of it again, revised. The person decides whether to keep that.";

/** Shows the revision that an answer proposes, and says whether it proposes any. */
export async function showProposal(run: ActionContext, { content, slots = {} }: Answer): Promise<boolean> {
  const text = paragraphs(...Object.values(slots), content?.trim());
  if (text === "") return false;
  const now = run.draftParts;
  const before = paragraphs(...Object.keys(slots).map((slot) => now?.slots[slot]), content?.trim() && now?.content);
  const changes = await describeChanges(before, text);
  run.tell(changes ? `The draft would change like this:\n\n${changes}` : `The draft would become:\n\n${text}`);
  return true;
}

export function keep(run: ActionContext, { content, slots, replace }: Answer): void {
  run.revise({ text: "", ...(content?.trim() && { content, replace }), slots });
}
