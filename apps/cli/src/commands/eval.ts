import type { Evaluation } from "@stepwright/sdk";
import type { Handler } from "../command.ts";
import { colour, present, safe } from "../output/print.ts";

export const evaluate: Handler = async ({ project, flags, args: [evalCase = "", run = ""] }) => {
  const evaluation = await project.eval(evalCase, run, { executor: flags.executor });
  present(evaluation, flags.json, describe);
  if (evaluation.judging?.status === "waiting") return 3;
  return evaluation.passed ? 0 : 1;
};

function describe({ assertion_results: results, judging, case_id, trace_id, passed }: Evaluation): string[] {
  if (judging?.request) {
    const answer = `bmad answer ${judging.run} ${judging.request.id} "PASS or FAIL, and why"`;
    return [safe(judging.request.prompt), "", `Answer with: ${answer}`];
  }
  const held = `${results.filter((each) => each.passed).length} of ${results.length} hold`;
  return [
    ...results.map(
      (each) =>
        `${each.passed ? colour.green("pass") : colour.red("FAIL")}  ${each.assertion_type}: ${safe(each.reason)}`,
    ),
    "",
    judging
      ? `The judging is not finished; go on with \`bmad resume ${judging.run}\`.`
      : `Run ${trace_id} ${passed ? "passes" : "fails"} ${safe(case_id)}: ${held}.`,
  ];
}
