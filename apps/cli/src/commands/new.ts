import { InputError } from "@stepwright/sdk";
import type { Handler } from "../command.ts";
import { colour, present, safe } from "../output/print.ts";

export const scaffold: Handler = async ({ project, flags, args: [kind, name = ""] }) => {
  if (kind !== "workflow" && kind !== "agent") {
    throw new InputError(
      "usage",
      `There is no kind "${kind}"; write \`bmad new workflow NAME\` or \`bmad new agent NAME\`.`,
    );
  }
  return present(await project.scaffold(kind, name, { force: flags.force }), flags.json, ({ files }) => [
    ...files.map((file) => `${colour.green("Wrote")} ${safe(file)}`),
    `Try it with \`bmad ${kind === "agent" ? "agent" : "run"} ${name}\`, and check your changes with \`bmad validate ${name}\`.`,
  ]);
};
