import { Pause, type Ship } from "../ship.ts";
import { claimsTo, topFiles } from "./choose.ts";
import { findChecks, findSetup } from "./find.ts";
import { refusedAmong, untrusted } from "./trust.ts";
import { checkTwice } from "./verdict.ts";

/** A project that had no checks may have got its first from a story. From then on they are fixed. */
export function lookForChecks(ship: Ship): Promise<void> {
  const { record, yard, host, run } = ship;
  return ship.landing(async () => {
    if (record.checks.length > 0 || record.tip === record.start) return;
    const top = await topFiles(yard.repository, record.tip, yard.paths);
    const checks = await findChecks(top);
    if (checks.length === 0) return;
    const found = record.setup.length > 0 ? [] : await findSetup(top);
    const claims = claimsTo(checks, found, record.notify);
    const refused = record.trustsLaterChecks ? [] : await refusedAmong(host, run.files.root, claims);
    if (refused.length > 0) {
      const { code, message } = untrusted(refused, `go on with \`bmad resume ${run.id} --trust\``);
      throw new Pause(code, message);
    }
    const commands = { checks, setup: [...record.setup, ...found] };
    const { failed, rewritten } = await checkTwice(
      { ...ship, record: { ...record, ...commands } },
      record.tip,
      record.tip,
    );
    if (failed) {
      const cause = `The project now has checks, and \`${failed.command}\` ${failed.fault} on ${record.branch}. Commit a fix on that branch, and switch back.`;
      throw new Pause("red-base", cause, failed.output);
    }
    Object.assign(record, commands, { restless: rewritten });
    run.tell(`From here on, stories are checked with ${checks.map((check) => `\`${check}\``).join(", ")}.`);
    await ship.save();
  });
}
