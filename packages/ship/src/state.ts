import type { Variables } from "@stepwright/parser";

/** What a ship run stores. Later releases must open it, so fields are only ever added. */
export const STATE_VERSION = 1;

export type Role = "story" | "build" | "review";
export type Outcome = "pending" | "done" | "unverified" | "parked" | "held";

/** What `bmad ship` was given besides the scope. */
export interface ShipChoices {
  /** Commands that must pass. They take the place of the settings' and of those that would be found. */
  checks?: string[];
  /** Commands that make a fresh worktree a working project. */
  setup?: string[];
  /** How many independent stories are built side by side. */
  parallel?: number;
  /** Fast-forwards the person's branch at the end, if that is safe. */
  merge?: boolean;
  /** The project's own workflow that does the building, such as `build-auto` or `dev-story`. */
  with?: string;
  executors?: Partial<Record<Role, string>>;
  /** The repository's folder, where the project holds several. */
  repository?: string;
}

/** Where the stories and their statuses are. Paths count from the project's root. */
export interface Plans {
  /** Null for a spec folder, and for epics that have no tracker. */
  tracker: string | null;
  specFolder: string | null;
  deferredWork: string;
  /** Git does not hold the tracker, or the list of stories. */
  areInPlace: boolean;
  /** Files that only the engine may change, that list first, and the folders that hold stories' files. */
  owned: string[];
  storyFolders: string[];
  /** What git does not hold of the install and the plans. Each builder's worktree gets a copy. */
  carried: string[];
  /** The config's folders, so that a worktree is read as the project was. */
  places: Variables;
}

/** The run as a whole. Each story has a record of its own, so that a step stores no more than it changed. */
export interface RunRecord {
  version: number;
  scope: string;
  /** The repository's root, from the project's. */
  repository: string;
  /** The folder of this run's worktrees. */
  home: string;
  /** Where the person's hooks are. */
  hooks: string;
  branch: string;
  /** The person's branch and commit when the run began. */
  onto: string | null;
  start: string;
  /** Earlier runs' branches that are not merged, and hold stories that this run needs. */
  builtOn: string[];
  /** The last commit that has landed. */
  tip: string;
  plans: Plans;
  checks: string[];
  setup: string[];
  notify: string | null;
  /** The first line of each commit, with `{id}` and `{title}` to fill in, unless the settings give one. */
  subject: string;
  /** The project has no checks yet, and the person has agreed to those that its stories bring. */
  trustsLaterChecks: boolean;
  /** The run began with no code, so each tree's own files say how it is set up. */
  findsSetup: boolean;
  /** Tracked files that the checks rewrite even on the untouched base. */
  restless: string[];
  stories: number;
  seconds: number;
  /** What the pending request is about. */
  asked: { story: number; topic: "stage" | Topic } | null;
  /** The person has had their turn, so commits that have appeared on the branch are theirs. */
  wasHandedOver: boolean;
  /** When a usage limit is expected to lift, in ISO time. */
  wakeAt: string | null;
  /** The executors that met that limit. Others need not wait for it. */
  limited: string;
  /** The process that is working on it. */
  driver: { host: string; pid: number } | null;
  isMerged: boolean;
  report: string | null;
}

/** What the person can be asked about a story. */
export type Topic = "parked" | "spec-checkpoint" | "done-checkpoint" | "limit";

export interface Criterion {
  n: number;
  text: string;
}

export interface Proof {
  n: number;
  evidence: string;
  /** `validated`: it is a test of a story whose tests fail without its code. */
  verdict: "validated" | "uncertain";
}

export interface Finding {
  severity: "high" | "medium" | "low";
  file: string;
  line?: number;
  text: string;
}

export interface Story {
  index: number;
  id: string;
  /** Tells it from every other story of the project, as its id may not. */
  key: string;
  title: string;
  /** Null until it is written. */
  file: string | null;
  /** The stories of this run that it needs, by index, and the ids of unfinished ones that are not in the run. */
  needs: number[];
  lacks: string[];
  /** From a spec folder's list. */
  entry?: { description: string; specCheckpoint: boolean; doneCheckpoint: boolean; invokeDevWith: string };
  /** Whether a story is held follows from the others' outcomes. */
  outcome: Exclude<Outcome, "held">;
  reason: string | null;
  commit: string | null;
  /** The question that is due for it. */
  topic: Topic | null;
  proofs: Proof[];
  changedTests: Record<string, string>;
  findings: Finding[];
  /** What its owner should know, such as a flaky check. */
  remarks: string[];
  tokens: number;
  seconds: number;
  builds: number;
  /** Dropped once it has landed. */
  work: Work | null;
}

export type Stage = "story" | "write" | "workflow" | "build" | "prove" | "review" | "land" | "record";

/** A story that is under way. */
export interface Work {
  stage: Stage;
  /** Which of the builders' worktrees it has. */
  slot: number;
  /** The commit that it is built on, the work so far as a tree, and the commit that keeps that tree. */
  base: string;
  tree: string;
  kept: string | null;
  /** The story's file as the engine wrote or found it. */
  text: string;
  /** The person has edited it in the worktree, at a checkpoint. */
  isRevised: boolean;
  criteria: Criterion[];
  /** The builder's last word. It goes into the story's file, and never to a reviewer. */
  notes: string;
  evidence: Record<string, string>;
  declared: Record<string, string>;
  /** Why it was sent back, and what the person has said. */
  feedback: string | null;
  guidance: string[];
  /** Files that had conflicts when the work was moved onto a newer tip. */
  conflicts: string[];
  /** How the person's checkout looked when the builder began. */
  checkout: Record<string, string> | null;
  /** Its records that are changed where they lie. That is settled as it lands. */
  inPlace?: string[];
  /** The nested run of `--with` in the worktree, and its pending request. */
  nested: { run: string; request: string } | null;
  tally: Tally;
  review: ReviewRecord;
}

/** Counted since the story began, or since the person last answered for it. */
export interface Tally {
  sends: number;
  failures: number;
  rounds: number;
  /** Replies in a row that were no review, and usage limits in a row. */
  silences: number;
  limits: number;
  /** Requests in a row that failed for no fault of the story. */
  outages: number;
  /** The last failure with its tree, as a fingerprint. */
  lastFailure: string | null;
  /** What the story had used before. */
  tokens: number;
  seconds: number;
}

export interface ReviewRecord {
  /** The tree that the last round judged, and its serious findings. */
  tree: string | null;
  open: Finding[];
  /** Serious findings that a later round let go, with their file's content then. Null: it was withdrawn unmended. */
  closed: { finding: Finding; content: string | null }[];
  /** How many reviewers of this round have answered, and what they found. */
  heard: number;
  found: Finding[];
}

export function freshTally({ tokens, seconds }: Story): Tally {
  return { sends: 0, failures: 0, rounds: 0, silences: 0, limits: 0, outages: 0, lastFailure: null, tokens, seconds };
}

export function hasLanded({ outcome }: Story): boolean {
  return outcome === "done" || outcome === "unverified";
}

/** Whether no story may go on until the person has answered for this one. */
export function stopsAll({ topic }: Story): boolean {
  return topic === "done-checkpoint" || topic === "limit";
}

/** Counts a request to the builder, or takes one back. */
export function countSend(story: Story, { stage, tally }: Work, amount = 1): void {
  if (stage !== "build") return;
  tally.sends += amount;
  story.builds += amount;
}
