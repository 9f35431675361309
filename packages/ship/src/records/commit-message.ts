import { bullets, paragraphs } from "@stepwright/engine";
import type { Repository } from "@stepwright/git";
import type { Story } from "../state.ts";
import { safeLine } from "./text.ts";

/** Later runs read these to tell which stories a branch holds. */
export const TRAILERS = {
  run: "Stepwright-Run",
  story: "Stepwright-Story",
  key: "Stepwright-Key",
  outcome: "Stepwright-Outcome",
};
const CONVENTIONAL = /^[a-z]+(?:\([^)]*\))?!?: /;

/** A project that writes Conventional Commits often has a hook that insists on them. */
export async function usualSubject(repository: Repository): Promise<string> {
  const subjects = await repository.list(["log", "-z", "-20", "--no-merges", "--no-show-signature", "--format=%s"]);
  const isConventional = subjects.filter((subject) => CONVENTIONAL.test(subject)).length > subjects.length / 2;
  return isConventional ? "feat: story {id}, {title}" : "Story {id}: {title}";
}

/** Says only what code has checked. */
export function commitMessage(run: string, checks: readonly string[], subject: string, story: Story): string {
  const { id, key, title, proofs, changedTests } = story;
  const changed = Object.entries(changedTests).map(([path, reason]) => safeLine(`${path}: ${reason}`));
  const trailers = { run, story: id, key, outcome: checks.length > 0 ? "done" : "unverified" };
  return `${paragraphs(
    safeLine(
      subject.replace(/\{(id|title)\}/g, (_, name) => (name === "id" ? id : title)),
      100,
    ),
    checks.length > 0
      ? `Checked with: ${safeLine(checks.join("; "))}`
      : "Not checked: the project has no check to run.",
    `Evidence:\n${bullets(proofs.map(({ n, evidence, verdict }) => safeLine(`AC ${n}: ${evidence} (${verdict})`)))}`,
    changed.length > 0 && `Changed tests and checks:\n${bullets(changed)}`,
    Object.entries(TRAILERS)
      .map(([name, trailer]) => `${trailer}: ${safeLine(trailers[name as keyof typeof TRAILERS])}`)
      .join("\n"),
  )}\n`;
}
