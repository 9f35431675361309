import type { Repository } from "@stepwright/git";
import { InputError, listSome } from "@stepwright/parser";
import type { ShipHost } from "../host.ts";
import { ledgerIn } from "../ledger.ts";
import { TRAILERS } from "../records/commit-message.ts";
import { hasLanded, type Story } from "../state.ts";
import { BRANCH_PREFIX } from "../worktrees/branches.ts";

/** A story's commit on the branch of an earlier run. */
export interface Landing {
  branch: string;
  commit: string;
  outcome: "done" | "unverified";
}

/** By their keys, the stories on runs' branches that HEAD does not contain. */
export async function unmergedLandings(repository: Repository): Promise<Map<string, Landing>> {
  const pattern = `refs/heads/${BRANCH_PREFIX}*`;
  const listing = ["for-each-ref", "--no-merged=HEAD", "--sort=committerdate", "--format=%(refname:lstrip=2)", pattern];
  // A name with a dash keeps a story's unlanded work.
  const branches = (await repository.run(listing)).split("\n").filter((name) => name && !name.includes("-"));
  const trailer = (key: string): string => `%(trailers:key=${key},valueonly,separator=%x20)`;
  const format = `--format=%H%x09${trailer(TRAILERS.key)}%x09${trailer(TRAILERS.outcome)}`;
  const landings = new Map<string, Landing>();
  for (const branch of branches) {
    for (const line of (
      await repository.run(["log", "--no-show-signature", format, `HEAD..refs/heads/${branch}`, "--"])
    ).split("\n")) {
      const [commit = "", key, outcome] = line.split("\t");
      if (key) landings.set(key, { branch, commit, outcome: outcome === "done" ? "done" : "unverified" });
    }
  }
  return landings;
}

/** The stories that a run with this memory has yet to land. None, if it is no run of `ship`. */
export function stillToShip(memory: Readonly<Record<string, unknown>>): Story[] {
  return ledgerIn(memory)?.stories.filter((story) => !hasLanded(story)) ?? [];
}

/** Throws if a run that is not finished is still to build one of these stories. */
export async function refuseSecondRun(host: ShipHost, stories: readonly Story[], own?: string): Promise<void> {
  const wanted = new Set(stories.filter((story) => !hasLanded(story)).map(({ key }) => key));
  for (const [run, memory] of await host.unfinished()) {
    const shared = stillToShip(memory).filter(({ key }) => wanted.has(key));
    if (run === own || shared.length === 0) continue;
    const message = `Run ${run} is shipping ${listSome(shared.map(({ id }) => id))} already; go on with \`bmad resume ${run}\`, or end it with \`bmad cancel ${run}\`.`;
    throw new InputError("already-shipping", message);
  }
}
