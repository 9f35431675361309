import { InputError } from "@stepwright/sdk";
// The package's main file is UMD, which cannot be bundled.
import { type Node, type ParseError, parseTree } from "jsonc-parser/lib/esm/main.js";

/**
 * JSON with comments, with `value` put in as `parent.name` unless that is there already. It only ever inserts, in one
 * place: jsonc-parser's own `modify` would reformat the neighbouring lines.
 */
export function insertMember(text: string, file: string, parent: string, name: string, value: object): string {
  const eol = text.includes("\r\n") ? "\r\n" : "\n";
  const unit = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const refuse = (offset: number, message: string): InputError =>
    new InputError("bad-settings", message, { file, line: text.slice(0, offset).split("\n").length });

  const errors: ParseError[] = [];
  const root = parseTree(text.replace(/^\ufeff/, " "), errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors[0]) throw refuse(errors[0].offset, "This is not valid JSON; correct it, and try again.");
  if (!root) {
    const whole = JSON.stringify({ [parent]: { [name]: value } }, null, unit);
    return text + `${/[^\n\ufeff]$/.test(text) ? "\n" : ""}${whole}\n`.replaceAll("\n", eol);
  }
  if (root.type !== "object") throw refuse(root.offset, "This file must hold an object; correct it, and try again.");
  const group = memberOf(root, parent);
  if (group && group.type !== "object") throw refuse(group.offset, `"${parent}" must be an object; make it {}.`);
  if (group && memberOf(group, name)) return text;

  const target = group ?? root;
  const member = group ? { [name]: value } : { [parent]: { [name]: value } };
  const comma = target.children?.length ? "," : "";
  const open = target.offset + 1;
  // A comment on the brace's line stays there.
  const restOfLine = /^[ \t]*(?:\/\/.*)?(?=\r?\n)/.exec(text.slice(open))?.[0];
  if (restOfLine === undefined && comma) return insert(text, open, JSON.stringify(member).slice(1, -1) + comma);

  const margin = /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", target.offset) + 1))?.[0] ?? "";
  const lines = JSON.stringify(member, null, unit).split("\n").slice(1, -1);
  const block = lines.map((line) => eol + margin + line).join("") + comma;
  return restOfLine === undefined
    ? insert(text, open, block + eol + margin)
    : insert(text, open + restOfLine.length, block);
}

/** Of two members with one name, readers take the last. */
function memberOf(object: Node, name: string): Node | undefined {
  return object.children?.findLast(({ children }) => children?.[0]?.value === name)?.children?.[1];
}

function insert(text: string, at: number, added: string): string {
  return text.slice(0, at) + added + text.slice(at);
}
