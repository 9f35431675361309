import type { ShippedStory, ShipState } from "@stepwright/ship";
import { type AssertionResult, type EvalResult, resultOf, verdict } from "./result.ts";

/** An EvalResult for each story of a ship run that has come to rest. It passes exactly when the story is done. */
export function verdictsOf(run: string, { stories, checks }: ShipState, at: string): EvalResult[] {
  return stories
    .filter(({ outcome }) => outcome !== "pending")
    .map((story) => {
      const heading = { eval_id: "ship", case_id: story.id, trace_id: run, judge_model: null, evaluated_at: at };
      return resultOf(heading, [outcomeOf(story, checks), ...criteriaOf(story)]);
    });
}

function outcomeOf({ outcome, commit, reason }: ShippedStory, checks: readonly string[]): AssertionResult {
  const parts = [
    `The story is ${outcome}.`,
    reason,
    commit && `Commit: ${commit}.`,
    outcome === "done" && checks.length > 0 && `Checks: ${checks.join("; ")}.`,
  ];
  return verdict("story_outcome", outcome === "done", parts.filter(Boolean).join(" "));
}

/** Evidence that no test run has borne out counts half. */
function criteriaOf({ criteria, outcome }: ShippedStory): AssertionResult[] {
  return criteria.map(({ n, evidence, verdict: found }) => ({
    assertion_type: "acceptance_criterion",
    passed: outcome === "done",
    score: outcome !== "done" ? 0 : found === "validated" ? 1 : 0.5,
    reason: `Criterion ${n} is ${found}: ${evidence}`,
  }));
}
