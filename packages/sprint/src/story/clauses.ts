import { plainText } from "@stepwright/parser";

export const GIVEN = /^(?:given\b|scenario\b|假如|假设|给定|前提|дано|étant donné|dado\b|angenommen)/i;
export const WHEN = /^(?:when\b|当|もし|когда|quand\b|cuando\b|quando\b|wenn\b)/i;
export const THEN = /^(?:then\b|那么|则|ならば|тогда|alors\b|entonces\b|então|dann\b)/i;
export const AND = /^(?:and\b|but\b|并且|而且|かつ|и\s|et\b|y\s|und\b)/i;
export const NUMBERED_AC = /^AC[ #-]*\d+/i;
/** BMad 4 numbers its criteria `1:`. */
export const LIST_NUMBER = /^\d+[.):]\s/;
export const LIST_MARKER = /^(?:\d+[.):]|[-*+])\s+(?:\[[ xX]\]\s+)?/;
export const STATEMENT = /^(?:as an? |as the |as .*\bI want|作为|как\s|en tant qu|como\s|als\s)/i;

/** The words of a line, without list marker or emphasis, and without any that were struck out for others. */
export function bare(text: string): string {
  const words = text
    .trim()
    .replace(/^#+\s+/, "")
    .replace(LIST_MARKER, "");
  const standing = words.replace(/(`[^`]+`)|~~[^~]+~~ ?/g, "$1");
  return plainText(standing === words || /[\p{L}\p{N}]/u.test(standing) ? standing : words).replace(/^[*_]+/, "");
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
