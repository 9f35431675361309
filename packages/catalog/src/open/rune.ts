import { posix } from "node:path";
import { type ProjectFiles, tidyPath } from "@stepwright/files";
import { peekEntry, type Workflow } from "@stepwright/parser";
import { nameByPath, shortName } from "./names.ts";

/** The action that reads a Rune workflow and does its steps. */
export const RUN_RUNE = "rune.run";

/** Rune calls its file `workflow.yaml` too. It is told from BMad's by its text, so that a broken one still is. */
export async function openIfRune(files: ProjectFiles, entry: string): Promise<Workflow | undefined> {
  const text = /\.ya?ml$/i.test(entry) ? await files.read(entry) : undefined;
  const has = (key: string): boolean => new RegExp(`^["']?${key}["']?[ \\t]*:`, "m").test(text ?? "");
  if (!text || has("instructions")) return undefined;
  const folder = posix.dirname(entry);
  if (!/^[^#\n]*\bagent_ref["']?[ \t]*:/m.test(text)) {
    if (!has("steps") || !has("version")) return undefined;
    if ((await files.list(folder)).some(({ name }) => name.startsWith("instructions."))) return undefined;
  }
  const { name, description } = peekEntry(text, entry);
  return {
    name: name ? shortName(name) : nameByPath(tidyPath(posix.resolve(files.root, entry))),
    ...{ description, source: "project", entry, folder, automatic: true },
    ...{ guidance: "", opening: [], facts: [], factFiles: [], variables: {}, problems: [] },
    programs: [{ file: entry, instructions: [{ op: "action", name: RUN_RUNE, line: 1 }] }],
  };
}

export function isRune({ programs }: Workflow): boolean {
  return programs.some(({ instructions: [first] }) => first?.op === "action" && first.name === RUN_RUNE);
}
