import { InputError } from "@stepwright/sdk";
import type { Handler } from "../command.ts";
import { follow } from "../follow.ts";
import { describeExport, wrote } from "../output/export.ts";
import { present, printExactly, safe } from "../output/print.ts";
import { startOptions } from "./run.ts";

export const agent: Handler = (invocation) => {
  const [name = "", ...args] = invocation.args;
  if (name === "compile") return compile(invocation);
  if (name === "export") return exportTo(invocation);
  return follow(invocation, (watch) =>
    invocation.project.run("builtin:agent", { ...startOptions(invocation.flags), as: name, args, ...watch }),
  );
};

const compile: Handler = async ({ project, flags: { set, out, force, json }, args }) => {
  const compiled = await project.compileAgent(subjectOf(args, "compile librarian.agent.yaml"), { set, out, force });
  return present(compiled, json, ({ text, files }) => (out ? wrote(files) : [safe(text).trimEnd()]), printExactly);
};

const exportTo: Handler = async ({ project, flags: { to = "", set, out, force, json }, args }) => {
  const exported = await project.exportAgent(subjectOf(args, "export pm --to claude-code"), { to, set, out, force });
  return present(exported, json, describeExport);
};

function subjectOf([, subject, ...more]: string[], example: string): string {
  if (subject && more.length === 0) return subject;
  throw new InputError("usage", `This takes one persona; write it like \`bmad agent ${example}\`.`);
}
