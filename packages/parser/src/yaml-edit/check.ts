import { InputError } from "../errors.ts";
import type { Json } from "../instructions.ts";
import { isMapping } from "../yaml.ts";
import { treeOf, type YamlNode, type YamlPath, type YamlTree } from "./tree.ts";

/** A value with every scalar as text. Mappings are maps, so that no key is special. */
export type Value = string | Value[] | Map<string, Value>;

/** The first of the edited texts that says just what is `expected`, and is as valid as the source was. */
export function firstSound(attempts: readonly string[], before: YamlTree, expected: Value, path: YamlPath): string {
  const sound = attempts.find((attempt) => {
    const after = treeOf(attempt);
    return after && (after.isValid || !before.isValid) && isSame(valueIn(after.root), expected);
  });
  if (sound === undefined) throw unsafeEdit(path);
  return sound;
}

export function unsafeEdit(path: YamlPath): InputError {
  const message = `\`${path.join(".")}\` cannot be changed without harm to the YAML around it, so nothing was written; correct that YAML, or write it as plain \`key: value\` lines.`;
  return new InputError("unsafe-edit", message);
}

export function valueIn({ kind, style, text, children, target }: YamlNode): Value {
  if (kind === "text") return (target?.style ?? style) === "empty" ? "null" : text;
  return kind === "list"
    ? children.map(valueIn)
    : new Map(children.map((child) => [String(child.name), valueIn(child)]));
}

export function asValue(json: Json): Value {
  if (Array.isArray(json)) return json.map(asValue);
  return isMapping(json)
    ? new Map(Object.entries(json).map(([key, field]) => [key, asValue(field as Json)]))
    : String(json);
}

export function withValueAt(whole: Value | undefined, [name, ...rest]: YamlPath, value: Value): Value {
  if (name === undefined) return value;
  if (Array.isArray(whole) && typeof name === "number") return whole.with(name, withValueAt(whole[name], rest, value));
  const mapping = new Map(whole instanceof Map ? whole : []);
  return mapping.set(String(name), withValueAt(mapping.get(String(name)), rest, value));
}

function isSame(value: Value | undefined, other: Value | undefined): boolean {
  if (Array.isArray(value) && Array.isArray(other))
    return value.length === other.length && value.every((item, index) => isSame(item, other[index]));
  if (value instanceof Map && other instanceof Map)
    return value.size === other.size && [...value].every(([key, field]) => isSame(field, other.get(key)));
  return value === other;
}
