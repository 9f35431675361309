import { type Answer, paragraphs, type Request } from "@stepwright/engine";
import { haltIn } from "./halt.ts";
import { optionIn } from "./options.ts";
import type { Reply } from "./tags.ts";

/** The answer that a reply amounts to, or what is wrong with it. */
export function answerIn(
  { kind, options = [], access }: Request,
  { talk, fields, question, fault }: Reply,
  hasWritten = false,
): Answer | string {
  const keys = options.map(({ key }) => key).join(", ");
  if (fault) return fault;
  if (kind !== "work" && options.length > 0) {
    const option = optionIn(fields.next ?? talk, options);
    return option ? { text: option.key } : `It must be one of these keys, and nothing else: ${keys}.`;
  }
  const text = paragraphs(talk, question);
  const hasFields = Object.values(fields).some((value) => value !== "" && value !== false) || hasWritten;
  if (text === "" && !hasFields) return "It is empty.";
  if (kind !== "work") return { text: text || (fields.content ?? "") };

  const { next, replace, halt: given, ...rest } = fields;
  const halt = given?.trim() || (access || hasFields || question ? undefined : haltIn(text));
  // Nothing else that is wrong with a halt is worth another turn.
  if (halt) return { text, halt, ...(rest.content && !replace && { content: rest.content }) };
  const route = next && optionIn(next, options);
  if (next && keys && !route) return `\`next\` must be left out, or be one of: ${keys}.`;
  // Models that use neither tools nor tags just ask.
  const asks = question !== undefined || (!access && !hasFields && /[?？][\s*_]{0,4}$/.test(text));
  return {
    text,
    ...rest,
    ...(replace && rest.content?.trim() && { replace }),
    ...(route && { next: route.key }),
    ...(asks && { question: true }),
  };
}
