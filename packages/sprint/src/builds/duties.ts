import { type Heading, outlineOf, readable } from "@stepwright/parser";
import * as cue from "../cues/builds.ts";

/** A stretch of a step that is one request. */
export interface Part {
  role: "work" | "verify" | "triage" | "result" | "commit";
  text: string;
}

/** A step of a build, divided into what code does and what is left for the executor. */
export interface Duties {
  /** What is recorded before any work, and what just before the commit. */
  start: Marks;
  end: Marks;
  baseline?: { key: string; without: string; isKept: boolean };
  /** The section that launches reviewers. They run before the triage. */
  review?: string;
  loops?: { limit: number; key?: string };
  ticksTasks: boolean;
  parts: Part[];
}

/** The spec's status, and its story's in the tracker. */
export interface Marks {
  status?: string;
  row?: string;
}

/** A step's text without the sections that `isCut` picks. */
export function withoutSections(text: string, isCut: (title: string) => boolean): string {
  const { lines, headings } = outlineOf(text);
  for (const { title, line, endLine } of headings) if (isCut(title)) lines.fill("", line - 1, endLine);
  return readable(lines);
}

/** `hasReviewers` says whether code can run the reviewers that a section names. One that it cannot stays as work. */
export function readDuties(text: string, hasReviewers: (section: string) => boolean): Duties {
  const { lines, literal, headings } = outlineOf(withoutSections(text, (title) => cue.ENGINE_TITLE.test(title)));
  const duties: Duties = { start: {}, end: {}, ticksTasks: cue.TICKS_TASKS.test(text), parts: [] };
  const first = headings.find(({ level, title }) => level > 1 && !cue.RULES_TITLE.test(title));
  const bodyStart = (first?.line ?? headings[0]?.line ?? 0) - (first ? 1 : 0);
  const starts: { role: Part["role"]; index: number }[] = [{ role: "work", index: bodyStart }];
  const has = (role: Part["role"]): boolean => starts.some((start) => start.role === role);
  const headingOver = (index: number): Heading | undefined => headings.findLast(({ line }) => line <= index + 1);

  lines.forEach((line, index) => {
    if (index < bodyStart || literal[index]) return;
    const heading = headingOver(index);
    if (heading?.line === index + 1) {
      const section = lines.slice(index, heading.endLine).join("\n");
      if (cue.REVIEW_TITLE.test(heading.title) && !duties.review && hasReviewers(section)) {
        duties.review = section;
        lines.fill("", index, heading.endLine);
        starts.push({ role: "triage", index });
      } else if (heading.level === 2 && duties.loops && !has("result")) starts.push({ role: "result", index });
      return;
    }

    const status = cue.SETS_STATUS.exec(line)?.slice(1).find(Boolean);
    const row = cue.MOVES_ROW.exec(line)?.[1];
    const [, key, without = "NO_VCS"] = cue.CAPTURES_BASELINE.exec(line) ?? [];
    const isLate = has("triage") || duties.end.status !== undefined;
    if (status) (isLate || status === "done" ? duties.end : duties.start).status = status;
    if (row) (isLate ? duties.end : duties.start).row = row;
    if (key) duties.baseline = { key, without, isKept: cue.KEEPS_BASELINE.test(line) };
    if (status || row || key) lines[index] = "";

    const limit = cue.LOOP_LIMIT.exec(line)?.[1];
    if (limit && cue.COUNTS_LOOP.test(line)) {
      duties.loops = { limit: Number(limit), key: cue.COUNTS_LOOP.exec(line)?.[1] };
      lines[index] = line.replace(cue.COUNTS_LOOP, "").replace(cue.LOOP_LIMIT, "").trimEnd();
    }
    if (cue.READS_DIFF.test(line)) {
      lines[index] = "Judge by the diff that is quoted below, and not by what was reported of the work.";
      starts.push({ role: "verify", index: (heading?.line ?? index + 1) - 1 });
    }
    if (cue.COMMITS.test(line) && !has("commit")) {
      starts.push({
        role: "commit",
        index: heading && cue.COMMIT_TITLE.test(heading.title) ? heading.line - 1 : index,
      });
    }
  });

  const rules = lines.slice(0, bodyStart);
  duties.parts = starts.flatMap(({ role, index }, at) => {
    const own = readable(lines.slice(index, starts[at + 1]?.index))
      .replace(cue.REWRITES_DIFF, "")
      .replace(/\.\.(?=\s|$)/g, ".");
    return own ? { role, text: `${readable(rules)}\n\n${own}`.trim() } : [];
  });
  return duties;
}
