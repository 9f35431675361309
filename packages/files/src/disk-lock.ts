import { mkdir, readdir, rm, stat, utimes, writeFile } from "node:fs/promises";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { StepwrightError } from "@stepwright/parser";
import { errorCode, unlessMissing } from "./disk.ts";
import type { Lock } from "./file-system.ts";
import { fingerprint } from "./fingerprint.ts";

const HEARTBEAT_MS = 5_000;
/** For holders whose process cannot be asked: on another machine, or with an id that has been reused. */
const STALE_MS = 60_000;

/**
 * Locks between processes. A contender leaves a claim file of its own, then holds the lock if no other live claim
 * is there. No two claims share a name, so a dead holder's can be removed at once and without a race, where lock
 * libraries wait for it to go stale.
 */
export function diskLock(folder: string, patienceMs = 15_000): Lock {
  return async (name) => {
    const prefix = `${fingerprint(name)}.`;
    const own = `${prefix}${fingerprint(hostname())}.${process.pid}.${Math.random().toString(36).slice(2)}`;
    const claim = join(folder, own);
    const deadline = Date.now() + patienceMs;
    await mkdir(folder, { recursive: true });

    for (let attempt = 1; ; attempt++) {
      await writeFile(claim, "");
      const rivals = (await readdir(folder)).filter((other) => other.startsWith(prefix) && other !== own);
      const alive = await Promise.all(rivals.map((rival) => keepIfAlive(folder, rival)));
      if (!alive.includes(true)) break;
      await rm(claim);
      if (Date.now() > deadline) {
        throw new StepwrightError("busy", `Another process is working on ${name}; try again when it has finished.`);
      }
      await sleep(Math.random() * Math.min(100, 5 * attempt));
    }

    const heartbeat = setInterval(() => utimes(claim, new Date(), new Date()).catch(() => {}), HEARTBEAT_MS).unref();
    return async () => {
      clearInterval(heartbeat);
      await rm(claim, { force: true });
    };
  };
}

async function keepIfAlive(folder: string, claim: string): Promise<boolean> {
  const [, host, pid] = claim.split(".");
  const touched = (await unlessMissing(stat(join(folder, claim))))?.mtimeMs ?? 0;
  const alive = Date.now() - touched < STALE_MS && (host !== fingerprint(hostname()) || isRunning(Number(pid)));
  // A claim that is gone already may come back under the same name, and then it is not ours to remove.
  if (!alive && touched) await rm(join(folder, claim), { force: true });
  return alive;
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}
