import { isDeepStrictEqual } from "node:util";
import { InputError } from "@stepwright/parser";
import { parseToml } from "@stepwright/project";

/** JSON's escapes are TOML's too, but it leaves out one control character. */
export function quoted(text: string): string {
  return JSON.stringify(text).replaceAll("\x7f", "\\u007f");
}

/** Its lines stay lines, so that a person can read and edit them. */
export function multilineText(text: string): string {
  const lines = text.split("\n").map((line) => quoted(line).slice(1, -1));
  return `"""\n${lines.join("\n")}\n"""`;
}

/** Sets a key that stands before all tables. The result is read again, so that no other value changes unnoticed. */
export function setTopKey(text: string, file: string, key: string, value: string): string {
  const before = parseToml(text, file);
  const lines = text.matchAll(
    new RegExp(`(?<=^[ \\t]*["']?${key}["']?[ \\t]*=[ \\t]*)(?:"[^"\\n]*"|'[^'\\n]*')`, "gm"),
  );
  const candidates = Object.hasOwn(before, key)
    ? Array.from(lines, ({ index, 0: old }) => text.slice(0, index) + quoted(value) + text.slice(index + old.length))
    : // A schema's directive has to stay on the first line.
      [
        text.replace(
          /^(?:#:.*\r?\n)?/,
          (first) => `${first}${key} = ${quoted(value)}${text.includes("\r\n") ? "\r\n" : "\n"}`,
        ),
      ];
  const edited = candidates.find((each) =>
    isDeepStrictEqual({ ...parseToml(each, file) }, { ...before, [key]: value }),
  );
  if (edited) return edited;
  throw new InputError("unsafe-edit", `${key} cannot be changed safely here; write \`${key} = "${value}"\` yourself.`, {
    file,
  });
}
