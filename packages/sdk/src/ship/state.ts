import type { EngineSetup, RunState as EngineState } from "@stepwright/engine";
import type { ShipState } from "@stepwright/ship";

/** A run as callers see it, and as `--json` prints it. */
export interface RunState extends EngineState {
  /** Only a ship run has this. */
  ship?: ShipState;
}

/** A limit that lifts sooner than this is simply waited for. */
const SHORT_WAIT_MS = 30_000;

export const describeRun: EngineSetup["describe"] = async (memory, state, options) =>
  memory.ship
    ? { ship: (await import("@stepwright/ship")).describeShip(memory, state, options.queue === true) }
    : undefined;

/** Whether resuming would only wait: behind the process that is waiting already, or for long where that is not wanted. */
export function isAsleep({ status, ship }: RunState, waits: boolean): boolean {
  if (status !== "running" || !ship?.wakeAt) return false;
  const left = Date.parse(ship.wakeAt) - Date.now();
  return (ship.activity === "waiting" && left > 0) || (!waits && left > SHORT_WAIT_MS);
}
