import { protectedIn } from "@stepwright/executors";
import type { ProjectFiles } from "@stepwright/files";
import type { ShipHost } from "./host.ts";
import type { Ledger } from "./ledger.ts";
import { Yard } from "./worktrees/yard.ts";

/** A run's records and its worktrees: all that is needed to keep its work, even once the run has ended. */
export interface Site extends Ledger {
  files: ProjectFiles;
  yard: Yard;
  isProtected(path: string): boolean;
}

export async function openSite(files: ProjectFiles, { environment }: ShipHost, ledger: Ledger): Promise<Site> {
  const [yard, isProtected] = await Promise.all([
    Yard.open(files.root, ledger.record),
    protectedIn(files, environment),
  ]);
  return { ...ledger, files, yard, isProtected };
}
