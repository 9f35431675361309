import { type ActionContext, fenced, type Memo, paragraphs, section } from "@stepwright/engine";
import type { Workflow } from "@stepwright/parser";
import type { Assertion } from "./case.ts";
import { type AssertionResult, type EvalResult, type Heading, resultOf, verdict } from "./result.ts";

/** What the judge's run is started with, and stores. Later releases must open it, so fields are only ever added. */
export interface Docket {
  version: 1;
  heading: Heading;
  evidence: string;
  /** In the case's order: what code has settled, and what is left to judge. */
  items: (AssertionResult | Pick<Assertion, "type" | "written">)[];
}

const RESULT: Memo<EvalResult> = { key: "agentool.result" };
const VERDICT = /^[\s*_#>`]*(?:verdict[\s*_:]*)?(pass|fail)\b[\s*_`:.—–-]*/i;
const MEANINGS: Partial<Record<Assertion["type"], string>> = {
  no_hallucination:
    "It holds if every statement of fact in the output has support in the case, in the requests, in what the person said or in a tool's result.",
};

/** Judging is a run like any other, so that any executor can do it, within the same policy and limits. */
export function judgingWorkflow(caseFile: string, action: string): Workflow {
  return {
    ...{ name: "eval", description: "", source: "builtin", entry: caseFile, folder: ".", automatic: true },
    ...{ guidance: "", opening: [], facts: [], factFiles: [], variables: {}, problems: [] },
    programs: [{ file: caseFile, instructions: [{ op: "action", name: action, line: 1 }] }],
  };
}

/** The result as it stands with no judge. */
export function unjudged({ heading, items }: Docket, why: string): EvalResult {
  const results = items.map((item) => ("passed" in item ? item : verdict(item.type, false, `Not judged: ${why}`)));
  return resultOf({ ...heading, judge_model: null }, results);
}

/** The judging run's one action. The run completes if the case passes, and halts if it does not. */
export async function judge(run: ActionContext): Promise<void> {
  const result = run.recall(RESULT) ?? (await consultJudge(run, run.options.choices as Docket));
  run.remember(RESULT, result);
  const subject = `Run ${result.trace_id}`;
  if (result.passed) return run.tell(`${subject} passes ${result.case_id}.`);
  // A halt keeps no memos by itself.
  await run.shift.checkpoint();
  const reasons = result.assertion_results.filter(({ passed }) => !passed).map(({ reason }) => reason);
  await run.halt({ code: "eval-failed", message: `${subject} fails ${result.case_id}. ${reasons.join(" ")}` });
}

/** Each assertion is judged apart from the others. A judge that cannot be reached fails the run, and not the case. */
async function consultJudge(run: ActionContext, { heading, evidence, items }: Docket): Promise<EvalResult> {
  const open = items.flatMap((item) => ("passed" in item ? [] : item));
  const replies = await run.workApart(open.map((item) => ({ access: "none", text: promptFor(evidence, item) })));
  const judged = new Map<object, AssertionResult>();
  for (const [index, item] of open.entries()) {
    const reply = replies[index] ?? { failure: "The judge gave no reply." };
    if ("failure" in reply) return run.fail({ code: "executor", message: reply.failure });
    judged.set(item, verdictIn(item.type, reply.content || reply.text));
  }
  const results = items.flatMap((item) => ("passed" in item ? item : (judged.get(item) ?? [])));
  const evaluated_at = new Date(run.now).toISOString();
  return resultOf({ ...heading, judge_model: run.options.executor, evaluated_at }, results);
}

function promptFor(evidence: string, { type, written }: Pick<Assertion, "type" | "written">): string {
  const task = paragraphs(
    "Judge whether this assertion holds for the run.",
    fenced(JSON.stringify(written, null, 2)),
    MEANINGS[type],
    "Begin your reply with the word PASS or FAIL, and then give your reason in one or two sentences. If the evidence does not show that it holds, it fails.",
  );
  return paragraphs(evidence, section("Your task", task));
}

function verdictIn(type: string, reply: string): AssertionResult {
  const [opening, word] = VERDICT.exec(reply) ?? [];
  if (!opening || !word)
    return verdict(type, false, `Not judged: the reply began with neither PASS nor FAIL: ${reply.slice(0, 200)}`);
  return verdict(
    type,
    word.toUpperCase() === "PASS",
    reply.slice(opening.length).trim() || "The judge gave no reason.",
  );
}
