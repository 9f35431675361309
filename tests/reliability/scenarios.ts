import { CONFIG, planWorkflow } from "../support/projects.ts";

const SPRINT = {
  "plan/epics.md":
    "## Epic 1: Accounts\n\n### Story 1.1: Open\n\nAs a saver, I want an account.\n\n**Given** a name\n**Then** it opens\n",
  "impl/sprint-status.yaml": "development_status:\n  epic-1: backlog # first\n  1-1-open: backlog\n",
};

const NESTED = {
  ...planWorkflow(3),
  "workflows/outer/workflow.yaml":
    "name: outer\ndefault_output_file: '{output_folder}/outer.md'\ntemplate: ./template.md\n",
  "workflows/outer/template.md": "# Outer\n\nOwner: {{owner}}.\n\n{{summary}}\n",
  "workflows/outer/instructions.xml": `<workflow>
    <step n="1" goal="Start"><ask>Who owns it?</ask><template-output>owner</template-output></step>
    <step n="2" goal="Plan"><invoke-workflow>workflows/plan/workflow.md</invoke-workflow><template-output>summary</template-output></step>
  </workflow>`,
};

export const SCENARIOS = {
  "create-story": { files: { ...CONFIG, ...SPRINT }, workflow: "create-story", options: {} },
  "create-story over an old one": {
    files: { ...CONFIG, ...SPRINT, "impl/1-1-open.md": "My notes.\n" },
    workflow: "create-story",
    options: { args: ["1.1"], force: true },
  },
  "create-story that plans the sprint first": {
    files: { ...CONFIG, "plan/epics.md": SPRINT["plan/epics.md"] },
    workflow: "create-story",
    options: { yolo: true },
  },
  "a nested workflow with party mode, slots and a rewrite": {
    files: { ...CONFIG, ...NESTED },
    workflow: "outer",
    options: { executor: "host" },
  },
};

/** The same answer to the same request, whatever happened on the way to it. */
export function answerTo({ request: { id, kind, options = [], draft }, position }) {
  const keys = options.map(({ key }) => key);
  if (kind === "work") {
    const isRewrite = position.step.includes("step-03");
    return {
      text: `Did ${id}.`,
      content: `${position.step.includes("step-02") && draft ? "Partied" : "Part"} ${id}`,
      replace: isRewrite,
    };
  }
  if (position.step.includes("step-02") && keys.includes("P") && !draft.startsWith("Partied")) return { text: "P" };
  return { text: ["C", "Y"].find((key) => keys.includes(key)) ?? "Dev" };
}

/** Backups are named after their run. */
export function withoutRunIds(files) {
  return Object.fromEntries(
    Object.entries(files).map(([path, text]) => [path.replace(/\.\w{6}(-\d+)?\.bak$/, "$1.bak"), text]),
  );
}
