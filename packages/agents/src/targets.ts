import { posix } from "node:path";
import { openWorkflow } from "@stepwright/catalog";
import { findLinked } from "@stepwright/files";
import { fillVariables, InputError, type Workflow } from "@stepwright/parser";
import type { Agent, Home, MenuItem } from "./agent.ts";
import { variablesFor } from "./home.ts";

/** What choosing a menu item comes to. `files` are those that it passes along. */
export type Target =
  | { kind: "workflow"; workflow: Workflow; instruction: string; files: PassedFiles }
  | { kind: "prompt"; text: string; files: PassedFiles }
  | { kind: "unavailable"; code: string; message: string; remedy: string };

type PassedFiles = { data?: string; template?: string };

const INVOKES_SKILL = /^(?:invoke|run|use) (?:the )?`([\w:-]+)` skill\b/i;

export async function targetOf(home: Home, agent: Agent, item: MenuItem): Promise<Target> {
  const { exec, workflow, action, data, tmpl, "validate-workflow": checked } = item.attributes;
  const variables = await variablesFor(home, agent);
  const from = { file: agent.file, folder: posix.dirname(agent.file) };
  const unavailable = (code: string, message: string, remedy: string): Target => ({
    kind: "unavailable",
    code,
    message,
    remedy,
  });
  if ([exec, workflow, action, checked].some((handler) => /^(?:skill:)?todo$/i.test(handler ?? ""))) {
    return unavailable("todo-item", "is marked todo, and is not built yet", "Point it at a workflow, or take it out.");
  }

  const files: PassedFiles = {};
  for (const [key, path] of [
    ["data", data],
    ["template", tmpl],
  ] as const) {
    if (!path) continue;
    files[key] = await findLinked(home.files, fillVariables(path, variables), from);
    if (!files[key])
      return unavailable("missing-target", `needs ${path}, which does not exist`, "Create it, or correct the path.");
  }

  const prompt = action?.startsWith("#") ? agent.prompts.find(({ id }) => id === action.slice(1))?.content : action;
  if (action && !prompt) {
    return unavailable(
      "missing-prompt",
      `uses the prompt ${action}, which is not defined`,
      "Add it under `prompts`, or correct the id.",
    );
  }
  const text = fillVariables(prompt ?? "", variables);
  const named = exec ?? workflow ?? checked ?? INVOKES_SKILL.exec(text)?.[1];
  if (!named) {
    return prompt || files.template || files.data
      ? {
          kind: "prompt",
          text: text || `Do this, with the file that goes with it: ${item.description}`,
          files,
        }
      : unavailable("no-handler", "does not say what to do", "Give it an action, or a workflow to run.");
  }

  try {
    const opened = await openWorkflow(home.files, fillVariables(named, variables), { from, overrides: home.given });
    if (named !== checked) return { kind: "workflow", workflow: opened, instruction: text, files };
    const task = `Check the document that ${opened.name} wrote against ${opened.folder}/checklist.md, and report each point that it fails. Ask which document is meant if that is unclear.`;
    return { kind: "prompt", text: task, files };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (error.code === "unknown-workflow" && error.file === agent.file) {
      return unavailable("missing-target", `runs ${named}, which is not installed`, "Install it, or correct the item.");
    }
    const place = [error.file, error.line].filter(Boolean).join(":");
    return unavailable("broken-target", `runs ${named}, which cannot be opened`, `${place}: ${error.message}`);
  }
}
