import { type ActionContext, bullets, type Option, paragraphs } from "@stepwright/engine";
import { commitOf, uncommittedFiles } from "@stepwright/git";
import { count, listSome } from "@stepwright/parser";
import { type Diff, quoteChange } from "@stepwright/review";
import {
  blockingConditionIn,
  bodyOf,
  countTasks,
  type Duties,
  isBlockedStatus,
  isUnattended,
  keyOf,
  lockedIn,
  logsOf,
  openTasksIn,
  sectionOf,
  withBody,
  withTasksOpen,
} from "@stepwright/sprint";
import { LISTS_FINDING } from "../cues/findings.ts";
import { runLayers } from "../review/layers.ts";
import { type Build, type BuildAction, block, callerCommits, look, mark, resultSectionOf, sendBack } from "./build.ts";
import { changeSince, isEmpty, isRecord, likelyChange } from "./change.ts";
import { askFor, takeIn } from "./hand-in.ts";

/** A way out of a part. The one that goes on within the step has no `step`. */
export type Way = Option & { step?: string };

export interface Working {
  text: string;
  ways: Way[];
  showsDiff: boolean;
  /** It ends the building, which code then checks. */
  checks?: { ticks: boolean };
}

export interface Triaging {
  text: string;
  ways: Way[];
  loops?: Duties["loops"];
}

const logNamed = ({ form }: Build, word: RegExp): string | undefined => logsOf(form).find((log) => word.test(log));

/** Has the change built, or checked against its diff. */
export const work: BuildAction<Working> = async (run, build, { text, ways, showsDiff, checks }) => {
  if (build.faults) return settleFaults(run, build, build.faults);
  const home = logNamed(build, /notes/i);
  const route = keyOf(build.text ?? "", "route");
  const quoted = showsDiff ? quoteChange(await changeSince(run, build)) : "";
  const answer = await askFor(run, build, { text, quoted, home, options: ways });
  const claimed = await takeIn(run, build, answer, home);
  const isDraftAgain = claimed === build.form.statuses[0];
  const back = ways.find(({ key, step }) => step && (key === answer.next || isDraftAgain));
  if (back?.step) {
    // The plan may take its short cut again only if it says so anew.
    if (route && keyOf(build.text ?? "", "route") === route) await mark(run, build, { route: "" });
    return run.goTo({ step: back.step });
  }
  if (checks) await requireBuilt(run, build, checks.ticks);
  Object.assign(build, { note: undefined, retries: 0 });
};

async function requireBuilt(run: ActionContext, build: Build, ticks: boolean): Promise<void> {
  const diff = await changeSince(run, build);
  const open = ticks ? openTasksIn(bodyOf(build.text ?? "")) : [];
  const lost = ticks ? (build.tasks ?? 0) - countTasks(bodyOf(build.text ?? "")) : 0;
  const faults = [
    ...(lost > 0 ? [`${count(lost, "task")} went missing in place of being ticked.`] : []),
    ...(diff && isEmpty(diff) ? ["No file has changed since the baseline."] : []),
    ...(open.length > 0 ? [`${count(open.length, "task is", "tasks are")} not ticked: ${listSome(open, 3)}.`] : []),
  ];
  if (faults.length === 0) return;
  const note = paragraphs("## This is not finished", bullets(faults), "Finish the work, or `halt` with the reason.");
  await sendBack(run, build, note);
  // The person is asked in a round of its own, or the answer would be written again over what they edit meanwhile.
  build.faults = faults;
  return run.again();
}

async function settleFaults(run: ActionContext, build: Build, faults: string[]): Promise<void> {
  const options = [
    { key: "B", label: "Go back to the work" },
    { key: "C", label: "Continue to the review all the same" },
    { key: "X", label: "Stop here" },
  ];
  const key = run.options.yolo
    ? "X"
    : await run.menu(paragraphs("The work is not finished.", bullets(faults)), options);
  build.faults = undefined;
  await look(run, build);
  if (key === "B") return run.again();
  if (key === "X") return block(run, build, faults.join(" "));
  run.warn(`The work went to review unfinished. ${faults.join(" ")}`);
}

async function changeToReview(run: ActionContext, build: Build): Promise<Diff | undefined> {
  return (await changeSince(run, build)) ?? likelyChange(run, build);
}

/** Runs each layer by itself, on the diff. */
export const review: BuildAction<{ section: string }> = async (run, build, { section }) => {
  const { file = "", text = "", form } = build;
  const exact = await changeSince(run, build);
  if (exact && isEmpty(exact) && run.options.yolo)
    return block(run, build, "No file has changed since the baseline, so there is nothing to review.");
  const diff = exact ?? (await likelyChange(run, build));
  if (exact && isEmpty(exact)) run.warn(`No file has changed since the baseline of ${file}.`);
  if (!exact) {
    const instead = diff ? `the review is of ${diff.title}` : "the reviewers must find the change themselves";
    run.warn(`${file} has no baseline that git knows, so ${instead}.`);
  }
  const spec = { path: file, text };
  const intent = build.intent || lockedIn(bodyOf(text), form) || bodyOf(text);
  build.findings = await runLayers(run, section, { diff, spec, claims: spec, intent }, (reason) =>
    block(run, build, reason),
  );
  if (build.findings === undefined) return block(run, build, "No review layer is active; switch one on.");
  const now = (await run.files.read(file)) ?? "";
  if (isBlockedStatus(keyOf(now, "status")))
    return block(run, build, blockingConditionIn(now) ?? "The review is blocked.");
};

