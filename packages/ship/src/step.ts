import { type ActionContext, paragraphs } from "@stepwright/engine";
import { withoutModelKeys } from "@stepwright/executors";
import { memoryLock, whileLocked } from "@stepwright/files";
import { InputError, toFailure } from "@stepwright/parser";
import { thisProcess } from "./driver.ts";
import type { ShipHost } from "./host.ts";
import { readLedger, writeLedger } from "./ledger.ts";
import { notify } from "./notify.ts";
import { choicesOf } from "./plan/plan.ts";
import { readShipSettings } from "./settings.ts";
import { type Ending, Pause, type Ship } from "./ship.ts";
import { openSite } from "./site.ts";
import { handOver } from "./worktrees/hand-over.ts";

/** Does a step's work, with the run marked as being driven by this process, and a notice for any stop. */
export async function onShip(run: ActionContext, host: ShipHost, work: (ship: Ship) => Promise<Ending>): Promise<void> {
  const ship = await openShip(run, host);
  const { record } = ship;
  record.driver = thisProcess();
  let ending: Ending;
  try {
    ending = await work(ship);
  } catch (error) {
    const { code, message } = toFailure(error);
    if (ship.signal?.aborted)
      await notify(ship, { event: "interrupted", message: `Go on with \`bmad resume ${run.id}\`.` });
    else await notify(ship, { event: error instanceof Pause ? "paused" : "failed", code, message });
    if (!(error instanceof Pause)) throw error;
    await handOver(ship);
    const remedy = !message.includes("`bmad resume") && `Then go on with \`bmad resume ${run.id}\`.`;
    ending = () => run.block({ code, message: paragraphs(message, remedy) });
  } finally {
    // A program that has stopped the run lives on, and is no longer at work on it.
    if (ship.signal?.aborted) record.driver = null;
    // A story that was cut short stays as it was last saved, and an answer that has not been taken yet stays too.
    if (!run.shift.answer) await ship.save();
  }
  await ending?.();
}

async function openShip(run: ActionContext, host: ShipHost): Promise<Ship> {
  const ledger = readLedger(run.recall);
  if (!ledger)
    throw new InputError("action-order", "This step needs an earlier one with `run: ship.plan`; add it.", {
      file: run.stepFile,
    });
  const [site, settings] = await Promise.all([
    openSite(run.files, host, ledger),
    readShipSettings(run.files, host, choicesOf(run.options), run.options.executor),
  ]);
  const lock = memoryLock();
  // Git sets these for a hook, and they would lead a check's own git to the person's checkout.
  const { GIT_DIR, GIT_INDEX_FILE, GIT_WORK_TREE, ...inherited } = withoutModelKeys(
    host.environment,
    await host.keyVariables(),
  );
  return {
    ...site,
    run,
    host,
    settings,
    signal: run.shift.signal,
    // Test runners take CI to mean that they must neither watch nor write snapshots.
    environment: { CI: "true", ...inherited },
    save: (...stories) => writeLedger(run, site.record, stories),
    landing: (work) => whileLocked(lock, "tip", work),
  };
}
