import { RUN_RUNE } from "@stepwright/catalog";
import type { EngineSetup, RunState as EngineState } from "@stepwright/engine";
import type { EvalResult } from "@stepwright/formats/agentool";
import type { RuneState } from "@stepwright/formats/rune";
import type { ShipState } from "@stepwright/ship";

/** A run as callers see it, and as `--json` prints it. */
export interface RunState extends EngineState {
  /** Only a ship run has this. */
  ship?: ShipState;
  /** Only the run of a Rune workflow has this. */
  rune?: RuneState;
  /** Only the run in which `eval` has had its judging done has this, once it has ended. */
  eval?: EvalResult;
}

/** A limit that lifts sooner than this is simply waited for. */
const SHORT_WAIT_MS = 30_000;

export const describeRun: EngineSetup["describe"] = async (memory, state, options) => {
  if (memory.ship)
    return { ship: (await import("@stepwright/ship")).describeShip(memory, state, options.queue === true) };
  if (memory[RUN_RUNE]) return { rune: (await import("@stepwright/formats/rune")).describeRune(memory) };
  return memory["agentool.result"] ? { eval: memory["agentool.result"] } : undefined;
};

/** Whether resuming would only wait: behind the process that is waiting already, or for long where that is not wanted. */
export function isAsleep({ status, ship }: RunState, waits: boolean): boolean {
  if (status !== "running" || !ship?.wakeAt) return false;
  const left = Date.parse(ship.wakeAt) - Date.now();
  return (ship.activity === "waiting" && left > 0) || (!waits && left > SHORT_WAIT_MS);
}
