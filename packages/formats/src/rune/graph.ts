import type { WorkflowGraph } from "@stepwright/catalog";
import type { ProjectFiles } from "@stepwright/files";
import type { Workflow } from "@stepwright/parser";
import { openRune } from "./open.ts";

/** An edge leads from a step to each that waits for it. A faulty workflow is drawn too: that is how a circle is seen. */
export async function graphOfRune(files: ProjectFiles, { name, entry }: Workflow): Promise<WorkflowGraph> {
  const { steps, problems } = await openRune(files, entry);
  const errors = problems.filter(({ severity }) => severity === "error");
  const firsts = steps.filter(({ needs }) => needs.length === 0).map(({ id }) => id);
  return {
    workflow: name,
    first: firsts[0] ?? null,
    firsts,
    steps: steps.map(({ id, agent }) => {
      const next = steps.filter(({ needs }) => needs.includes(id));
      const edges = next.map(({ id: to, condition }) => ({ to, ...(condition && { label: condition.text }) }));
      return { file: id, title: agent, menu: [], next: next.map((step) => step.id), edges };
    }),
    ...(errors.length > 0 && { warnings: errors.map(({ file, line, message }) => `${file}:${line}: ${message}`) }),
  };
}
