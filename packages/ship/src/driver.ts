import { hostname } from "node:os";
import { isRunning } from "@stepwright/files";
import type { RunRecord } from "./state.ts";

export function thisProcess(): RunRecord["driver"] {
  return { host: hostname(), pid: process.pid };
}

/** A process on another machine cannot be asked, and is taken to be. */
export function isAlive(driver: RunRecord["driver"]): boolean {
  return driver !== null && (driver.host !== hostname() || isRunning(driver.pid));
}
