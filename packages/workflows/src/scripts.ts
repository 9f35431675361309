import { type ProjectFiles, tidyPath } from "@stepwright/files";
import type { Workflow } from "@stepwright/parser";
import { withMemlog } from "./memlog.ts";

const BY_HAND = `This skill's helper scripts are not run here. Where its text has \`by-hand: NAME\`, or one of its files calls a \
script, work out the same result from the files yourself. Its settings are resolved already, and the engine orders its closing instruction.`;

/** Tells the executor what stands in for a skill's scripts: code for the memlog, and its own work for the rest. */
export async function withoutPython(files: ProjectFiles, workflow: Workflow): Promise<Workflow> {
  if (workflow.source !== "project") return workflow;
  const work = workflow.programs.flatMap(({ instructions }) =>
    instructions.flatMap((each) => (each.op === "work" ? each.text : [])),
  );
  const text = [workflow.guidance, ...work].join("\n");
  const scripts = workflow.folder === "." ? [] : await files.list(tidyPath(workflow.folder, "scripts"));
  const hasHelpers = scripts.some(({ name }) => name.endsWith(".py"));
  const told = hasHelpers ? { ...workflow, guidance: `${workflow.guidance}\n\n${BY_HAND}`.trim() } : workflow;
  return /\bmemlog\b/.test(text) ? withMemlog(told) : told;
}
