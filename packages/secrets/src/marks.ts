import { createRequire } from "node:module";
import { InputError } from "@stepwright/parser";

export const MARK = /\[secret:[0-9a-f]{6}\]/g;

/** A mark depends on the value alone, so any later process can give a file its own values back. */
export function markOf(value: string): string {
  // Loaded only here: it is slow to start, and most commands meet no secret.
  const { createHash }: typeof import("node:crypto") = createRequire(import.meta.url)("node:crypto");
  return `[secret:${createHash("sha256").update(value).digest("hex").slice(0, 6)}]`;
}

export function hasMark(text: string): boolean {
  return text.includes("[secret:");
}

/** The marks in a text that its `source` did not have as they are. */
export function strayMarks(text: string, source: string): string[] {
  return [...new Set(text.match(MARK))].filter((mark) => !source.includes(mark));
}

export function strayMark(mark: string): InputError {
  const message = `${mark} hides a value that is not this project's to copy, such as a key of the environment, so nothing was written; name the variable that holds it, or leave it out.`;
  return new InputError("secret-mark", message);
}
