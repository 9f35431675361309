import { type ProjectFiles, tidyPath } from "@stepwright/files";
import type { Workflow } from "@stepwright/parser";
import { withMemlog } from "./memlog.ts";

const HELPERS = `Where the text has \`helper: NAME\`, or names a script of this skill, work out that result from the files yourself. \
The scripts are in {skill-root}/scripts if you can run them, but none is needed, and the lack of one is no reason to halt.`;

/** Tells the executor what stands in for a skill's scripts: code for the memlog, and its own work for the rest. */
export async function withoutPython(files: ProjectFiles, workflow: Workflow): Promise<Workflow> {
  if (workflow.source !== "project") return workflow;
  const work = workflow.programs.flatMap(({ instructions }) =>
    instructions.flatMap((each) => (each.op === "work" ? each.text : [])),
  );
  const text = [workflow.guidance, ...work].join("\n");
  const scripts = workflow.folder === "." ? [] : await files.list(tidyPath(workflow.folder, "scripts"));
  const hasHelpers = scripts.some(({ name }) => name.endsWith(".py"));
  const told = hasHelpers ? { ...workflow, guidance: `${workflow.guidance}\n\n${HELPERS}`.trim() } : workflow;
  return /\bmemlog\b/.test(text) ? withMemlog(told) : told;
}
