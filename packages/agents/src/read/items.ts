import { isMapping, type Mapping, oneLine, textsOf } from "@stepwright/parser";
import { ATTRIBUTES, type At, type MenuItem, type Persona } from "../agent.ts";

const CODE_AND_WORDS = /^(\w{1,4}) or (?:fuzzy match (?:on )?)?(.+)$/i;
const BARE_CODE = /^[A-Z][A-Z\d]{1,3}$/;
export const SHOWN_CODE = /^\[(\w{1,4})\] */;

/** A scalar's text. Read with no types, YAML's ways of writing nothing are text too. */
export function textOf(value: unknown): string {
  return typeof value === "string" && !/^(?:~|null)$/.test(value) ? value.trim() : "";
}

export function mappingOf(value: unknown): Mapping {
  return isMapping(value) ? value : {};
}

/** A list's texts. YAML takes `- Rule: be brief` for a mapping, where its author meant a sentence. */
export function sentencesOf(value: unknown): string[] {
  const sentence = (item: unknown): string =>
    isMapping(item)
      ? Object.entries(item)
          .map(([key, rest]) => `${key}: ${textsOf(rest).join(", ")}`)
          .join(" ")
      : textOf(item);
  return [value].flat().map(sentence).filter(Boolean);
}

export function personaOf(fields: Mapping): Persona {
  const { role, identity, communication_style: style, principles } = fields;
  const listed = Array.isArray(principles) ? sentencesOf(principles) : splitPrinciples(textOf(principles));
  return {
    role: oneLine(textOf(role)),
    identity: oneLine(textOf(identity)),
    style: oneLine(textOf(style)),
    principles: listed.map(oneLine).filter(Boolean),
  };
}

/** One text holds them as a Markdown list, which a compiler may have put on one line. */
function splitPrinciples(text: string): string[] {
  if (!text.startsWith("- ")) return text.split(/^[ \t]*[-*] /m);
  return text.slice(2).split(text.includes("\n") ? /^[ \t]*- /m : /(?<=[.!?]) - /);
}

/** A menu item from the keys of a YAML entry or the attributes of an XML one. */
export function itemOf(trigger: string, description: string, fields: Mapping, at: At): MenuItem {
  const written = oneLine(trigger);
  const [, code, words] = CODE_AND_WORDS.exec(written) ?? [];
  const bare = written.replace(/^\*/, "");
  const attributes = ATTRIBUTES.map((key) => [key, textOf(fields[key])]).filter(([, value]) => value);
  return {
    ...at,
    trigger: written,
    code: code ?? (BARE_CODE.test(bare) ? bare : (SHOWN_CODE.exec(description)?.[1] ?? "")),
    phrases: (words ?? bare).split(/, (?:or )?| or /).filter(Boolean),
    description: oneLine(description),
    attributes: Object.fromEntries(attributes),
  };
}

/** One of the choices that a `multi` item shows on a single line, as an item of its own. */
export function partOfMulti(shown: string, trigger: string, fields: Mapping, at: At): MenuItem {
  const item = itemOf(trigger, "", fields, at);
  const own = shown.split(/(?=\[\w{1,4}\])/).find((part) => part.startsWith(`[${item.code}]`));
  return { ...item, description: oneLine(own ?? item.phrases.join(", ")).replace(/(?:,| or)$/, "") };
}

/** An item's description without the code that it starts with. */
export function labelOf({ description, phrases, code }: Pick<MenuItem, "description" | "phrases" | "code">): string {
  return description.replace(SHOWN_CODE, "") || phrases[0] || code;
}
