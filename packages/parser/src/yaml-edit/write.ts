import { stringify } from "yaml";
import type { Json } from "../instructions.ts";
import type { YamlNode } from "./tree.ts";

const STYLE = { lineWidth: 0, flowCollectionPadding: false, singleQuote: true, aliasDuplicateObjects: false };

/** A value on one line, fit to stand inside brackets too. A text takes the quotes of the one that it is `like`. */
export function inline(value: Json, like?: YamlNode["style"]): string {
  const isText = typeof value === "string";
  if (isText && like === "'" && !/\p{Cc}/u.test(value)) return `'${value.replaceAll("'", "''")}'`;
  const written = stringify([value], { ...STYLE, collectionStyle: "flow" }).trimEnd();
  return (isText && like === '"') || written.includes("\n") ? JSON.stringify(value) : written.slice(1, -1);
}

/** What follows a key's colon as people would write it, line by line. The later lines are indented from the key. */
export function laidOut(value: Json, like?: YamlNode["style"]): string[] {
  const isFlat = Array.isArray(value) && value.every((item) => typeof item !== "object");
  const isQuoted = typeof value === "string" && !value.includes("\n") && (like === "'" || like === '"');
  if (isFlat || isQuoted) return [` ${inline(value, like)}`];
  return stringify({ k: value }, STYLE).slice("k:".length, -1).split("\n");
}

/** A value that stands elsewhere in the source, on one line. Bare words stay bare, and so keep their types. */
export function writtenOut(node: YamlNode): string {
  const { kind, style, text, children } = node.target ?? node;
  if (kind === "list") return `[${children.map(writtenOut).join(", ")}]`;
  const word = (bare: string): string => (/^[\w.+~<-]+$/.test(bare) && bare !== "-" ? bare : inline(bare));
  if (kind === "mapping")
    return `{${children.map((child) => `${word(String(child.name))}: ${writtenOut(child)}`).join(", ")}}`;
  if (style === "empty") return "null";
  return style === "plain" ? word(text) : inline(text, style);
}
