import type { ProjectFiles } from "@stepwright/files";
import { homeFrame } from "./machine/frame.ts";
import type { RunData } from "./machine/run-data.ts";
import type { Answer, Request, RunEvent } from "./protocol.ts";

export interface ExecutorContext {
  run: string;
  /** Names the step that the run is at. It stays the same through all of that step's requests. */
  step: string;
  files: ProjectFiles;
  signal: AbortSignal | undefined;
  /** The tokens that the run has used before this request. */
  tokensUsed: number;
  /** Tells listeners of streamed text, tool calls, usage and files written. */
  report(event: RunEvent): void;
  /** For a model with little room: the same request, with fewer inputs where that lets its prompt fit in so many bytes. */
  shortened?(bytes: number): Promise<Request>;
}

/** Whoever does the writing and judging. When it throws, the run fails and can be resumed at the same request. */
export interface Executor {
  answer(request: Request, context: ExecutorContext): Promise<Answer>;
}

/** The `step` of an executor's context. */
export function stepNameOf(run: RunData): string {
  const { position } = homeFrame(run);
  return position ? `${position.workflow} ${position.step}` : "";
}
