import { posix } from "node:path";
import { findWorkflow } from "@stepwright/catalog";
import { type ActionContext, type Answer, fenced, paragraphs } from "@stepwright/engine";
import { isWithin, tidyPath } from "@stepwright/files";
import { fillVariables, settleCondition, withoutScripts } from "@stepwright/parser";
import {
  briefLayer,
  contextOf,
  DIFF_NAME,
  type Diff,
  layerCues,
  type Quoted,
  quoteChange,
  type ReviewLayer,
  readLayers,
  replyIn,
} from "@stepwright/review";
import { protectionOf } from "../protection.ts";

export interface Reviewed {
  diff: Diff | undefined;
  spec: Quoted | undefined;
  claims: Quoted | undefined;
  intent: string;
}

const YES_OR_NO = [
  { key: "yes", label: "Yes" },
  { key: "no", label: "No" },
];

/** Runs the layers that a section of a project's step launches, and gives their findings. Undefined if none is active. */
export async function runLayers(
  run: ActionContext,
  section: string,
  reviewed: Reviewed,
  onHalt?: (reason: string) => Promise<never>,
): Promise<string | undefined> {
  const variables = { review_mode: reviewed.spec ? "full" : "no-spec", ...run.variables };
  const layers: ReviewLayer[] = [];
  const notes: string[] = [];
  for (const layer of readLayers(section, run.workflow.variables)) {
    const { name, when } = layer;
    const settled = when === undefined || settleCondition(when, { variables, exists: {} });
    const holds =
      settled ??
      (await run.decide(
        `${name} runs only when ${fillVariables(when ?? "", variables)}. Does that hold?`,
        YES_OR_NO,
      )) === "yes";
    if (holds) layers.push(layer);
    else notes.push(`${name} was skipped: it runs only when ${when}.`);
  }
  if (layers.length === 0) return undefined;

  const spec = reviewed.spec && {
    ...reviewed.spec,
    context: await contextOf(run, await protectionOf(run.files), reviewed.spec),
  };
  const tasks = await Promise.all(
    layers.map(async (layer) =>
      briefLayer(layer, await instructionsOf(run, layer, reviewed), { ...reviewed, spec, variables }),
    ),
  );
  const apart = await run.workApart(
    tasks.filter((_, index) => !layers[index]?.isRecipe),
    onHalt,
  );
  const outcomes: (Answer | { failure: string } | undefined)[] = [];
  // A team's own recipe may run a command, which no reviewer that works apart can.
  for (const [index, { text }] of tasks.entries())
    outcomes.push(layers[index]?.isRecipe ? await run.work(text) : apart.shift());

  const reports = layers.map(({ name }, index) => {
    const reply = replyIn(outcomes[index]);
    const failure = typeof reply === "string" ? !reply.trim() && "it gave no reply" : reply.failure;
    return { name, failure, text: typeof reply === "string" ? reply : "" };
  });
  const failed = reports.flatMap(({ name, failure }) => (failure ? `${name} failed: ${failure}` : []));
  if (failed.length === reports.length)
    return run.fail({ code: "review-failed", message: `Nothing was reviewed. ${failed.join("; ")}` });
  for (const failure of failed) run.warn(failure);
  const done = reports.filter(({ failure }) => !failure);
  run.tell([`Reviewed by ${done.map(({ name }) => name).join(", ")}.`, ...notes].join(" "));
  run.bind({ failed_layers: reports.flatMap(({ name, failure }) => (failure ? name : [])).join(", ") });
  return paragraphs(
    ...done.map(({ name, text }) => `## What the ${name} found\n\n${fenced(text)}`),
    ...failed,
    ...notes,
  );
}

/** Runs the layers, and keeps what they found where the workflow's later steps see it. */
export async function keepFindings(run: ActionContext, section: string, reviewed: Reviewed): Promise<void> {
  const { diff } = reviewed;
  if (diff?.files.length === 0)
    return run.block({ code: "nothing-to-review", message: `There is nothing to review in ${diff.title}.` });
  if (!diff) run.warn("No diff could be made, so the reviewers must find the change themselves.");
  const findings = await runLayers(run, section, reviewed);
  if (findings === undefined)
    return run.block({ code: "blocked", message: "No review layer is active; switch one on." });
  run.bind({ findings, reviewed_change: quoteChange(diff), diff_file: DIFF_NAME, diff_output: DIFF_NAME });
}

/** The files and the skill that a layer is told to follow. A workflow is not trusted to name any file. */
async function instructionsOf(run: ActionContext, layer: ReviewLayer, { spec }: Reviewed): Promise<Quoted[]> {
  const { files, workflow, variables } = run;
  const protection = await protectionOf(files);
  const instruction = fillVariables(layer.instruction, variables);
  const named = Array.from(instruction.matchAll(/`([^`{}\n]+\/[^`{}\n]+\.(?:md|xml))`/g), ([, path = ""]) =>
    files.localPath(path),
  );
  const skill = layerCues.REVIEW_SKILL.exec(instruction)?.[1];
  const entry = skill && (await findWorkflow(files, skill))?.entry;
  const paths = [...named, ...(entry ? [entry, tidyPath(posix.dirname(entry), "workflow.md")] : [])];
  const quoted: Quoted[] = [];
  for (const path of new Set(paths.filter((each) => each !== spec?.path))) {
    const isOwn =
      isWithin(await files.realPath(workflow.folder), await files.realPath(path)) && !protection.covers(path);
    const text = isOwn || !(await protection.faultOf(path)) ? await files.peek(path) : undefined;
    if (text !== undefined) quoted.push({ path, text: fillVariables(withoutScripts(text), variables) });
  }
  if (quoted.length === 0 && (skill || named.some((path) => path !== spec?.path)))
    run.warn(
      `The instructions of ${layer.name} (${skill ?? named.join(", ")}) cannot be read, so it reviews without them.`,
    );
  return quoted;
}
