import { InputError } from "@stepwright/sdk";
import type { Handler } from "../command.ts";
import { describeExport } from "../output/export.ts";
import { present } from "../output/print.ts";

export const policy: Handler = async ({ project, flags: { to = "", json }, args: [action] }) => {
  if (action !== "export") throw new InputError("usage", "Write it like `bmad policy export --to claude-code`.");
  return present(await project.exportPolicy({ to }), json, describeExport);
};
