import { InputError, type RunState, type RunStatus, type Watch } from "@stepwright/sdk";
import { noteShownWarnings, shownWarnings } from "@stepwright/sdk/apps";
import type { Invocation } from "./command.ts";
import { describeNoExecutor, usableExecutors } from "./executors.ts";
import { describeSuggestion } from "./output/advice.ts";
import { Narrator, resumeHint } from "./output/narrator.ts";
import { print, printJson, printWarning } from "./output/print.ts";

const EXIT_CODES: Record<RunStatus, number> = {
  completed: 0,
  failed: 1,
  running: 3,
  waiting: 3,
  halted: 4,
  cancelled: 4,
};
const INTERRUPTED = 130;
/** Commands and agents have process groups of their own, which a closing terminal does not reach. */
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];

export function canPrompt({ flags }: Pick<Invocation, "flags">): boolean {
  return !flags.json && Boolean(process.stdin.isTTY && process.stdout.isTTY);
}

/** Sets a run moving and stays with it: to its end on a terminal, and otherwise to its next request. */
export async function follow(
  invocation: Invocation,
  move: (watch: Watch) => Promise<RunState>,
  known?: RunState,
): Promise<number> {
  const { flags, project } = invocation;
  const trace = await tracer(invocation);
  const narrator = new Narrator();
  const stopper = new AbortController();
  let run = known?.run;
  const watch: Watch = {
    signal: stopper.signal,
    onEvent(event) {
      if (event.type === "started") run = event.run;
      if (!flags.json) narrator.onEvent(event);
    },
  };
  // Only once: a second Ctrl-C ends the process at once, which the journal survives too.
  const stop = (): void => stopper.abort();
  for (const signal of STOP_SIGNALS) process.once(signal, stop);

  try {
    if (known && !flags.json) narrator.heading(known);
    let state = await move(watch);
    run = state.run;
    if (!flags.json) narrator.wasShown = await shownWarnings(project.root, run);
    if (canPrompt(invocation) && state.status === "waiting" && state.executor !== "host") {
      const mayOffer = flags.executor === undefined;
      state = await (await import("./terminal/session.ts")).converse(project, state, narrator, watch, mayOffer);
    }
    const faults = await trace(run);
    if (flags.json) printJson({ ...state, warnings: [...state.warnings, ...faults] });
    else {
      // These are about this command, and not the run, so they are told each time.
      faults.forEach(printWarning);
      narrator.conclude(state);
      await adviseAfter(invocation, state, known === undefined);
    }
    return EXIT_CODES[state.status];
  } catch (error) {
    const isInterrupted = stopper.signal.aborted || (error instanceof Error && error.name === "ExitPromptError");
    // A command that was refused has changed nothing, and writes nothing either.
    if (isInterrupted || !(error instanceof InputError)) (await trace(run ?? invocation.args[0])).forEach(printWarning);
    if (!isInterrupted) throw error;
    const message = run
      ? `Interrupted; go on with \`bmad resume ${run}\`.`
      : "Interrupted; `bmad status` lists what is unfinished.";
    if (flags.json) printJson({ run, status: "running", error: { code: "interrupted", message } });
    else print("", run ? `Stopped. ${resumeHint(run)}` : message);
    return INTERRUPTED;
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
    if (run && narrator.warned.size > 0) await noteShownWarnings(project.root, run, [...narrator.warned]);
  }
}

/** What to run once a workflow is over, and who could do the work that waits for the person. */
async function adviseAfter({ project, flags }: Invocation, state: RunState, isNew: boolean): Promise<void> {
  // The run has gone well, whatever else is wrong with the project.
  const status = state.status === "completed" && !state.ship && (await project.status().catch(() => undefined));
  if (status) print("", ...describeSuggestion(status.suggestion));
  const { request, executor, run } = state;
  const isByHand =
    isNew && !canPrompt({ flags }) && request?.kind === "work" && executor === "none" && flags.executor === undefined;
  if (isByHand && !state.paused) print("", ...describeNoExecutor(await usableExecutors(project), run));
}

/** Gives what writes the trace and the verdicts, if wanted. Its faults come back as warnings: they must not hide the outcome. */
async function tracer({ flags, project }: Invocation): Promise<(run: string | undefined) => Promise<string[]>> {
  if (flags.trace === undefined && flags.verdicts === undefined) return async () => [];
  const record = await (await import("./trace.ts")).recorder({ flags, project });
  return (run = "") =>
    record(run).then(
      () => [],
      (error: Error) => [
        error instanceof InputError
          ? `No ${flags.verdicts === undefined ? "trace" : "verdict"} was written. ${error.message}`
          : error.message,
      ],
    );
}
