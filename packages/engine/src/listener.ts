import { toFailure } from "@stepwright/parser";
import type { Watch } from "./driver.ts";

/** The same watch, whose listener cannot fail a run. `warnings` gets its first fault, for the caller to see. */
export function forgiving<Given extends Watch>(watch: Given, warnings: string[]): Given {
  const note = (error: unknown): void => {
    if (warnings.length === 0)
      warnings.push(`The onEvent listener threw, and the run went on: ${toFailure(error).message}`);
  };
  const onEvent: Watch["onEvent"] = (event) => {
    try {
      const told: unknown = watch.onEvent?.(event);
      if (told instanceof Promise) told.catch(note);
    } catch (error) {
      note(error);
    }
  };
  return watch.onEvent ? { ...watch, onEvent } : watch;
}
