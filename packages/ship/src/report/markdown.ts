import { bullets, paragraphs, section } from "@stepwright/engine";
import { count, groupBy } from "@stepwright/parser";
import type { Ledger } from "../ledger.ts";
import { describeFinding } from "../records/deferred.ts";
import { inCode, safeLine } from "../records/text.ts";
import { type ShippedStory, viewOfStories } from "../view.ts";
import { nextCommands } from "./next.ts";

/** "2 done, 1 parked". */
export function tallyOf(stories: readonly ShippedStory[]): string {
  return Array.from(
    groupBy(stories, ({ outcome }) => outcome),
    ([outcome, { length }]) => `${length} ${outcome}`,
  ).join(", ");
}

export function reportOf(run: string, ledger: Ledger): string {
  const { record } = ledger;
  const stories = viewOfStories(ledger);
  const tokens = stories.reduce((sum, story) => sum + story.tokens, 0);
  const cell = (text: string): string => safeLine(text).replace(/[\\|<]/g, "\\$&");
  const rows = stories.map((story) => {
    const { id, title, outcome, commit, attempts, seconds } = story;
    const cells = [
      `${id} ${title}`,
      outcome,
      commit?.slice(0, 7) ?? "",
      verdictsOf(story),
      ...(attempts > 0 ? [attempts, durationOf(seconds), story.tokens || ""] : ["", "", ""]),
    ];
    return `| ${cells.map((each) => cell(String(each))).join(" | ")} |`;
  });
  const where =
    record.tip === record.start
      ? "Nothing has landed."
      : `The commits are on ${inCode(record.branch)}, which ${record.isMerged ? "has been merged" : "is not merged"}.`;
  return `${paragraphs(
    `# Ship run ${run}${record.scope && `: ${safeLine(record.scope)}`}`,
    `${count(stories.length, "story", "stories")}: ${tallyOf(stories)}. ${where}`,
    bullets([
      `Started from ${record.start.slice(0, 7)}${record.onto ? ` on ${inCode(record.onto)}` : ""}${record.builtOn.map((branch) => `, and built on ${inCode(branch)}`).join("")}.`,
      record.checks.length > 0 ? `Checks: ${record.checks.map(inCode).join(", ")}.` : "The project has no checks.",
      `It worked for ${durationOf(record.seconds)}${tokens > 0 ? `, and used ${tokens} tokens` : ""}.`,
    ]),
    [
      "| Story | Outcome | Commit | Evidence | Attempts | Time | Tokens |",
      "|---|---|---|---|---|---|---|",
      ...rows,
    ].join("\n"),
    stories.some(({ criteria }) => criteria.length > 0) &&
      "`validated`: the criterion cites a test of its story, and the checks fail when that story's tests are run without its code. That holds for a story's tests together, and not for each. `uncertain`: code could not show it.",
    section(
      "Next",
      bullets(
        nextCommands(run, ledger, ledger.record.asked !== null).map(({ command, why }) => `${inCode(command)} ${why}.`),
      ),
    ),
    ...stories.filter(({ outcome, attempts }) => outcome !== "done" || attempts > 0).map(details),
  )}\n`;
}

function details({
  id,
  title,
  outcome,
  reason,
  kept,
  criteria,
  changedTests,
  findings,
  remarks,
}: ShippedStory): string {
  const list = (name: string, items: string[]): string | false => items.length > 0 && `${name}:\n\n${bullets(items)}`;
  return section(
    `${safeLine(`${id} ${title}`)}: ${outcome}`,
    reason !== null && safeLine(reason, 2_000),
    kept !== null && `Its work is kept on ${inCode(kept)}.`,
    list(
      "Evidence",
      criteria.map(({ n, evidence, verdict }) => `AC ${n}: ${inCode(evidence)} (${verdict})`),
    ),
    list(
      "Changed tests and checks",
      Object.entries(changedTests).map(([path, why]) => `${inCode(path)}: ${safeLine(why)}`),
    ),
    list(
      "Findings",
      findings.map((finding) => `[${finding.severity}] ${describeFinding(finding)}`),
    ),
    list("Worth knowing", remarks),
  );
}

function verdictsOf({ criteria }: ShippedStory): string {
  const validated = criteria.filter(({ verdict }) => verdict === "validated").length;
  return criteria.length > 0 ? `${validated} validated, ${criteria.length - validated} uncertain` : "";
}

function durationOf(seconds: number): string {
  return seconds < 120 ? `${Math.round(seconds)} s` : `${Math.round(seconds / 60)} min`;
}
