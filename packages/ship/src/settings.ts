import type { ProjectFiles } from "@stepwright/files";
import { Settings } from "@stepwright/project";
import type { ShipHost } from "./host.ts";
import type { Role, ShipChoices } from "./state.ts";

/** How a run goes. It is read again whenever the run is resumed, so a limit can be raised. */
export interface ShipSettings {
  source: Settings;
  executors: Record<Role, string>;
  parallel: number;
  merges: boolean;
  with: string | undefined;
  subject: string | undefined;
  attempts: number;
  rounds: number;
  /** The built-in review's three reviewers take the place of the one. */
  hasPanel: boolean;
  /** For each check, set-up command and hook. */
  commandSeconds: number;
  story: Allowance;
  run: Allowance;
}

export interface Allowance {
  tokens: number;
  seconds: number;
}

const NO_LIMIT = Number.POSITIVE_INFINITY;

export async function readShipSettings(
  files: ProjectFiles,
  { environment }: Pick<ShipHost, "environment">,
  choices: ShipChoices,
  executor: string,
): Promise<ShipSettings> {
  const source = await Settings.read(files, environment);
  source.refuseNearMisses();
  const [ship, limits] = [source.section("ship"), source.section("limits")];
  const executorFor = (role: Role): string | undefined => choices.executors?.[role] ?? ship.text(`${role}_executor`);
  return {
    source,
    executors: {
      story: executorFor("story") ?? "none",
      build: executorFor("build") ?? executor,
      review: executorFor("review") ?? executor,
    },
    parallel: choices.parallel ?? ship.number("parallel", 1, 32) ?? 1,
    merges: choices.merge ?? false,
    with: choices.with ?? ship.text("with"),
    subject: ship.text("commit_subject"),
    attempts: ship.number("attempts", 1, 6) ?? 3,
    rounds: ship.number("rounds", 1, 6) ?? 3,
    hasPanel: ship.choice("reviewers", ["1", "3"]) === "3",
    commandSeconds: limits.number("timeout", 1, 604_800) ?? 1800,
    story: {
      tokens: limits.number("story_tokens", 1) ?? NO_LIMIT,
      seconds: limits.number("story_time", 1) ?? 7200,
    },
    run: { tokens: limits.number("tokens", 1) ?? 10_000_000, seconds: limits.number("run_time", 1) ?? NO_LIMIT },
  };
}
