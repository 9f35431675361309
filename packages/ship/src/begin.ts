import type { ActionContext } from "@stepwright/engine";
import { whileLocked } from "@stepwright/files";
import { count, InputError, listSome } from "@stepwright/parser";
import { hasNoCode } from "./checks/no-code.ts";
import { refusedAmong, untrusted } from "./checks/trust.ts";
import { checkTwice } from "./checks/verdict.ts";
import type { ShipHost } from "./host.ts";
import { readLedger, writeLedger } from "./ledger.ts";
import { notify } from "./notify.ts";
import { refuseSecondRun } from "./plan/earlier-runs.ts";
import { makePlan } from "./plan/plan.ts";
import { inCode } from "./records/text.ts";
import type { Ending, Ship } from "./ship.ts";
import { syncBranch } from "./worktrees/branches.ts";

const LATER_CHECKS = "This project has no checks yet. Trust those that its stories bring, such as `npm test`?";

/** Settles the stories, their order and the commands. Bad input is refused before anything is stored. */
export async function planRun(run: ActionContext, host: ShipHost): Promise<void> {
  if (readLedger(run.recall)) return;
  const { record, stories, settings, commands, warnings, obstacle } = await makePlan(
    run.files,
    host,
    run.id,
    run.options,
  );
  if (obstacle) return run.halt(obstacle);
  const toBuild = stories.filter(({ outcome }) => outcome === "pending");
  await refuseSecondRun(host, stories, run.id);
  const refused = await refusedAmong(host, run.files.root, commands.claims);
  if (refused.length > 0) {
    const { code, message } = untrusted(refused, "run the same command with --trust");
    throw new InputError(code, message);
  }
  if (record.checks.length === 0 && toBuild.length > 0) {
    run.warn("This project has no check to run, so its stories land as `review`, unverified; give one with --check.");
    record.trustsLaterChecks =
      toBuild.length > 1 && (await host.confirm({ kind: "trust", text: LATER_CHECKS })) === true;
  }
  if (settings.executors.build === "none" && toBuild.length > 0) {
    run.warn("No executor is set, so each request waits for you; name a model or an agent with --executor.");
  }
  for (const warning of warnings) run.warn(warning);
  const ids = listSome(
    toBuild.map(({ id }) => id),
    12,
  );
  run.tell(
    toBuild.length > 0
      ? `${count(toBuild.length, "story", "stories")} to ship on ${record.branch}: ${ids}`
      : "This scope has no story to build.",
  );
  await whileLocked(host.lock, "the start of a ship run", async () => {
    await refuseSecondRun(host, stories, run.id);
    await writeLedger(run, record, stories);
  });
}

/** Proves all that can be proved before the first request. */
export async function prepareRun(ship: Ship): Promise<Ending> {
  const { record, stories, settings, host, run, yard } = ship;
  const halt = async (code: string, message: string): Promise<Ending> => {
    await yard.clear();
    await notify(ship, { event: "halted", code, message });
    return () => run.halt({ code, message });
  };
  const hasWork = stories.some((story) => story.outcome === "pending" && story.lacks.length === 0);
  await ship.save();
  for (const name of hasWork ? new Set(Object.values(settings.executors)) : []) await host.proveExecutor(name, run.id);

  for (const branch of record.builtOn) {
    const tip = await joined(ship, branch);
    if (!tip)
      return halt(
        "unmerged-branch",
        `${branch} has stories that this run needs, and it conflicts with HEAD. Merge or delete it, then run \`bmad ship\` again.`,
      );
    record.tip = tip;
    run.tell(`Building on ${branch}, which is not merged yet.`);
  }
  if (hasWork && record.checks.length + record.setup.length > 0) {
    const { failed, flaky, rewritten } = await checkTwice(ship, record.tip, record.tip);
    const isNew = failed && record.setup.length === 0 && (await hasNoCode(yard.repository, record.tip, yard.paths));
    if (failed && !isNew) {
      const remedy = "Commit a fix, or give --setup if a fresh checkout needs preparing; then run `bmad ship` again.";
      const output = failed.output && `\n\n${failed.output.slice(-2_000)}`;
      return halt(
        "red-base",
        `${inCode(failed.command)} ${failed.fault} on a clean checkout of ${record.tip.slice(0, 7)}, before any work. ${remedy}${output}`,
      );
    }
    if (flaky)
      run.warn(
        `${inCode(flaky.command)} is flaky: on the untouched base it ${flaky.fault}, and passed on a second run.`,
      );
    record.restless = rewritten;
    const checks = record.checks.map(inCode).join(", ");
    if (isNew) run.tell(`There is no code yet, so the first story has to make ${checks} pass.`);
    else if (checks) run.tell(`The untouched base passes ${checks}.`);
  }
  await ship.save();
  await syncBranch(yard, record);
  return undefined;
}

/** A commit that holds both the tip and an earlier run's branch, unless they conflict. */
async function joined({ record: { tip }, yard }: Ship, branch: string): Promise<string | undefined> {
  const { repository } = yard;
  const other = await repository.resolve(`refs/heads/${branch}`);
  if (!other || (await repository.isAncestor(other, tip))) return tip;
  if (await repository.isAncestor(tip, other)) return other;
  return yard.withProver(async (prover) => {
    await prover.load(tip, tip);
    const { exit } = await prover.git.attempt(["merge", "--no-ff", "--no-edit", "-m", `Merge ${branch}`, other]);
    return exit === 0 ? prover.git.resolve("HEAD") : undefined;
  });
}
