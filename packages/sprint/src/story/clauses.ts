import { plainText } from "@stepwright/parser";

export const GIVEN = /^(?:given\b|scenario\b|假如|假设|给定|前提|дано|étant donné|dado\b|angenommen)/i;
export const WHEN = /^(?:when\b|当|もし|когда|quand\b|cuando\b|quando\b|wenn\b)/i;
export const THEN = /^(?:then\b|那么|则|ならば|тогда|alors\b|entonces\b|então|dann\b)/i;
export const AND = /^(?:and\b|but\b|并且|而且|かつ|и\s|et\b|y\s|und\b)/i;
export const NUMBERED_AC = /^AC[ #-]*\d+/i;
export const LIST_MARKER = /^(?:\d+[.)]|[-*+])\s+(?:\[[ xX]\]\s+)?/;

/** The words of a line, without list marker or emphasis. */
export function bare(text: string): string {
  return plainText(
    text
      .trim()
      .replace(/^#+\s+/, "")
      .replace(LIST_MARKER, ""),
  ).replace(/^[*_]+/, "");
}

/** The label that a line opens with: a heading, `**Bold:**`, or a few plain words and a colon. */
export function labelOf(text: string): string | undefined {
  const match =
    /^#{1,6}\s+(.+)|^\*\*([^*]+?)(?:[:：]\*\*|\*\*\s*(?:[:：]|$))|^(\p{Lu}[\p{L} ]{2,30}|\p{Lo}{2,12})[:：]\s*$/u.exec(
      text,
    );
  return match ? plainText(match[1] ?? match[2] ?? match[3] ?? "").replace(/^[^\p{L}\p{N}]+|[:：]$/gu, "") : undefined;
}

export function afterLabel(text: string): string {
  return /^\*\*[^*]+\*\*[\s:：]*(.*)/.exec(text)?.[1] ?? "";
}

export function opensScenario(text: string): boolean {
  return GIVEN.test(bare(text)) || NUMBERED_AC.test(bare(text));
}

/** Whether a line goes on with a scenario that is under way. */
export function continuesScenario(text: string): boolean {
  return [WHEN, THEN, AND].some((word) => word.test(bare(text)));
}
