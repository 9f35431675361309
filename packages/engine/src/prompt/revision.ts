import type { ProjectFiles } from "@stepwright/files";
import { variablesIn } from "@stepwright/parser";
import { splitDocument } from "../document/frontmatter-edit.ts";
import { withTitleOf } from "../document/headings.ts";
import { documentPath, homeFrame, topFrame } from "../machine/frame.ts";
import type { RunData } from "../machine/run-data.ts";
import { draftText } from "../machine/work.ts";
import { fenced } from "./blocks.ts";
import { quotable } from "./quote.ts";

const CONTEXT_LINES = 2;

/** What is new to the person in the pending draft. A rewrite is first set against the document, to show what it drops. */
export async function changesOfDraft(files: ProjectFiles, run: RunData): Promise<string | undefined> {
  const { draft } = topFrame(run);
  if (!draft?.replace || draft.isSeen || draft.earlier) return describeChanges(draft?.earlier ?? "", draftText(draft));
  const home = homeFrame(run);
  const path = documentPath(run, home);
  if (!path || variablesIn(path).length > 0) return undefined;
  const { body } = splitDocument((await quotable(files, home.workflow, files.localPath(path))) ?? "");
  return describeChanges(body, withTitleOf(body, draft.content));
}

/**
 * How a draft has changed, as a fenced diff without its line numbers. Undefined where it has not, or so much that the
 * new one is quicker read whole.
 */
export async function describeChanges(earlier: string, later: string): Promise<string | undefined> {
  if (earlier.trim() === "" || earlier.trim() === later.trim()) return undefined;
  const { structuredPatch } = await import("diff");
  const [before, after] = [`${earlier.trim()}\n`, `${later.trim()}\n`];
  const patch = structuredPatch("", "", before, after, "", "", {
    context: CONTEXT_LINES,
    stripTrailingCr: true,
    maxEditLength: 2_000,
  });
  const hunks = patch?.hunks.map(({ lines }) => lines) ?? [];
  const added = hunks.flat().filter((line) => /^\+\s*\S/.test(line));
  const keepsSome = added.length < after.split("\n").filter((line) => line.trim() !== "").length * 0.8;
  return hunks.length > 0 && keepsSome
    ? fenced(hunks.map((lines) => lines.join("\n")).join("\n@@\n")).replace("\n", "diff\n")
    : undefined;
}
