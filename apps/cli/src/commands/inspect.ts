import { toMermaid, type Validation } from "@stepwright/sdk";
import type { Handler } from "../command.ts";
import { colour, plural, present, safe } from "../output/print.ts";

export const graph: Handler = async ({ project, flags, args: [workflow = ""] }) =>
  present(await project.graph(workflow), flags.json, (found) => [safe(toMermaid(found)).trimEnd()]);

export const validate: Handler = async ({ project, flags, args }) => {
  const validation = await project.validate(args);
  present(validation, flags.json, describe);
  return validation.problems.some(({ severity }) => severity === "error") ? 1 : 0;
};

function describe({ workflows, problems }: Validation): string[] {
  const errors = problems.filter(({ severity }) => severity === "error").length;
  const totals =
    problems.length > 0 ? `${plural(errors, "error")}, ${plural(problems.length - errors, "warning")}` : "no problems";
  return [
    ...problems.flatMap(({ severity, file, line, message, remedy, excerpt }) => [
      `${safe(file)}:${line}: ${(severity === "error" ? colour.red : colour.yellow)(severity)}: ${safe(message)}`,
      ...(excerpt ? [colour.dim(`  ${line} | ${safe(excerpt)}`)] : []),
      `  ${safe(remedy)}`,
      "",
    ]),
    `${plural(workflows.length, "workflow")} checked: ${totals}.`,
  ];
}
