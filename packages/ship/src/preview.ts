import type { RunOptions } from "@stepwright/engine";
import type { ProjectFiles } from "@stepwright/files";
import type { ShipHost } from "./host.ts";
import { refuseSecondRun } from "./plan/earlier-runs.ts";
import { makePlan } from "./plan/plan.ts";
import type { Outcome, Role } from "./state.ts";
import { viewOfStories } from "./view.ts";

/** What `bmad ship` would do. */
export interface ShipPreview {
  ship: ShipPlan;
  warnings: string[];
}

export interface ShipPlan {
  /** In the order of work. `needs` has the ids of the unfinished stories that each waits for. */
  stories: { id: string; title: string; outcome: Outcome; reason: string | null; needs: string[] }[];
  /** The repository's root, from the project's. */
  repository: string;
  /** Branches of earlier runs that it would build on. */
  builtOn: string[];
  checks: string[];
  checksFrom: "flag" | "settings" | "found";
  setup: string[];
  executors: Record<Role, string>;
  parallel: number;
  with: string | null;
}

/** Changes nothing, and runs none of the project's commands. */
export async function previewRun(
  files: ProjectFiles,
  host: ShipHost,
  options: Pick<RunOptions, "args" | "set" | "executor" | "choices">,
): Promise<ShipPreview> {
  const plan = await makePlan(files, host, "preview", options);
  const { record, stories, settings, commands, warnings, obstacle } = plan;
  const rival = await refuseSecondRun(host, stories).catch((error: Error) => error.message);
  const ship: ShipPlan = {
    stories: viewOfStories(plan).map(({ id, title, outcome, reason }, index) => {
      const { needs = [], lacks = [] } = stories[index] ?? {};
      const waited = needs.flatMap((need) => stories[need] ?? []).filter((other) => other.outcome === "pending");
      return { id, title, outcome, reason, needs: [...lacks, ...waited.map((other) => other.id)] };
    }),
    repository: record.repository,
    builtOn: record.builtOn,
    checks: commands.checks,
    checksFrom: commands.checksFrom,
    setup: commands.setup,
    executors: settings.executors,
    parallel: settings.parallel,
    with: settings.with ?? null,
  };
  return { ship, warnings: [...warnings, ...(obstacle ? [obstacle.message] : []), ...(rival ? [rival] : [])] };
}
