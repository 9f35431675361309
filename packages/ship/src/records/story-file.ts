import { bullets, paragraphs } from "@stepwright/engine";
import type { TreeChange } from "@stepwright/git";
import { outlineOf, plainText } from "@stepwright/parser";
import { readProgress, withStatus } from "@stepwright/sprint";
import type { Story, Work } from "../state.ts";
import { describeFinding } from "./deferred.ts";
import { inCode, lineEndOf, safeLine } from "./text.ts";

export interface Landed {
  status: string;
  run: string;
  checks: readonly string[];
  changes: readonly TreeChange[];
}

const LONGEST_NOTES = 3_000;

/** A story's file as it lands. Only boxes and the status change; all else is added. */
export function landedText(story: Story, work: Work, { status, run, checks, changes }: Landed): string {
  const changedTests = Object.entries(story.changedTests).map(
    ([path, reason]) => `${inCode(path)}: ${safeLine(reason)}`,
  );
  const proof = paragraphs(
    checks.length > 0
      ? `Run ${run} saw ${checks.map(inCode).join(", ")} pass on this commit.`
      : `Run ${run} had no check to run.`,
    bullets(story.proofs.map(({ n, evidence, verdict }) => `AC ${n}: ${inCode(evidence)} (${verdict})`)),
    changedTests.length > 0 && `Changed tests and checks:\n\n${bullets(changedTests)}`,
    work.guidance.length > 0 &&
      `From the story's owner:\n\n${bullets(work.guidance.map((text) => safeLine(text, LONGEST_NOTES)))}`,
    story.findings.length > 0 && `Deferred by the review:\n\n${bullets(story.findings.map(describeFinding))}`,
  );
  const notes = work.notes.slice(-LONGEST_NOTES).replace(/^/gm, "> ").replace(/ +$/gm, "");
  const sections: [title: string, body: string][] = [
    ["Completion Notes", work.notes && `In the builder's words:\n\n${notes}`],
    ["File List", bullets(changes.map(({ path, kind }) => `${inCode(path)} (${kind})`))],
    ["Evidence", proof],
  ];
  const ticked = withTasksTicked(withStatus(work.text, status));
  return sections.reduce((text, [title, body]) => (body ? withSection(text, title, body) : text), ticked);
}

function withTasksTicked(text: string): string {
  const lines = text.split(/(?<=\n|\r(?!\n))/);
  for (const task of readProgress(text).tasks) {
    const last = task.line + task.text.split("\n").length - 1;
    for (let index = task.line - 1; index < last; index++) {
      lines[index] = (lines[index] ?? "").replace(/^(\s*(?:[-*+]|\d+[.)])\s+)\[ ?\]/, "$1[x]");
    }
  }
  return lines.join("");
}

/** Adds to the end of the section whose heading starts with this title, or as a new last section. */
function withSection(text: string, title: string, body: string): string {
  const end = lineEndOf(text);
  const lines = text.split(/(?<=\n|\r(?!\n))/);
  const heading = outlineOf(text).headings.findLast(
    (each) => each.level > 1 && [title, `${title} List`].includes(plainText(each.title)),
  );
  const at = heading?.endLine ?? lines.length;
  const [before, after] = [lines.slice(0, at).join("").trimEnd(), lines.slice(at).join("")];
  const added = paragraphs(!heading && `## ${title}`, body).replaceAll("\n", end);
  return `${before}${end}${end}${added}${end}${after && end}${after}`;
}
