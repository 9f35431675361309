import { posix } from "node:path";
import type { Action, StepAdapter } from "@stepwright/engine";
import { tidyPath } from "@stepwright/files";
import { commitOf } from "@stepwright/git";
import { fillVariables, type Instruction, isMapping, scalarsOf } from "@stepwright/parser";
import { hasReviewers, layerCues } from "@stepwright/review";
import {
  blockingConditionIn,
  buildCues as cue,
  freePath,
  keyOf,
  readSpec,
  slugOf,
  withKeys,
  withoutSections,
} from "@stepwright/sprint";
import { acting, firstWork, inPlaceOf, sectionsTitled } from "../programs.ts";
import { keepFindings } from "../review/layers.ts";
import { changeSince, likelyChange } from "./change.ts";

// The quick-spec and quick-dev of 6.0 and 6.2: one writes a tech spec step by step, and the other builds it.

export const adaptQuickStep: StepAdapter = async (step, { file }) => {
  const work = firstWork(step.program);
  if (!work) return step;
  const { text, line } = work;
  const at = step.program.indexOf(work);
  const status = cue.UPDATES_STATUS.exec(text)?.slice(1).find(Boolean);
  const renamed = cue.RENAMES.exec(text)?.[1];
  const [, baseline, without] = cue.NO_REPOSITORY.exec(text) ?? [];
  const review = sectionsTitled(text, layerCues.INVOKE_TITLE);
  const instead = (...block: Instruction[]) => ({ ...step, program: inPlaceOf(step.program, at, block) });

  if (baseline) {
    const [, modeName, mode, pathName, link] = cue.GIVEN_SPEC.exec(text) ?? [];
    const given = link && { modeName, mode, pathName, step: tidyPath(posix.dirname(file), link) };
    const left = withoutSections(text, (title) => cue.BASELINE_TITLE.test(title));
    return instead(acting("quick.start", { baseline, without, ...given }, line), { ...work, text: left });
  }
  if (renamed && status) {
    const program = inPlaceOf(step.program, at, [
      { ...work, text: withoutSections(text, (title) => cue.FINISHING_TITLE.test(title)) },
      { op: "save", mode: "draft", line },
      {
        op: "menu",
        text: "Is the spec good? Approve it, or say what to change.",
        line,
        choices: [{ key: "C", label: "Approve", to: step.program.length + 3, onward: true }],
      },
      { op: "save", mode: "accept", line },
      acting("quick.approve", { status, renamed }, line),
    ]);
    const handOver = (each: Instruction): Instruction =>
      each.op === "call" && !each.aside ? { ...each, inputs: { arguments: "{finalFile}" } } : each;
    return { ...step, program: program.map(handOver) };
  }
  if (!status && hasReviewers(review)) {
    const left = withoutSections(
      text,
      (title) => cue.DIFF_MAKING_TITLE.test(title) || layerCues.INVOKE_TITLE.test(title),
    );
    return instead(acting("quick.review", { section: review }, line), {
      ...work,
      text: `${left}\n\nThe review has run: see \`findings\`.`,
    });
  }
  if (!status) return step;
  const marking = acting("quick.mark", { status }, line);
  const program = step.program.reduce(
    (result, each, index) =>
      each.op === "save" && each.mode === "accept" ? inPlaceOf(result, index, [each, marking]) : result,
    step.program,
  );
  return { ...step, program };
};

const givenTo = (run: Parameters<Action>[0]): Record<string, string | undefined> =>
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
  if (keyOf(text, "status") === "blocked")
    return run.block({
      code: "blocked",
      message: `${blockingConditionIn(text) ?? "This spec is blocked."} Change its status to go on.`,
      file,
    });
  await run.update(file, (current = text) => withKeys(current, { status: givenTo(run).status ?? "" }));
};

/** Gives the draft its status and its own name. After a crash the copy is found, and only the draft is left to remove. */
export const approveQuickSpec: Action = async (run) => {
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
  if (file !== draft) await run.remove(draft);
  run.bind({ outputFile: file, finalFile: file });
  run.tell(`${file} is ${status}. \`bmad run quick-dev ${file}\` builds it.`);
};
