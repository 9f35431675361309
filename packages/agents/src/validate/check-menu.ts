import { type Agent, HANDLERS, type Home, type MenuItem } from "../agent.ts";
import { isStandard, RESERVED_CODES } from "../menu.ts";
import { SHOWN_CODE } from "../read/items.ts";
import { targetOf } from "../targets.ts";
import { type Finding, Findings } from "./finding.ts";

const nameOf = ({ code, phrases }: MenuItem): string => `The item ${code || phrases[0] || "here"}`;

/** What holds for a menu in any form: each item can be told from the others, and leads somewhere. */
export async function checkMenu(home: Home, agent: Agent): Promise<Finding[]> {
  const found = new Findings("menu");
  const ids = new Set<string>();
  for (const prompt of agent.prompts) {
    if (!prompt.id || !prompt.content) {
      found.add("error", "missing-field", prompt, "This prompt lacks its id or its content.", "Give it both.");
    } else if (ids.has(prompt.id)) {
      found.add("error", "duplicate-prompt", prompt, `An earlier prompt has the id "${prompt.id}" too.`, "Rename one.");
    }
    ids.add(prompt.id);
  }

  const keys = new Set<string>();
  for (const item of agent.menu.filter((each) => !isStandard(each))) {
    const key = (item.code || item.trigger).toUpperCase();
    if (key && keys.has(key)) {
      found.add("error", "duplicate-code", item, `An earlier item is chosen by ${key} too.`, "Give this one its own.");
    }
    keys.add(key);
    const target = await targetOf(home, agent, item);
    if (target.kind !== "unavailable") continue;
    // An installed persona may well offer what belongs to a module that this project has left out.
    const isMild = target.code === "todo-item" || (agent.form !== "source" && target.code.endsWith("-target"));
    found.add(isMild ? "warning" : "error", target.code, item, `${nameOf(item)} ${target.message}.`, target.remedy);
  }
  return found.all;
}

/** How an item of an `.agent.yaml` is to be written. */
export function checkItem(agent: Agent, item: MenuItem): Finding[] {
  const found = new Findings("menu");
  const { code, trigger, description, attributes } = item;
  const name = nameOf(item);
  if (isStandard(item)) {
    found.add("error", "injected", item, `${name} is one that every persona is given.`, "Take it out.");
    return found.all;
  }
  if (!trigger || !description) {
    found.add("error", "missing-field", item, `${name} has no ${trigger ? "description" : "trigger"}.`, "Give it one.");
  }
  if (RESERVED_CODES.includes(code.toUpperCase())) {
    found.add(
      "error",
      "reserved-code",
      item,
      `The code ${code} belongs to a standard item.`,
      `Use none of ${RESERVED_CODES.join(", ")}.`,
    );
  } else if (code && !/^[A-Z]{2}$/.test(code)) {
    found.add(
      "warning",
      "bad-code",
      item,
      `The code ${code} is not two capital letters.`,
      "Write it like `RN or fuzzy match on release-notes`.",
    );
  }
  if (code && description && SHOWN_CODE.exec(description)?.[1] !== code) {
    found.add(
      "warning",
      "code-mismatch",
      item,
      `${name} does not show its code.`,
      `Start its description with [${code}].`,
    );
  }
  const handlers = HANDLERS.filter((key) => attributes[key]);
  if (handlers.length > 1)
    found.add("error", "several-handlers", item, `${name} has ${handlers.join(" and ")}.`, "Keep one.");

  const { action: _, ...named } = attributes;
  const outside = Object.values(named).filter((path) => path !== "todo");
  for (const path of outside.filter((each) => !/^(?:\{|skill:|builtin:)/.test(each))) {
    found.add(
      "warning",
      "bare-path",
      item,
      `The path ${path} does not start with a variable.`,
      "Start it with {project-root}/.",
    );
  }
  const isAlone = ["", "stand-alone"].includes(agent.module);
  if (isAlone && !agent.sidecar && outside.length > 0) {
    const remedy = "Use an `action`, or give the persona a `module`, such as custom.";
    found.add(
      "warning",
      "not-stand-alone",
      item,
      `${name} needs ${outside[0]}, so the persona does not stand alone.`,
      remedy,
    );
  }
  const run = attributes.exec ?? attributes.workflow ?? "";
  const module = /^\{project-root\}\/(?:[_.]?bmad|\{bmad_folder\})\/([\w-]+)\/workflows\//.exec(run)?.[1];
  if (!isAlone && run.startsWith("{") && module !== agent.module && module !== "core") {
    const remedy = `Name it as skill:NAME, or move it to {project-root}/_bmad/${agent.module}/workflows/.`;
    found.add(
      "warning",
      "outside-module",
      item,
      `${name} runs a workflow from outside the module ${agent.module}.`,
      remedy,
    );
  }
  return found.all;
}
