import type { RunState } from "@stepwright/engine";
import { listSome } from "@stepwright/parser";
import { isAlive } from "./driver.ts";
import { type Ledger, ledgerIn } from "./ledger.ts";
import { type NextCommand, nextCommands } from "./report/next.ts";
import { type Finding, hasLanded, type Outcome, type Proof } from "./state.ts";
import { keptBranch } from "./worktrees/branches.ts";

/** A story of a ship run. */
export interface ShippedStory {
  id: string;
  title: string;
  outcome: Outcome;
  /** What is being done to it, while it is pending. */
  stage: string | null;
  commit: string | null;
  reason: string | null;
  criteria: Proof[];
  changedTests: Record<string, string>;
  /** Those that were deferred, or that parked it. */
  findings: Finding[];
  remarks: string[];
  /** The branch that keeps its unlanded work. */
  kept: string | null;
  /** How often it was sent to the builder. */
  attempts: number;
  tokens: number;
  seconds: number;
}

/** What the state of a ship run has besides any other's. */
export interface ShipState {
  branch: string;
  /** `waiting`: for an answer, or for a usage limit to lift. `dead`: its process is gone, and `resume` goes on. */
  activity: "working" | "waiting" | "dead" | "stopped";
  /** When a usage limit is expected to lift, in ISO time. */
  wakeAt: string | null;
  checks: string[];
  merged: boolean;
  /** The report's path, once there is one. */
  report: string | null;
  stories: ShippedStory[];
  /** What to run now, once the run has come to rest. */
  next: NextCommand[];
}

export function describeShip(
  memory: Readonly<Record<string, unknown>>,
  state: RunState,
  isQueued: boolean,
): ShipState | undefined {
  const ledger = ledgerIn(memory);
  if (!ledger) return undefined;
  const { branch, wakeAt, checks, isMerged, report, driver } = ledger.record;
  // The queue gives the run of a worker that has died to another.
  const whileRunning = isQueued || isAlive(driver) ? (wakeAt ? "waiting" : "working") : "dead";
  const activity = state.status === "running" ? whileRunning : state.status === "waiting" ? "waiting" : "stopped";
  const next = activity === "stopped" && report ? nextCommands(state.run, ledger) : [];
  return { branch, activity, wakeAt, checks, merged: isMerged, report, stories: viewOfStories(ledger), next };
}

export function viewOfStories({ record, stories }: Ledger): ShippedStory[] {
  const views: ShippedStory[] = [];
  for (const story of stories) {
    const { id, title, commit, proofs, changedTests, findings, remarks, builds, tokens, seconds, work } = story;
    // A story comes after all that it needs.
    const stuck = story.needs
      .flatMap((index) => views[index] ?? [])
      .filter(({ outcome }) => outcome === "parked" || outcome === "held");
    const lacking = story.outcome === "pending" ? [...story.lacks, ...stuck.map((other) => other.id)] : [];
    const outcome = lacking.length > 0 ? "held" : story.outcome;
    views.push({
      id,
      title,
      outcome,
      stage: outcome === "pending" ? (work?.stage ?? null) : null,
      commit,
      reason:
        outcome === "held"
          ? `It needs ${listSome(lacking)}, which ${lacking.length > 1 ? "are" : "is"} not done.`
          : story.reason,
      criteria: proofs,
      changedTests,
      findings,
      remarks,
      kept: work?.kept && !hasLanded(story) ? keptBranch(record, story, stories) : null,
      attempts: builds,
      tokens,
      seconds: Math.round(seconds),
    });
  }
  return views;
}
