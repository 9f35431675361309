import {
  docketFor,
  type EvalResult,
  judgingWorkflow,
  type ReasoningTrace,
  type RunRecord,
  traceOf,
  unjudged,
  verdictsOf,
} from "@stepwright/formats/agentool";
import { InputError } from "@stepwright/parser";
import { protectionOf } from "@stepwright/workflows";
import { costsOf, requestsOfPerson } from "../costs.ts";
import { defaultExecutor } from "../executors.ts";
import type { RunState } from "../ship/state.ts";
import { type StartOptions, storedOptions } from "../start.ts";
import { existingPath, type Workspace } from "../workspace.ts";
import { JUDGE } from "./actions.ts";

/** The executor judges what code cannot. */
export type EvalOptions = Pick<StartOptions, "executor" | "onEvent" | "signal">;

export interface Evaluation extends EvalResult {
  /** The judge's own run, while it waits for a host or after it has failed. Once it ends, its `eval` is the result. */
  judging?: RunState;
  warnings: string[];
}

export async function evaluate(
  workspace: Workspace,
  typed: string,
  run: string,
  given: EvalOptions,
): Promise<Evaluation> {
  const { files, engine, secrets } = workspace;
  const file = await existingPath(workspace, typed);
  if (!file || (await files.kind(file)) !== "file")
    throw new InputError("no-such-file", "There is no such file; give the path of an EvalCase.", { file: typed });
  const { docket, isSettled, warnings } = await docketFor(files, file, await recordOf(workspace, run), {
    isHidden: async (path) => (await (await protectionOf(files)).faultOf(path)) !== undefined,
    mask: (text) => secrets.mask(text),
  });
  const executor = storedOptions(workspace, { executor: given.executor }).executor ?? (await defaultExecutor(files));
  if (isSettled || executor === "none")
    return { ...unjudged(docket, "it takes an executor; name one with --executor."), warnings: [] };

  const options = { executor, choices: docket };
  const judging: RunState = await engine.start(judgingWorkflow(file, JUDGE), { options, warnings }, given);
  if (judging.eval) return { ...judging.eval, warnings: judging.warnings };
  const why = judging.error?.message ?? `run ${judging.run} waits for the verdict.`;
  return { ...unjudged(docket, why), judging, warnings: judging.warnings };
}

export async function trace(workspace: Workspace, run: string): Promise<ReasoningTrace> {
  return traceOf(await recordOf(workspace, run));
}

export async function verdicts({ engine }: Workspace, run: string): Promise<EvalResult[]> {
  const { ship, workflow }: RunState = await engine.state(run);
  if (!ship) throw new InputError("usage", `Run ${run} is of ${workflow}, and only a run of ship has verdicts.`);
  return verdictsOf(run, ship, (await engine.events(run)).at(-1)?.at ?? "");
}

async function recordOf({ engine }: Workspace, run: string): Promise<RunRecord> {
  const [state, events] = [await engine.state(run), await engine.events(run)];
  const { executor } = state;
  return { state, events, ofPerson: requestsOfPerson(events, executor), totals: costsOf(events, executor).totals };
}
