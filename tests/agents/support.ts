import { openProject } from "../../packages/sdk/src/index.ts";
import { CONFIG, planWorkflow, tempProject } from "../support/projects.ts";

export const KEEPER = "agents/keeper.agent.yaml";

export const OWN_ITEM = `    - trigger: SU or fuzzy match on summarise
      description: "[SU] Summarise: the books in a page"
      action: "#summary"
`;

/** A persona with no findings. Its menu is last, so that a test can add items. */
export function keeper(items = "") {
  return `agent:
  metadata:
    id: keeper
    name: Kit
    title: Bookkeeper
    icon: "📒"
    module: custom
  persona:
    role: Keeps the books.
    identity: Has closed forty year ends.
    communication_style: Dry and exact.
    principles:
      - Every figure has a receipt.
      - Round only at the end.
      - Reconcile before reporting.
  critical_actions:
    - Give amounts in euros, {user_name}.
  prompts:
    - id: summary
      content: Summarise the books for {project_name}.
  menu:
${OWN_ITEM}${items}`;
}

export function item(code, words, handler) {
  return `    - trigger: ${code} or fuzzy match on ${words}\n      description: "[${code}] ${words.replaceAll("-", " ")}"\n      ${handler}\n`;
}

export async function projectWith(files = {}) {
  const root = await tempProject({ ...CONFIG, ...planWorkflow(1), [KEEPER]: keeper(), ...files });
  return { root, project: await openProject(root) };
}

/** Gives each answer in turn, each from a project opened afresh, as a new process would. */
export async function say(root, state, ...answers) {
  let now = state;
  for (const answer of answers) {
    const project = await openProject(root);
    now = await project.answer(now.run, now.request.id, typeof answer === "string" ? { text: answer } : answer);
  }
  return now;
}

export const labels = (state) => state.request.options.map(({ label }) => label);
