import { DEPRECATED } from "../cues/catalog.ts";

/** The part of the method that a workflow serves. `own` is one that came with no install. */
export type Phase = "analysis" | "planning" | "solutioning" | "implementation" | "anytime" | "own" | "deprecated";

/** By a word of the name, since names last longer than the folders and tables in which releases sort them. */
const PHASES: [Phase, RegExp][] = [
  ["analysis", /\b(?:brainstorm\w*|research|recon|brief|prfaq|idea)\b/],
  ["planning", /\b(?:prd|gdd|ux|spec)\b/],
  ["solutioning", /\b(?:architecture|epics|readiness)\b/],
  ["implementation", /\b(?:sprint|story|dev|build|ship|code-review|walkthrough|qa|retrospective|correct-course)\b/],
];

export function phaseOf({ name, description, entry }: { name: string; description: string; entry: string }): Phase {
  if (DEPRECATED.test(description)) return "deprecated";
  if (!/^(?:[._]|bmad\/|builtin:)/.test(entry)) return "own";
  return PHASES.find(([, word]) => word.test(name))?.[0] ?? "anytime";
}
