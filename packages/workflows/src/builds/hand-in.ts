import { posix } from "node:path";
import { type ActionContext, type Answer, type Option, paragraphs } from "@stepwright/engine";
import { fillVariables, listSome, scalarsOf } from "@stepwright/parser";
import {
  blankSpec,
  blockingConditionIn,
  bodyOf,
  isBlockedStatus,
  isUnattended,
  type Keys,
  keyOf,
  lockedIn,
  logsOf,
  readSpec,
  withBody,
  withHandedIn,
  withKeys,
  withLocked,
  withLogsKept,
} from "@stepwright/sprint";
import { type Build, block } from "./build.ts";

/** The keys that say where a build is. */
const STATE_KEY = /^(?:status|baseline_\w+|\w+_loop_iteration)$/;
const BOUND = ["spec_file", "outputFile", "diff_file", "claims_file", "caller_commits"];

export interface SpecWork {
  text: string;
  /** What the request quotes after the step's text. No variable is filled in there. */
  quoted?: string;
  /** The section for content that has no heading. */
  home?: string;
  options?: readonly Option[];
  /** False where nothing that is handed in goes to the spec. */
  isForSpec?: boolean;
}

/** Puts a piece of a step to the executor. Nothing is written yet. */
export function askFor(
  run: ActionContext,
  build: Build,
  { text, quoted, home, options, isForSpec = true }: SpecWork,
): Promise<Answer> {
  const logs = logsOf(build.form);
  const content = [
    "Markdown for the spec, unless you have edited its file yourself. It is written at once.",
    "Each `## ` section in it takes the place of the spec's section of that name.",
    logs.length > 0 && `To ${logs.join(", ")} it is added, so give only the new rows.`,
    home && `Text under no heading is added to ${home}.`,
  ];
  const baselines = Object.entries(stateIn(build.text ?? "")).filter(([key]) => key.startsWith("baseline_"));
  const variables = { ...scalarsOf(Object.fromEntries(baselines)), ...run.variables };
  const task = paragraphs(fillVariables(text, variables), build.note, quoted);
  const terms = { options, content: isForSpec ? content.filter(Boolean).join(" ") : "nothing. Leave it out." };
  return isUnattended(build.form) ? run.attempt(task, terms) : run.work(task, terms);
}

export function takeVariables(run: ActionContext, { set = {} }: Answer): void {
  run.set(Object.fromEntries(Object.entries(set).filter(([name]) => !BOUND.includes(name))));
}

/**
 * Brings an answer into the spec, and puts back what the work may not change, however it was changed. Gives the status
 * that the work claimed. It may ask, so it comes before an action's other writes.
 */
export async function takeIn(run: ActionContext, build: Build, answer: Answer, home?: string): Promise<string> {
  const { file, form, text: before } = build;
  takeVariables(run, answer);
  const current = file && (await run.files.read(file));
  const isGone = current === undefined && (before !== undefined || !answer.content?.trim());
  if (!file || isGone) {
    if (answer.halt || isBlockedStatus(answer.frontmatter?.status))
      return block(run, build, answer.halt ?? answer.text);
    if (before !== undefined) return block(run, build, "The spec is gone; put it back.");
    return "";
  }

  const blank = blankSpec(form, build.title ?? posix.basename(file, ".md"), run.now.slice(0, 10));
  const keys = Object.entries(answer.frontmatter ?? {}).filter(([key]) => key === "status" || !STATE_KEY.test(key));
  const given = withHandedIn(current ?? blank, { ...answer, frontmatter: Object.fromEntries(keys) }, form, home);
  const claimed = keyOf(given, "status") ?? "";
  const isBlocked = isBlockedStatus(claimed) && !isBlockedStatus(keyOf(before ?? "", "status"));
  const state = stateIn(before ?? blank);
  const isLocked = state.status !== form.statuses[0];
  const logs =
    isLocked || build.base || build.loops > 0 ? withLogsKept(before ?? "", given, form) : { text: given, mended: [] };
  const locked = isLocked ? await withLockKept(run, build, logs.text) : logs.text;
  const text = withKeys(locked, isBlocked ? { ...state, status: "blocked" } : state);

  // A text that the run did not get in an answer is in no journal.
  const isOurs = current === undefined || (build.isOurs === true && current === before);
  const isRewritten = answer.replace || logs.mended.length > 0 || (locked !== logs.text && run.options.yolo);
  const backup = !isOurs && isRewritten && bodyOf(text) !== bodyOf(current) ? await run.backUp(file) : undefined;
  const putBack = [
    ...logs.mended.map((log) => `rows of ${log}`),
    ...(locked === logs.text ? [] : ["the approved block"]),
  ];
  if (putBack.length > 0) run.warn(`The work changed ${listSome(putBack)} in ${file}. That was put back.`);
  if (backup) run.tell(`The earlier text of ${file} is kept in ${backup}.`);
  await run.update(file, () => text);
  Object.assign(build, { text, isOurs });

  if (answer.halt || isBlocked) {
    const reason =
      answer.halt ??
      blockingConditionIn(given) ??
      (/\s/.test(claimed) ? claimed : answer.text.trim() || "The work is blocked.");
    return block(run, build, reason);
  }
  return claimed;
}

function stateIn(text: string): Keys {
  const values = Object.entries(scalarsOf(readSpec("", text).frontmatter)).filter(([key]) => STATE_KEY.test(key));
  return Object.fromEntries(values.map(([key, value]) => [key, /^\d{1,3}$/.test(value) ? Number(value) : value]));
}

/** Code cannot see who has edited the file, so the person is asked, where there is one. */
async function withLockKept(run: ActionContext, { file, form, text: before }: Build, text: string): Promise<string> {
  const [approved, now] = [lockedIn(bodyOf(before ?? ""), form), lockedIn(bodyOf(text), form)];
  const words = (block = ""): string => block.replace(/\s+/g, " ");
  if (approved === undefined || words(approved) === words(now)) return text;
  const question = paragraphs(
    `This step has changed the part of ${file} that you approved. It would now read:`,
    now ?? "(Nothing.)",
  );
  const options = [
    { key: "R", label: "Put back what I approved" },
    { key: "K", label: "Keep the change, which I approve" },
  ];
  if (!run.options.yolo && (await run.menu(question, options)) === "K") return text;
  return withBody(text, (body) => withLocked(body, approved, form));
}
