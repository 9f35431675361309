import { realpath, stat } from "node:fs/promises";
import { resolve } from "node:path";
import { InputError, type LoggedEvent, type Project, type RunState, StepwrightError } from "@stepwright/sdk";
import { disk } from "@stepwright/sdk/apps";
import { costsOf, requestsOfPerson } from "./costs.ts";
import type { Flags } from "./flags.ts";

type TraceStep =
  | { type: "reasoning"; content: string }
  | { type: "tool_call"; tool_call: { id: string; name: string; arguments: object } }
  | { type: "tool_result"; tool_result: { call_id: string; error: string } }
  | { type: "handoff"; to_agent: string; message: string }
  | { type: "memory_write"; key: string };

/** The failures that the format has a word for, by their codes. */
const FAILURES: Record<string, string> = {
  "endless-loop": "loop_detected",
  "time-limit": "timeout",
  "prompt-too-long": "context_overflow",
  refusal: "refusal",
};

/** Where `--trace` leads. It is asked before a run moves, so that a wrong path changes nothing. */
export async function traceTarget({ trace = "", C: start = "." }: Flags): Promise<string> {
  const path = resolve(start, trace);
  const isUsable = await stat(path).then(
    (found) => found.isFile(),
    (error) => error.code === "ENOENT",
  );
  if (isUsable) return realpath(path).catch(() => path);
  throw new InputError("usage", "A trace cannot be written here; give --trace the path of a file.", { file: trace });
}

/** Writes a run as an agentool ReasoningTrace, all at once or not at all. */
export async function writeTrace(project: Project, run: string, target: string): Promise<void> {
  const trace = traceOf(await project.status(run), await project.log(run));
  try {
    await disk.write(target, Buffer.from(`${JSON.stringify(trace, null, 2)}\n`));
  } catch (error) {
    const cause = error instanceof Error && "code" in error ? error.code : error;
    const message = `The trace could not be written to ${target} (${cause}); try \`bmad log ${run} --trace FILE\` with another path.`;
    throw new StepwrightError("disk", message);
  }
}

/** What the journal does not know, such as prices and what tools returned, is left out. */
function traceOf(state: RunState, events: readonly LoggedEvent[]): object {
  const { run, workflow, entry, executor, status, error, outputs } = state;
  const { tokens, workMs, waitMs } = costsOf(events, executor).totals;
  const ofPerson = requestsOfPerson(events, executor);
  const steps = events
    .flatMap((event, index) => stepsFor(event, `call-${index}`, state, ofPerson).map((step) => ({ event, step })))
    .map(({ event, step }, index) => ({ step_id: String(index + 1), timestamp: event.at, ...step }));
  const failure = FAILURES[error?.code ?? ""] ?? "error";
  const hasEnded = status !== "waiting" && status !== "running";
  return {
    trace_id: run,
    agent_id: executor,
    session_id: run,
    started_at: events[0]?.at,
    finished_at: hasEnded ? events.findLast(({ type }) => type === "ended")?.at : undefined,
    input: workflow,
    output: hasEnded ? (error?.message ?? state.messages.at(-1)) : undefined,
    status: status === "completed" ? "success" : status === "failed" ? failure : undefined,
    metadata: { workflow, entry, run_status: status, error, outputs, wait_ms: waitMs },
    metrics: {
      total_tokens: tokens ? tokens.input + tokens.output : undefined,
      total_duration_ms: workMs,
      step_count: steps.length,
      tool_call_count: steps.filter(({ type }) => type === "tool_call").length,
    },
    steps,
  };
}

function stepsFor(event: LoggedEvent, id: string, run: RunState, ofPerson: ReadonlySet<string>): TraceStep[] {
  switch (event.type) {
    case "request":
      return [{ type: "handoff", to_agent: ofPerson.has(event.id) ? "person" : run.executor, message: event.text }];
    case "answer": {
      const { text, slots = {}, content } = event.answer;
      const said = [text, ...Object.values(slots), content].filter(Boolean).join("\n\n");
      return ofPerson.has(event.id)
        ? [{ type: "handoff", to_agent: run.workflow, message: said }]
        : [{ type: "reasoning", content: said }];
    }
    case "tool": {
      const { name, input, error } = event;
      const call: TraceStep = { type: "tool_call", tool_call: { id, name, arguments: { input } } };
      return error === undefined ? [call] : [call, { type: "tool_result", tool_result: { call_id: id, error } }];
    }
    case "wrote":
      return [{ type: "memory_write", key: event.file }];
    default:
      return [];
  }
}
