import { RUN_RUNE } from "@stepwright/catalog";
import type { Memo } from "@stepwright/engine";
import { StepwrightError } from "@stepwright/parser";

/** What a run stores. Later releases must open it, so fields are only ever added. */
export interface RuneRecord {
  version: number;
  /** The ids of the steps, in order. */
  steps: string[];
  /** The step that the pending request is for. */
  asked: string | null;
  /** The `--from` that has been carried out. */
  redone: string | null;
  output: string | null;
}

/** How a step has ended. Each has a memo of its own, so that storing one does not store all again. */
export type Ending = { output: string } | { skipped: string };

/** In the place of an ending, for a step that is to be done again. */
export const AGAIN = false;

export const RECORD: Memo<RuneRecord> = { key: RUN_RUNE };
export const endingOf = (step: string): Memo<Ending | typeof AGAIN> => ({ key: `rune.step.${step}` });

const VERSION = 1;

export function recordFrom(stored: RuneRecord | undefined): RuneRecord {
  if (stored && stored.version > VERSION)
    throw new StepwrightError("newer-run", "A later release of Stepwright stored this run; update to go on with it.");
  return { version: VERSION, steps: [], asked: null, redone: null, output: null, ...stored };
}

/** What the state of a Rune workflow's run has besides any other's. */
export interface RuneState {
  steps: { id: string; status: "pending" | "done" | "skipped"; output: string | null; reason: string | null }[];
  /** The step that the pending request is for. */
  asked: string | null;
  /** Null until the run is complete. */
  output: string | null;
}

export function describeRune(memory: Readonly<Record<string, unknown>>): RuneState {
  const { steps, asked, output } = memory[RECORD.key] as RuneRecord;
  const described = steps.map((id): RuneState["steps"][number] => {
    const ending = memory[endingOf(id).key] as Ending | typeof AGAIN | undefined;
    if (!ending) return { id, status: "pending", output: null, reason: null };
    return "output" in ending
      ? { id, status: "done", output: ending.output, reason: null }
      : { id, status: "skipped", output: null, reason: ending.skipped };
  });
  return { steps: described, asked, output };
}
