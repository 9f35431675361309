import type { Variables } from "../variables.ts";
import { isMapping, type Mapping } from "../yaml.ts";

/**
 * Merges layers of TOML, the last winning. Scalars replace, tables merge deeply, arrays of tables that all have a
 * `code` (or else an `id`) replace by it and append the rest, and other arrays append.
 */
export function mergeCustomization(layers: readonly Mapping[]): Mapping {
  return layers.reduce(mergeTables, {});
}

function mergeTables(base: Mapping, override: Mapping): Mapping {
  const merged = new Map(Object.entries(base));
  for (const [key, value] of Object.entries(override)) {
    const old = merged.get(key);
    if (Array.isArray(old) && Array.isArray(value)) merged.set(key, mergeItems([...old, ...value]));
    else merged.set(key, isTable(old) && isTable(value) ? mergeTables(old, value) : value);
  }
  return Object.fromEntries(merged);
}

function mergeItems(items: unknown[]): unknown[] {
  if (!items.every(isTable)) return items;
  const key = ["code", "id"].find((name) => items.every((item) => name in item));
  return key ? [...new Map(items.map((item) => [item[key], item])).values()] : items;
}

function isTable(value: unknown): value is Mapping {
  return isMapping(value) && !(value instanceof Date);
}

/** A table's values as text, by dotted names that start with `prefix`: `workflow.on_complete`. An instruction in a
 * list of tables is also under its id: `workflow.review_layers.security.instruction`. */
export function customizationVariables(table: Mapping, prefix: string): Variables {
  const variables: Variables = {};
  for (const [key, value] of Object.entries(table)) {
    variables[`${prefix}.${key}`] = render(value);
    if (isTable(value)) Object.assign(variables, customizationVariables(value, `${prefix}.${key}`));
    for (const item of Array.isArray(value) ? value.filter(isTable) : []) {
      if (item.instruction !== undefined && item.id)
        Object.assign(variables, customizationVariables(item, `${prefix}.${key}.${item.id}`));
    }
  }
  return variables;
}

function render(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  if (isTable(value)) return bullets(fieldsOf(value));
  if (!Array.isArray(value)) return String(value);
  return value.length > 0 && value.every(isTable) ? sections(value) : bullets(value.map(render));
}

function fieldsOf(table: Mapping): string[] {
  return Object.entries(table).map(
    ([key, value]) => `${key}:${typeof value === "object" ? "\n" : " "}${render(value)}`,
  );
}

function bullets(items: readonly string[]): string {
  const bullet = (item: string): string => `- ${item.replace(/\r?\n$/, "").replace(/\r?\n/g, "\n  ")}`;
  return items.map(bullet).join("\n") || "_None._";
}

/** A section for each table. An empty `instruction` is how an override switches one off. */
function sections(tables: readonly Mapping[]): string {
  const active = tables.filter(({ instruction }) => typeof instruction !== "string" || instruction.trim() !== "");
  const rendered = active.map(({ id, code, name, when, instruction, ...rest }, index) => {
    const key = id ?? code;
    return [
      `#### ${name ?? key ?? index + 1}${key ? ` (\`${key}\`)` : ""}`,
      when && `Run only when: ${when}`,
      Object.keys(rest).length > 0 && bullets(fieldsOf(rest)),
      instruction && render(instruction).trim(),
    ];
  });
  return rendered.flat().filter(Boolean).join("\n\n") || "None is active. HALT, and give that as the reason.";
}