/** Has the findings judged. A way back is counted, and refused once the workflow's limit is passed. */
export const triage: BuildAction<Triaging> = async (run, build, { text, ways, loops }) => {
  const home = logNamed(build, /triage|review/i);
  const done = Number(loops?.key && keyOf(build.text ?? "", loops.key)) || (loops?.key ? 0 : build.loops);
  const isLast = loops && done >= loops.limit;
  const quoted = paragraphs(
    isLast &&
      "The work may not go back again. If it would have to, revert nothing: log the findings, and give that way as `next`.",
    build.findings,
    quoteChange(await changeToReview(run, build)),
  );
  const answer = await askFor(run, build, { text, quoted, home, options: ways });
  const isOpen = ways.length > 0 && !answer.next && !answer.halt;
  const isBlocked = isOpen && isBlockedStatus(keyOf((await run.files.read(build.file ?? "")) ?? "", "status"));
  const mustAsk = isOpen && !isBlocked && !isBlockedStatus(answer.frontmatter?.status);
  const key = mustAsk ? await run.decide("Where does this review lead?", ways) : answer.next;
  const before = build.text ?? "";
  await takeIn(run, build, answer, home);
  if (home && text.includes(home)) await requireLogged(run, build, home, before);
  Object.assign(build, { findings: undefined, note: undefined, retries: 0 });
  const step = ways.find((way) => way.key === key)?.step;
  if (!step) return;

  build.loops = done + 1;
  if (loops?.key) await mark(run, build, { [loops.key]: build.loops });
  if (isLast) {
    const remedy = `Settle what the review keeps finding${loops.key ? `, and set ${loops.key} to 0` : ""}.`;
    build.loops = 0;
    return block(run, build, `The review has sent the work back more than ${loops.limit} times. ${remedy}`);
  }
  await reopenIfReverted(run, build);
  return run.goTo({ step });
};

/** The findings are kept nowhere else, so one that gets no row is lost. */
async function requireLogged(run: ActionContext, build: Build, log: string, before: string): Promise<void> {
  const rowsIn = (text = ""): string => sectionOf(bodyOf(text), log, build.form)?.trim() ?? "";
  if (!LISTS_FINDING.test(build.findings ?? "") || rowsIn(build.text) !== rowsIn(before)) return;
  const fault = `The reviewers listed findings, and ${log} has gained no row.`;
  const remedy = "Hand in a row for each, rejected ones too, and give `next` again. Repeat nothing else.";
  await sendBack(run, build, paragraphs("## This is not finished", `${fault} ${remedy}`));
  run.warn(`${fault} \`bmad log ${run.id}\` has what they said.`);
}

/** Ticks that outlive the code they stood for would pass the next round's work unseen. */
async function reopenIfReverted(run: ActionContext, build: Build): Promise<void> {
  const diff = await changeSince(run, build);
  if (!build.file || !diff || !isEmpty(diff)) return;
  await run.update(build.file, (text = "") => {
    build.text = withBody(text, withTasksOpen);
    return build.text;
  });
}

/** Has an unattended run's account of itself written. */
export const result: BuildAction<{ text: string }> = async (run, build, { text }) => {
  const home = await resultSectionOf(run);
  const changed = (await changeToReview(run, build))?.files.map(({ path }) => path) ?? [];
  const quoted = changed.length > 0 ? `## The files that changed\n\n${bullets(changed)}` : "";
  await takeIn(run, build, await askFor(run, build, { text, quoted, home }), home);
};

/** Has the work committed, and sees that it was. */
export const commit: BuildAction<{ text: string }> = async (run, build, { text }) => {
  const isAuto = isUnattended(build.form);
  if (callerCommits(run) || (isAuto && !(await commitOf(run.files)))) return;
  const quoted =
    "The spec and the tracker are up to date. Commit them with the work, and change them no more. Commit no `.bak` file.";
  await takeIn(run, build, await askFor(run, build, { text, quoted }));
  const isBackup = (path: string): boolean => path.endsWith(".bak") && isRecord(run, build, path);
  const left = (await uncommittedFiles(run.files)).filter((path) => !isBackup(path));
  if (left.length === 0) return;
  const fault = `These files are not committed: ${listSome(left)}.`;
  if (!isAuto) return run.warn(fault);
  await sendBack(run, build, fault);
  return block(run, build, fault);
};
