import type { ActionContext, Memo } from "@stepwright/engine";
import { InputError } from "@stepwright/parser";
import { type RunRecord, STATE_VERSION, type Story } from "./state.ts";

const RUN: Memo<RunRecord> = { key: "ship" };
const storyMemo = (index: number): Memo<Story> => ({ key: `ship.story.${index}` });

export interface Ledger {
  record: RunRecord;
  stories: Story[];
}

/** A ship run's records, as copies that may be changed. Undefined for any other run. */
export function readLedger(recall: ActionContext["recall"]): Ledger | undefined {
  const record = recall(RUN);
  if (!record) return undefined;
  if (record.version > STATE_VERSION) {
    const message = `This ship run is version ${record.version}, and this Stepwright reads version ${STATE_VERSION}; upgrade it.`;
    throw new InputError("newer-format", message);
  }
  const stories = Array.from({ length: record.stories }, (_, index) => recall(storyMemo(index)) ?? []).flat();
  return structuredClone({ record, stories });
}

export function ledgerIn(memory: Readonly<Record<string, unknown>>): Ledger | undefined {
  return readLedger(<T>({ key }: Memo<T>) => memory[key] as T | undefined);
}

/** Journals the run's record and these stories', all or nothing. */
export function writeLedger(run: ActionContext, record: RunRecord, stories: readonly Story[]): Promise<void> {
  run.remember(RUN, record);
  for (const story of stories) run.remember(storyMemo(story.index), story);
  return run.shift.checkpoint();
}
