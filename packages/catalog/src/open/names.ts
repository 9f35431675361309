import { posix } from "node:path";
import { stemOf } from "@stepwright/files";
import { peekFrontmatter, scalarsOf } from "@stepwright/parser";

/** The files that start a workflow. Where a folder has several, the first one leads. */
export const ENTRY_FILES = ["SKILL.md", "workflow.md", "workflow.yaml", "workflow.yml", "workflow.xml"];
/** One of several workflows that share a folder. */
export const NAMED_ENTRY = /^workflow-(.+)\.md$/i;

/** Is this one of those names, in whatever case? */
export function isEntryFile(name: string): boolean {
  return ENTRY_FILES.some((entry) => entry.toLowerCase() === name.toLowerCase());
}

/** `create-prd`, from any way of writing it: `bmad-create-prd`, `skill:bmad-create-prd`, `bmad:bmm:create-prd`. */
export function shortName(name: string): string {
  return name
    .toLowerCase()
    .replace(/^(?:skill|\/?bmad):(?:.*:)?/, "")
    .replace(/^bmad-(?:bmm-)?/, "");
}

/** The name that an entry has by its path alone. */
export function nameByPath(entry: string): string {
  const file = posix.basename(entry);
  if (!isEntryFile(file)) return shortName(NAMED_ENTRY.exec(file)?.[1] ?? stemOf(file));
  return shortName(posix.basename(posix.dirname(entry)).replace(/^builtin:/, ""));
}

/** The entries among the names of one folder's files. A skill's folder holds one workflow. */
export function entriesAmong(names: readonly string[]): string[] {
  const main =
    ENTRY_FILES.find((name) => names.includes(name)) ??
    ENTRY_FILES.flatMap((entry) => names.filter((name) => name.toLowerCase() === entry.toLowerCase()))[0];
  const named = main === "SKILL.md" ? [] : names.filter((name) => NAMED_ENTRY.test(name));
  return main ? [main, ...named] : named;
}

/** The next step that a file's frontmatter names. That makes the file a step, whatever its own name. */
export function declaredNextStep(text: string): string | undefined {
  const declared = Object.entries(scalarsOf(peekFrontmatter(text)));
  return declared.find(([key, value]) => /^next(?:$|[-_]?(?:step|stage))/i.test(key) && /\.md$/i.test(value))?.[1];
}
