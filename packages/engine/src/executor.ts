import type { ProjectFiles } from "@stepwright/files";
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
}

/** Whoever does the writing and judging. When it throws, the run fails and can be resumed at the same request. */
export interface Executor {
  answer(request: Request, context: ExecutorContext): Promise<Answer>;
}
