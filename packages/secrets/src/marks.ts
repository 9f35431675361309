import { createRequire } from "node:module";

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
