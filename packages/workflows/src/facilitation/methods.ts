import { posix } from "node:path";
import { findWorkflow } from "@stepwright/catalog";
import type { ProjectFiles } from "@stepwright/files";
import { parseCsv } from "@stepwright/parser";

export interface Method {
  name: string;
  how: string;
  category?: string;
  /** Words of the drafts that it suits. */
  fits?: string;
}

const OWN_METHODS: Method[] = [
  {
    name: "Look back from failure",
    how: "Suppose that this failed a year from now. Tell how, and close the gaps that let it.",
    fits: "risk plan launch scope roadmap mitigation",
  },
  {
    name: "Name the assumptions",
    how: "List what the draft takes for granted, and mark what would sink it if untrue.",
    fits: "vision market business innovation constraints",
  },
  {
    name: "Read it as a newcomer",
    how: "Find each place where someone with no background would have to guess.",
    fits: "summary overview documentation structure polish",
  },
  {
    name: "Make it testable",
    how: "Turn each vague claim into one that could be shown to be false.",
    fits: "requirements criteria success metrics performance security",
  },
  {
    name: "Argue the other side",
    how: "Make the best case against the main choice, and see what survives.",
    fits: "decision vision strategy technology",
  },
  {
    name: "Cut it in half",
    how: "Decide what would go if only half could stay, and whether it should go now.",
    fits: "scope features priorities phases epics",
  },
  {
    name: "Walk the edges",
    how: "Go through the empty, huge, slow, repeated and out-of-order cases.",
    fits: "requirements journey flow data errors interface",
  },
  {
    name: "Ask who is missing",
    how: "Find the people it affects but never mentions, and what they would say.",
    fits: "users personas journey stakeholders accessibility",
  },
  {
    name: "Keep asking why",
    how: "Follow each goal down to the need behind it, and check that the draft serves that.",
    fits: "goals problem vision success",
  },
  {
    name: "Try two other ways",
    how: "Sketch two real alternatives, and compare all three on cost, risk and value.",
    fits: "architecture design decision patterns stack",
  },
  {
    name: "Follow the consequences",
    how: "For each decision, trace what it forces next, and what that forces.",
    fits: "architecture decision dependencies compliance",
  },
  {
    name: "Check against the sources",
    how: "Compare the draft with the inputs, and list what it drops, adds or contradicts.",
    fits: "context validation coverage requirements",
  },
];

/** The project's elicitation methods if it has any installed, else our own. */
export async function methodsOf(files: ProjectFiles): Promise<Method[]> {
  const installed = await findWorkflow(files, "advanced-elicitation");
  const folder = installed && posix.dirname(installed.entry);
  const candidates = [
    ...(folder ? [`${folder}/methods.csv`, `${folder}/assets/methods.csv`] : []),
    ...["_bmad", ".bmad"].map((install) => `${install}/core/tasks/advanced-elicitation-methods.csv`),
  ];
  for (const file of candidates) {
    const rows = parseCsv((await files.read(file)) ?? "", file);
    const methods = rows.flatMap(({ method_name: name, description: how = "", category }) =>
      name ? { name, how, category, fits: category } : [],
    );
    if (methods.length > 0) return methods;
  }
  return OWN_METHODS;
}
