import type { Json } from "../instructions.ts";
import { asValue, unsafeEdit, valueIn } from "./check.ts";
import { Site } from "./site.ts";
import type { YamlNode, YamlPath } from "./tree.ts";
import { inline, writtenOut } from "./write.ts";

/**
 * Sets one value, and keeps every other value and every comment. Like the other edits it parses its result again, and
 * throws an `InputError` (`unsafe-edit`) rather than give a text that says anything else.
 */
export function setYaml(source: string, path: YamlPath, value: Json): string {
  const site = Site.at(source, path);
  const { node, missing } = site;
  const nested = (names: YamlPath): Json => names.reduceRight<Json>((inner, name) => ({ [name]: inner }), value);
  const [key, ...below] = missing;
  if (key !== undefined && node.kind === "list") throw unsafeEdit(path);
  const attempts =
    key !== undefined && node.kind === "mapping"
      ? site.adding(String(key), nested(below))
      : site.replacing(nested(missing));
  return site.choose(attempts, asValue(value));
}

/** Adds to a list in the style that it has: inline or block, quoted or bare. A lone value becomes its first item. */
export function appendYaml(source: string, path: YamlPath, items: readonly (string | number)[]): string {
  if (items.length === 0) return source;
  const site = Site.at(source, path);
  const { node } = site;
  const isNothing = site.missing.length > 0 || (node.kind === "text" && /^(?:null|~|)$/.test(node.text));
  const last = node.kind === "list" ? node.children.at(-1) : undefined;
  if (isNothing || (node.kind === "list" && !last)) return setYaml(source, path, [...items]);
  const expected = [...(last ? node.children : [node]).map(valueIn), ...items.map(String)];
  const written = items.map((item) =>
    typeof item === "string" || last?.style === "'" || last?.style === '"' ? inline(String(item), last?.style) : item,
  );
  if (!last) return site.choose(site.rewriting([` [${[writtenOut(node), ...written].join(", ")}]`]), expected);

  const lead = site.leadOf(last.from);
  const isFlow = node.style === "flow";
  const line = site.lineEnd + site.indentOf(last.from);
  const between = isFlow
    ? `,${lead.trim() === "" ? line : " "}`
    : `${line}-${/^ +/.exec(site.source.slice(last.after, last.start))?.[0] ?? " "}`;
  const added = written.map((item) => between + item).join("");
  const places = isFlow ? [last.end] : site.placesAfter(last.end);
  return site.choose(
    places.map((at) => site.splice(at, at, added)),
    expected,
  );
}

/** Takes items from a list. The others keep their form, and the remarks beside them. */
export function dropYaml(source: string, path: YamlPath, isDropped: (item: YamlNode) => boolean): string {
  const site = Site.at(source, path);
  const { node } = site;
  const items = node.kind === "list" ? node.children : [node];
  if (site.missing.length > 0 || !items.some(isDropped)) return source;
  if (items.every(isDropped)) return setYaml(source, path, []);
  let text = site.source;
  for (const { from, end } of items.filter(isDropped).reverse()) {
    const [before, after] = [text.slice(0, from), text.slice(end)];
    const restOfLine = /^,?[ \t]*(?:#.*)?(?:\r\n?|\n|$)/.exec(after)?.[0];
    const comma = /^\s*,[ \t]*/;
    if (site.leadOf(from).trim() === "" && restOfLine !== undefined)
      text = before.replace(/[ \t]*$/, "") + after.slice(restOfLine.length);
    else text = comma.test(after) ? before + after.replace(comma, "") : before.replace(/,\s*$/, "") + after;
  }
  return site.choose([text], items.filter((item) => !isDropped(item)).map(valueIn));
}
