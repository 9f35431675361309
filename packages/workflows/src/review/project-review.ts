import type { Action, ActionContext, StepAdapter } from "@stepwright/engine";
import { commitOf, repositoriesBelow } from "@stepwright/git";
import { InputError, isMapping, splitLines, toFailure } from "@stepwright/parser";
import {
  hasReviewers,
  layerCues,
  messagesOf,
  type Quoted,
  readGiven,
  readSource,
  type Source,
  splitList,
} from "@stepwright/review";
import { readSpec } from "@stepwright/sprint";
import { acting, firstWork, inPlaceOf } from "../programs.ts";
import { protectionOf } from "../protection.ts";
import { keepFindings } from "./layers.ts";

const NAME_THE_CHANGE = `The engine makes the diff, so write none. Say what is to be reviewed by setting \`review_target\` to one \
of: \`uncommitted\`, \`staged\`, \`branch BASE\`, \`range A..B\`, \`commit REV\`, \`patch FILE\`, \`files PATH…\`, or a pasted diff itself. \
Leave it out to review all that has changed since the spec's baseline. If the person describes the change, set \`claims\` to their words.`;

/** In a project's own code-review, code makes the diff and runs the layers. The other steps stay as they are. */
export const adaptReviewStep: StepAdapter = async (step) => {
  const work = firstWork(step.program);
  if (!work) return step;
  const at = step.program.indexOf(work);
  if (hasReviewers(work.text)) {
    const layers = acting("review.run-layers", { section: work.text }, work.line);
    return { ...step, program: inPlaceOf(step.program, at, [layers]) };
  }
  let isCut = false;
  const lines = splitLines(work.text);
  const kept = lines.filter((line) => {
    if (/^\S/.test(line)) isCut = layerCues.MAKES_DIFF.test(line);
    return !isCut;
  });
  if (kept.length === lines.length) return step;
  const sets = [...(work.sets ?? []).filter((name) => !/^(?:diff|claims)_/.test(name)), "review_target"];
  return {
    ...step,
    program: step.program.with(at, { ...work, text: `${kept.join("\n")}\n\n${NAME_THE_CHANGE}`, sets }),
  };
};

export const runProjectLayers: Action = async (run) => {
  const { files, variables } = run;
  const protection = await protectionOf(files);
  const path = variables.spec_file && files.localPath(variables.spec_file);
  const text = path && !(await protection.faultOf(path)) ? await files.peek(path) : undefined;
  const spec = path && text !== undefined ? { path, text } : undefined;
  if (path && !spec) run.warn(`The spec ${path} cannot be read, so the review has none.`);
  try {
    const source = await sourceOf(run, spec);
    const whole = source && (await readSource(files, protection, source, variables.repo));
    // Only the layers that are meant to see the spec may see it.
    const diff = whole && { ...whole, files: whole.files.filter((file) => file.path !== path) };
    const account = [variables.claims, source && (await messagesOf(files, source, variables.repo))]
      .filter(Boolean)
      .join("\n\n");
    const claims = account ? { path: "claims.md", text: account } : undefined;
    await keepFindings(run, String(isMapping(run.with) && run.with.section), { diff, spec, claims, intent: "" });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const remedy = `Name the change with \`bmad resume ${run.id} --set review_target=uncommitted\`, or another source.`;
    return run.block({ ...toFailure(error), message: `${error.message} ${remedy}` });
  }
};

/** What the first step settled on; else what the arguments name outright, the spec's baseline, or the uncommitted changes. */
async function sourceOf(
  { files, variables, options }: ActionContext,
  spec: Quoted | undefined,
): Promise<Source | undefined> {
  const target = variables.review_target || variables.diff_output || "";
  if (/^(?:diff |--- |\+\+\+ |@@ )/m.test(target)) return { kind: "pasted", text: target };
  const isOutright = /^(?:uncommitted|staged|branch|range|commit|patch|files)$/.test(options.args[0] ?? "");
  const words = variables.review_target ? splitList(variables.review_target) : isOutright ? options.args : [];
  const { source } = await readGiven(files, words, {});
  if (source) return source;
  const baseline = spec && readSpec(spec.path, spec.text).baseline;
  const commit = baseline && (await commitOf(files, baseline));
  if (commit) return { kind: "since", commit };
  return (await commitOf(files)) || (await repositoriesBelow(files)).length > 0 ? { kind: "uncommitted" } : undefined;
}
