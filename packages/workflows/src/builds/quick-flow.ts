import { posix } from "node:path";
import type { Action, ActionContext, Memo, StepAdapter } from "@stepwright/engine";
import { tidyPath } from "@stepwright/files";
import { commitOf } from "@stepwright/git";
import { fillVariables, type Instruction, isMapping, scalarsOf } from "@stepwright/parser";
import { hasReviewers, layerCues } from "@stepwright/review";
import {
  blockingConditionIn,
  buildCues as cue,
  freePath,
  isBlockedStatus,
  keyOf,
  readSpec,
  slugOf,
  withKeys,
  withoutSections,
} from "@stepwright/sprint";
import { acting, firstWork, inPlaceOf, sectionsTitled, type WorkInstruction } from "../programs.ts";
import { keepFindings } from "../review/layers.ts";
import { changeSince, likelyChange } from "./change.ts";

// The quick-spec and quick-dev of 6.0 and 6.2: one writes a tech spec step by step, and the other builds it.

export const adaptQuickStep: StepAdapter = async (step, { file, workflow }) => {
  const work = firstWork(step.program);
  if (!work) return step;
  const { text, line } = work;
  const status = cue.UPDATES_STATUS.exec(text)?.slice(1).find(Boolean);
  const renamed = cue.RENAMES.exec(text)?.[1];
  // The progress list in a tech spec is quick-spec's, so quick-dev adds nothing to it.
  const mode = workflow.name.endsWith("quick-dev") ? "draft" : "accept";
  const marking = acting("quick.mark", { status: renamed ? undefined : status }, line);
  const program = step.program.reduce(
    (result, each, at) =>
      each.op === "save" && each.mode === "accept" ? inPlaceOf(result, at, [{ ...each, mode }, marking]) : result,
    step.program,
  );
  const block =
    (renamed && status && approving(work, program.length, { status, renamed })) ||
    starting(work, file) ||
    (!status && reviewing(work));
  const whole = block ? inPlaceOf(program, step.program.indexOf(work), block) : program;
  const handOver = (each: Instruction): Instruction =>
    renamed && each.op === "call" && !each.aside ? { ...each, inputs: { arguments: "{finalFile}" } } : each;
  return { ...step, program: whole.map(handOver) };
};

function starting(work: WorkInstruction, file: string): Instruction[] | undefined {
  const [, baseline, without] = cue.NO_REPOSITORY.exec(work.text) ?? [];
  if (!baseline) return undefined;
  const [, modeName, mode, pathName, link] = cue.GIVEN_SPEC.exec(work.text) ?? [];
  const given = link && { modeName, mode, pathName, step: tidyPath(posix.dirname(file), link) };
  const text = withoutSections(work.text, (title) => cue.BASELINE_TITLE.test(title));
  return [acting("quick.start", { baseline, without, ...given }, work.line), { ...work, text }];
}

/** The step has its approval in mid-text, where it would be the executor's word. `start` is where the block will stand. */
function approving(work: WorkInstruction, start: number, given: { status: string; renamed: string }): Instruction[] {
  const { line } = work;
  const choices = [{ key: "C", label: "Approve", to: start + 3, onward: true }];
  return [
    { ...work, text: withoutSections(work.text, (title) => cue.FINISHING_TITLE.test(title)) },
    { op: "save", mode: "draft", line },
    { op: "menu", text: "Is the spec good? Approve it, or say what to change.", choices, line },
    { op: "save", mode: "accept", line },
    acting("quick.mark", {}, line),
    acting("quick.approve", given, line),
  ];
}

function reviewing(work: WorkInstruction): Instruction[] | undefined {
  const section = sectionsTitled(work.text, layerCues.INVOKE_TITLE);
  if (!hasReviewers(section)) return undefined;
  const left = withoutSections(
    work.text,
    (title) => cue.DIFF_MAKING_TITLE.test(title) || layerCues.INVOKE_TITLE.test(title),
  );
  return [
    acting("quick.review", { section }, work.line),
    { ...work, text: `${left}\n\nThe review has run: see the variable \`findings\`.` },
  ];
}

const givenTo = (run: ActionContext): Record<string, string | undefined> =>
  isMapping(run.with) ? scalarsOf(run.with) : {};

/** Records the baseline, and takes a tech spec straight to the work. */
export const startQuickDev: Action = async (run) => {
  const { baseline = "", without = "", modeName, mode, pathName, step } = givenTo(run);
  run.bind({ [baseline]: (await commitOf(run.files)) ?? without });
  const typed = run.variables.spec_file ?? run.document ?? run.options.args.join(" ");
  const path = /^[^\n]{1,250}\.md$/.test(typed) ? run.files.localPath(typed) : undefined;
  const text = path && (await run.files.peek(path));
  if (!path || !text || !modeName || !mode || !pathName || !step) return;
  const { status } = readSpec(path, text);
  if (status === "") return;
  if (status === "done" || status === "blocked") {
    const message = `This spec is ${status}; to build it again, set its status to ready-for-dev.`;
    return run.halt({ code: status === "done" ? "spec-done" : "blocked", message, file: path });
  }
  run.bind({ [modeName]: mode, [pathName]: path, outputFile: path });
  return run.goTo({ step });
};

export const reviewQuickDev: Action = async (run) => {
  const change = { file: run.document, base: run.variables.baseline_commit };
  const text = run.document && (await run.files.peek(run.document));
  const diff = (await changeSince(run, change)) ?? (await likelyChange(run, { ...change, text }));
  await keepFindings(run, givenTo(run).section ?? "", { diff, spec: undefined, claims: undefined, intent: "" });
};

export const markQuickSpec: Action = async (run) => {
  const file = run.document ?? run.variables.tech_spec_path;
  const text = file && (await run.files.peek(file));
  if (!file || !text) return;
  if (isBlockedStatus(keyOf(text, "status")))
    return run.block({
      code: "blocked",
      message: `${blockingConditionIn(text) ?? "This spec is blocked."} Change its status to go on.`,
      file,
    });
  const { status } = givenTo(run);
  if (status) await run.update(file, (current = text) => withKeys(current, { status }));
};

const OLD_NAME: Memo<string> = { key: "quick.draft" };

/** Gives the draft its status and its own name. The old one goes in a second round, once the run has recorded the new. */
export const approveQuickSpec: Action = async (run) => {
  const old = run.recall(OLD_NAME);
  if (old) {
    if (old !== run.document) await run.remove(old);
    return run.remember(OLD_NAME, "");
  }
  const { status = "", renamed = "" } = givenTo(run);
  const draft = run.document ?? "";
  const text = await run.files.read(draft);
  if (!text) return run.block({ code: "blocked", message: "The spec is gone, so nothing was approved.", file: draft });
  const approved = withKeys(text, { status });
  const name = [keyOf(text, "slug"), keyOf(text, "title")].find((each) => each && !each.includes("{"));
  const wanted = run.files.localPath(
    fillVariables(renamed, { ...run.variables, slug: slugOf(name ?? run.now.slice(0, 10)) }),
  );
  const isThere = wanted === draft || (await run.files.peek(wanted)) === approved;
  const file = isThere ? wanted : await freePath(run.files, wanted);
  await run.update(file, () => approved);
  run.remember(OLD_NAME, draft);
  run.bind({ outputFile: file, finalFile: file });
  run.tell(`${file} is ${status}. \`bmad run quick-dev ${file}\` builds it.`);
  return run.again();
};
