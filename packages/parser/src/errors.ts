/** Where in a person's files something is. Paths are relative to the project root; lines count from 1. */
export interface Place {
  file?: string;
  line?: number;
}

/** An error as plain data, the way it is stored and printed. The message ends with the remedy. */
export interface Failure extends Place {
  code: string;
  message: string;
  /** For a limit that will lift: when to try again, as an ISO time, where that is known. */
  retryAt?: string;
}

/** A fault in a workflow's files. A run goes on past a warning. */
export interface Problem {
  severity: "error" | "warning";
  code: string;
  file: string;
  line: number;
  message: string;
  remedy: string;
}

/** Something broke that the person can be told about in a sentence. */
export class StepwrightError extends Error {
  override readonly name: string = "StepwrightError";
  readonly code: string;
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly retryAt?: string | undefined;

  constructor(code: string, message: string, place: Place & Pick<Failure, "retryAt"> = {}) {
    super(message);
    this.code = code;
    this.file = place.file;
    this.line = place.line;
    if (place.retryAt) this.retryAt = place.retryAt;
  }
}

/** Wrong usage or an unusable file. Trying again will not help until the input changes. */
export class InputError extends StepwrightError {
  override readonly name: string = "InputError";
}

/** A failure in one line, for where it is only a warning. */
export function describeFailure({ file, line, message }: Failure): string {
  return file ? `${file}${line ? `:${line}` : ""}: ${message}` : message;
}

/** Any thrown value as a failure. */
export function toFailure(error: unknown): Failure {
  if (error instanceof StepwrightError) {
    const { code, message, file, line, retryAt } = error;
    return { code, message, ...(file && { file }), ...(line && { line }), ...(retryAt && { retryAt }) };
  }
  return { code: "unexpected", message: error instanceof Error ? error.message : String(error) };
}
