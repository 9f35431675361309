import { posix } from "node:path";
import { findWorkflow } from "@stepwright/catalog";
import { type ActionContext, paragraphs } from "@stepwright/engine";
import { tidyPath } from "@stepwright/files";
import { count, fillVariables, InputError, listSome, withoutScripts } from "@stepwright/parser";
import { auditSprint, overviewOf, planSprint, readSprint, type Sprint, yamlWarnings } from "@stepwright/sprint";
import { FIX, GENERATE, READINESS, STATUS, VALIDATE } from "../cues/intents.ts";
import { surveyFor } from "../survey.ts";

const INTENTS: [RegExp, (run: ActionContext) => Promise<void>][] = [
  [READINESS, checkReadiness],
  [FIX, async (run) => run.tell("Adding what is missing. A status that is wrong is reported, for you to correct.")],
  [VALIDATE, validateTracker],
  [GENERATE, async () => {}],
  [STATUS, showStatus],
];
const VERDICTS = [
  { key: "PASS", label: "It can be built as it is recorded" },
  { key: "CONCERNS", label: "It has gaps, which need not stop the work" },
  { key: "FAIL", label: "It cannot be built as it is recorded" },
];

/** Does what sprint-planning was asked for. It returns only when that is to write the tracker. */
export async function followIntent(run: ActionContext): Promise<void> {
  const words = (run.variables.intent ?? run.options.args.join(" ")).trim();
  const [, follow] = INTENTS.find(([cue]) => cue.test(words)) ?? [];
  if (follow) await follow(run);
  else if (words)
    run.warn(`"${words}" is none of readiness, generate, status, validate and fix, so the tracker is refreshed.`);
}

function missingTracker({ survey }: Sprint): InputError {
  const message = "There is no tracker yet; make one with `bmad run sprint-planning`.";
  return new InputError("no-tracker", message, { file: survey.layout.tracker });
}

async function showStatus(run: ActionContext): Promise<never> {
  const sprint = await readSprint(await surveyFor(run));
  const { stories } = await overviewOf(sprint);
  if (!sprint.tracker && stories.length === 0) throw missingTracker(sprint);
  for (const status of ["in-progress", "review", "ready-for-dev"]) {
    const keys = stories.filter((story) => story.status === status).map(({ key }) => key);
    if (keys.length > 0) run.tell(`${status}: ${listSome(keys)}`);
  }
  if (!sprint.tracker) run.tell("There is no tracker; `bmad status` lists the stories.");
  return run.goTo({ step: "builtin:sprint-planning/steps/step-03-report.md" });
}

async function validateTracker(run: ActionContext): Promise<never> {
  const sprint = await readSprint(await surveyFor(run));
  const { tracker, epics } = sprint;
  if (!tracker) throw missingTracker(sprint);
  const { additions } = await planSprint(sprint, tracker);
  const missing = additions.flatMap(({ epic, stories }) => [epic ?? [], stories].flat()).map(({ key }) => key);
  const problems = new Set([
    ...yamlWarnings(tracker),
    ...auditSprint(sprint, tracker),
    ...(await overviewOf({ ...sprint, specFolders: [] })).warnings,
    ...epics.unread(),
    ...(missing.length > 0 ? [`There is no row for ${listSome(missing)}; \`bmad run sprint-planning\` adds it.`] : []),
  ]);
  for (const problem of problems) run.warn(problem);
  run.tell(
    `${tracker.file} ${problems.size > 0 ? `has ${count(problems.size, "problem")}` : "is valid"}. Nothing was changed.`,
  );
  return run.goTo({ step: null });
}

/** The gate is the project's own: a reference of its sprint-planning, or the workflow that earlier releases have. */
async function checkReadiness(run: ActionContext): Promise<never> {
  const { files } = run;
  const [planning, older] = await Promise.all(
    ["sprint-planning", "check-implementation-readiness"].map((name) => findWorkflow(files, name)),
  );
  const gate = planning && (await files.peek(tidyPath(posix.dirname(planning.entry), "references/readiness-gate.md")));
  if (!gate) {
    if (!older)
      throw new InputError("no-gate", "This project has no readiness gate; install BMad's bmm module to get one.");
    await run.call(older.entry);
    return run.goTo({ step: null });
  }
  if (!run.variables.planning_documents) {
    const { layout } = await surveyFor(run);
    const documents = await layout.documentsIn(layout.planning);
    run.load([{ name: "planning", strategy: "FULL_LOAD", files: documents }]);
    run.bind({ planning_documents: listSome(documents, 50) || "none" });
    return run.again();
  }
  const task = paragraphs(
    fillVariables(withoutScripts(gate), run.variables),
    "Only the verdict is asked for. Write no tracker.",
  );
  const answer = await run.work(task, { options: VERDICTS });
  const verdict = answer.next ?? (await run.decide("What is the gate's verdict on the plan?", VERDICTS));
  if (answer.content) run.tell(answer.content);
  if (verdict === "FAIL") {
    const message = "The plan is not ready to be built. Close its gaps, then `bmad run sprint-planning readiness`.";
    return run.halt({ code: "not-ready", message });
  }
  if (verdict === "CONCERNS") run.warn("The readiness gate has concerns.");
  else run.tell("The readiness gate is passed.");
  return run.goTo({ step: null });
}
