/** One assertion's part of an EvalResult. */
export interface AssertionResult {
  assertion_type: string;
  passed: boolean;
  score: number;
  reason: string;
}

/** An agentool EvalResult. */
export interface EvalResult {
  eval_id: string;
  case_id: string;
  /** The run that was judged. */
  trace_id: string;
  passed: boolean;
  /** The mean of the assertions' scores. */
  composite_score: number;
  /** The executor that judged what code could not, if one did. */
  judge_model: string | null;
  evaluated_at: string;
  assertion_results: AssertionResult[];
}

export type Heading = Omit<EvalResult, "passed" | "composite_score" | "assertion_results">;

export function verdict(type: string, passed: boolean, reason: string): AssertionResult {
  return { assertion_type: type, passed, score: Number(passed), reason };
}

export function resultOf(heading: Heading, results: AssertionResult[]): EvalResult {
  const { judge_model, evaluated_at, ...ids } = heading;
  const mean = results.reduce((sum, { score }) => sum + score, 0) / results.length;
  return {
    ...ids,
    passed: results.every(({ passed }) => passed),
    composite_score: Math.round(mean * 1000) / 1000,
    judge_model,
    evaluated_at,
    assertion_results: results,
  };
}
