import type { LoggedEvent, RunState } from "@stepwright/engine";

/** All that is known of a run. */
export interface RunRecord {
  /** A Rune workflow says what its output is. Of any other run it is the last message. */
  state: RunState & { rune?: { output: string | null } };
  events: readonly LoggedEvent[];
  /** The ids of the requests that the person answered. */
  ofPerson: ReadonlySet<string>;
  totals: { tokens: { input: number; output: number } | null; workMs: number; waitMs: number };
}

export interface ToolCall {
  id: string;
  name: string;
  arguments: object;
}

type StepBody =
  | { type: "reasoning"; content: string }
  | { type: "tool_call"; tool_call: ToolCall }
  | { type: "tool_result"; tool_result: { call_id: string; output?: string; error?: string; duration_ms?: number } }
  | { type: "handoff"; to_agent: string; message: string }
  | { type: "memory_write"; key: string };

/** A run as an agentool ReasoningTrace. What the journal does not know, such as prices, is left out. */
export interface ReasoningTrace {
  trace_id: string;
  agent_id: string;
  session_id: string;
  started_at?: string;
  finished_at?: string;
  input: string;
  output?: string;
  status?: string;
  metadata: object;
  metrics: { total_tokens?: number; total_duration_ms: number; step_count: number; tool_call_count: number };
  steps: (StepBody & { step_id: string; timestamp: string })[];
}

/** The failures that the format has a word for, by their codes. */
const FAILURES: Record<string, string> = {
  "endless-loop": "loop_detected",
  "time-limit": "timeout",
  "prompt-too-long": "context_overflow",
  refusal: "refusal",
};

export function traceOf({ state, events, ofPerson, totals }: RunRecord): ReasoningTrace {
  const { run, workflow, entry, executor, status, error, outputs } = state;
  const { tokens, workMs, waitMs } = totals;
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
    output: hasEnded ? (error?.message ?? state.rune?.output ?? state.messages.at(-1)) : undefined,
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

function stepsFor(event: LoggedEvent, id: string, run: RunState, ofPerson: ReadonlySet<string>): StepBody[] {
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
      const { name, input, output, error, ms } = event;
      const call: StepBody = { type: "tool_call", tool_call: { id, name, arguments: { input, ...event.arguments } } };
      // Earlier releases kept no results.
      if (output === undefined && error === undefined) return [call];
      return [call, { type: "tool_result", tool_result: { call_id: id, output, error, duration_ms: ms } }];
    }
    case "wrote":
      return [{ type: "memory_write", key: event.file }];
    default:
      return [];
  }
}
