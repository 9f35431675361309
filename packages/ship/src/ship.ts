import { type ActionContext, fenced, paragraphs } from "@stepwright/engine";
import { StepwrightError } from "@stepwright/parser";
import type { ShipHost } from "./host.ts";
import type { ShipSettings } from "./settings.ts";
import type { Site } from "./site.ts";
import type { Story } from "./state.ts";

/** A run while one of its steps is being worked on. */
export interface Ship extends Site {
  run: ActionContext;
  host: ShipHost;
  settings: ShipSettings;
  signal: AbortSignal | undefined;
  /** For the project's commands. */
  environment: ShipHost["environment"];
  /** Journals the run's record, these stories' and what has been told. */
  save(...stories: Story[]): Promise<void>;
  /** Stories land one at a time. */
  landing<T>(work: () => Promise<T>): Promise<T>;
}

/** Something outside the stories needs putting right. The run halts, and `resume` goes on where it was. */
export class Pause extends StepwrightError {
  constructor(code: string, cause: string, output = "") {
    super(code, paragraphs(cause, output && fenced(output.slice(-2_000))));
  }
}

/** What the step comes to once all its work has stopped, such as a request for the caller. */
export type Ending = (() => Promise<never>) | undefined;
