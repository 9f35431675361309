import type { Action } from "@stepwright/engine";
import agentGreet from "../../builtin/agent/steps/step-01-greet.md?raw";
import agentMenu from "../../builtin/agent/steps/step-02-menu.md?raw";
import agentEntry from "../../builtin/agent/workflow.md?raw";
import builderFormat from "../../builtin/agent-builder/data/format.md?raw";
import createName from "../../builtin/agent-builder/steps-c/step-01-name.md?raw";
import createPurpose from "../../builtin/agent-builder/steps-c/step-02-purpose.md?raw";
import createPersona from "../../builtin/agent-builder/steps-c/step-03-persona.md?raw";
import createMenu from "../../builtin/agent-builder/steps-c/step-04-menu.md?raw";
import createDraft from "../../builtin/agent-builder/steps-c/step-05-draft.md?raw";
import createWrite from "../../builtin/agent-builder/steps-c/step-06-write.md?raw";
import editLoad from "../../builtin/agent-builder/steps-e/step-01-load.md?raw";
import editChanges from "../../builtin/agent-builder/steps-e/step-02-changes.md?raw";
import editDraft from "../../builtin/agent-builder/steps-e/step-03-draft.md?raw";
import editWrite from "../../builtin/agent-builder/steps-e/step-04-write.md?raw";
import validateCheck from "../../builtin/agent-builder/steps-v/step-01-check.md?raw";
import validateReview from "../../builtin/agent-builder/steps-v/step-02-review.md?raw";
import builderEntry from "../../builtin/agent-builder/workflow.md?raw";

export const AGENT_FILES: [path: string, text: string][] = [
  ["builtin:agent-builder/data/format.md", builderFormat],
  ["builtin:agent-builder/steps-c/step-01-name.md", createName],
  ["builtin:agent-builder/steps-c/step-02-purpose.md", createPurpose],
  ["builtin:agent-builder/steps-c/step-03-persona.md", createPersona],
  ["builtin:agent-builder/steps-c/step-04-menu.md", createMenu],
  ["builtin:agent-builder/steps-c/step-05-draft.md", createDraft],
  ["builtin:agent-builder/steps-c/step-06-write.md", createWrite],
  ["builtin:agent-builder/steps-e/step-01-load.md", editLoad],
  ["builtin:agent-builder/steps-e/step-02-changes.md", editChanges],
  ["builtin:agent-builder/steps-e/step-03-draft.md", editDraft],
  ["builtin:agent-builder/steps-e/step-04-write.md", editWrite],
  ["builtin:agent-builder/steps-v/step-01-check.md", validateCheck],
  ["builtin:agent-builder/steps-v/step-02-review.md", validateReview],
  ["builtin:agent-builder/workflow.md", builderEntry],
  ["builtin:agent/steps/step-01-greet.md", agentGreet],
  ["builtin:agent/steps/step-02-menu.md", agentMenu],
  ["builtin:agent/workflow.md", agentEntry],
];

/** Each is loaded when it is first run, so that a run with no persona does not wait for them. */
export const AGENT_ACTIONS: Record<string, Action> = {
  "agent.greet": async (run) => (await import("./conversation.ts")).greet(run),
  "agent.take-turn": async (run) => (await import("./conversation.ts")).takeTurn(run),
  "agent.claim-name": async (run) => (await import("./builder.ts")).claimName(run),
  "agent.load": async (run) => (await import("./builder.ts")).loadPersona(run),
  "agent.write": async (run) => (await import("./builder.ts")).writePersona(run),
};
