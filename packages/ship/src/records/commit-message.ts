import { bullets, paragraphs } from "@stepwright/engine";
import type { RunRecord, Story } from "../state.ts";
import { oneLine } from "./text.ts";

/** Later runs read these to tell which stories a branch holds. */
export const TRAILERS = {
  run: "Stepwright-Run",
  story: "Stepwright-Story",
  key: "Stepwright-Key",
  outcome: "Stepwright-Outcome",
};
export const DEFAULT_SUBJECT = "Story {id}: {title}";

/** Says only what code has checked. */
export function commitMessage(run: string, { checks, subject }: RunRecord, story: Story): string {
  const { id, key, title, proofs, changedTests } = story;
  const changed = Object.entries(changedTests).map(([path, reason]) => oneLine(`${path}: ${reason}`));
  const trailers = { run, story: id, key, outcome: checks.length > 0 ? "done" : "unverified" };
  return `${paragraphs(
    oneLine(
      subject.replace(/\{(id|title)\}/g, (_, name) => (name === "id" ? id : title)),
      100,
    ),
    checks.length > 0 ? `Checked with: ${oneLine(checks.join("; "))}` : "Not checked: the project has no check to run.",
    `Evidence:\n${bullets(proofs.map(({ n, evidence, verdict }) => oneLine(`AC ${n}: ${evidence} (${verdict})`)))}`,
    changed.length > 0 && `Changed tests and checks:\n${bullets(changed)}`,
    Object.entries(TRAILERS)
      .map(([name, trailer]) => `${trailer}: ${oneLine(trailers[name as keyof typeof TRAILERS])}`)
      .join("\n"),
  )}\n`;
}
