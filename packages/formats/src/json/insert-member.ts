import { JsonSource, memberOf } from "./source.ts";

/** The text with `value` put in as `parent.name`, ahead of its siblings, unless that is there already. It only ever inserts, in one place. */
export function insertMember(text: string, file: string, parent: string, name: string, value: object): string {
  const source = new JsonSource(file, text);
  const { eol, unit } = source;
  const root = source.root();
  if (!root) {
    const whole = JSON.stringify({ [parent]: { [name]: value } }, null, unit);
    return text + `${/[^\n\ufeff]$/.test(text) ? "\n" : ""}${whole}\n`.replaceAll("\n", eol);
  }
  if (root.type !== "object") throw source.refuse(root.offset, "This file must hold an object");
  const group = memberOf(root, parent);
  if (group && group.type !== "object")
    throw source.refuse(group.offset, `"${parent}" must be an object`, "make it {}");
  if (group && memberOf(group, name)) return text;

  const target = group ?? root;
  const member = group ? { [name]: value } : { [parent]: { [name]: value } };
  const comma = target.children?.length ? "," : "";
  const open = target.offset + 1;
  // A comment on the brace's line stays there.
  const restOfLine = /^[ \t]*(?:\/\/.*)?(?=\r?\n)/.exec(text.slice(open))?.[0];
  if (restOfLine === undefined && comma) return source.splice(open, 0, JSON.stringify(member).slice(1, -1) + comma);

  const margin = source.marginOf(target);
  const lines = JSON.stringify(member, null, unit).split("\n").slice(1, -1);
  const block = lines.map((line) => eol + margin + line).join("") + comma;
  return restOfLine === undefined
    ? source.splice(open, 0, block + eol + margin)
    : source.splice(open + restOfLine.length, 0, block);
}
