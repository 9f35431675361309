import { toMermaid, type Validation } from "@stepwright/sdk";
import type { Handler } from "../command.ts";
import { colour, plural, present, printExactly, safe } from "../output/print.ts";

export const graph: Handler = async ({ project, flags, args: [workflow = ""] }) =>
  present(await project.graph(workflow), flags.json, (found) => [safe(toMermaid(found)).trimEnd()], printExactly);

export const validate: Handler = async ({ project, flags, args }) => {
  const validation = await project.validate(args);
  present(validation, flags.json, describe);
  return validation.problems.some(({ severity }) => severity === "error") ? 1 : 0;
};

function describe({ workflows, agents, definitions = [], problems }: Validation): string[] {
  const errors = problems.filter(({ severity }) => severity === "error").length;
  const totals =
    problems.length > 0 ? `${plural(errors, "error")}, ${plural(problems.length - errors, "warning")}` : "no problems";
  const checked = [
    ...(workflows.length > 0 || agents.length + definitions.length === 0 ? [plural(workflows.length, "workflow")] : []),
    ...(agents.length > 0 ? [plural(agents.length, "agent")] : []),
    ...(definitions.length > 0 ? [plural(definitions.length, "definition")] : []),
  ];
  return [
    ...problems.flatMap(({ severity, file, line, message, remedy, excerpt }) => [
      `${safe(file)}:${line}: ${(severity === "error" ? colour.red : colour.yellow)(severity)}: ${safe(message)}`,
      ...(excerpt ? [colour.dim(`  ${line} | ${safe(excerpt)}`)] : []),
      `  ${safe(remedy)}`,
      "",
    ]),
    // A long list of passes would bury what needs attention.
    ...agents
      .filter(({ areas }) => agents.length === 1 || Object.values(areas).some((result) => result !== "PASS"))
      .map(byArea),
    `${checked.join(" and ")} checked: ${totals}.`,
  ];
}

function byArea({ name, areas }: Validation["agents"][number]): string {
  const paint = { PASS: colour.green, WARNING: colour.yellow, FAIL: colour.red };
  const results = Object.entries(areas).map(([area, result]) => `${area} ${paint[result](result)}`);
  return `${safe(name)}: ${results.join(", ")}`;
}
