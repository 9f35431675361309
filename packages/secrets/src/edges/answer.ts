import { mapTexts } from "@stepwright/parser";
import { hasMark, strayMarks } from "../marks.ts";
import type { Secrets } from "../secrets.ts";
import type { Asked } from "./request.ts";

/** An answer with values for its marks, and the marks that are left in what is bound for a file. */
export function unmaskAnswer<Answer extends object>(
  answer: Answer,
  { prompt, draft = "", document }: Asked & { document?: string },
  secrets: Secrets,
): { answer: Answer; strays: string[] } {
  if (!hasMark(JSON.stringify(answer) ?? "")) return { answer, strays: [] };
  // The marks may have been made by another process.
  secrets.quote(prompt);
  // A story or a review is shown marks for good, so that it spreads no secret from what it quotes.
  const kept = document ? draft : prompt;
  // A pending draft is in no file yet, so a revision gets its values back here.
  const restored = mapTexts(answer, (text) => secrets.giveBack(secrets.restore(text, draft), kept));
  return { answer: restored, strays: strayMarks(JSON.stringify({ ...restored, text: "" }), prompt + draft) };
}
