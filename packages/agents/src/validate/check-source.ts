import { posix } from "node:path";
import { count, splitLines } from "@stepwright/parser";
import type { Home } from "../agent.ts";
import { mappingOf, textOf } from "../read/items.ts";
import type { Source } from "../read/source.ts";
import { yamlLines } from "../read/yaml-lines.ts";
import { sidecarOf } from "../sidecar.ts";
import { checkItem } from "./check-menu.ts";
import { type Finding, Findings } from "./finding.ts";

const MOST_SIMPLE_LINES = 250;
const NOT_STYLE =
  /\b(?:ensures|makes sure|always|never|experienced|expert who|senior|seasoned|believes in|focused on|committed to)\b/gi;

/** The rules for writing an `.agent.yaml`. */
export async function checkSource(home: Home, source: Source, text: string): Promise<Finding[]> {
  const menu = new Findings("menu");
  const { agent, at } = source;
  if (agent.menu.length === 0) {
    menu.add(
      "error",
      "empty-menu",
      at("menu"),
      "The menu has no item.",
      "Add one, with a trigger, a description and an action.",
    );
  }
  return [
    ...checkStructure(source, text),
    ...checkMetadata(source),
    ...checkPersona(source),
    ...menu.all,
    ...agent.menu.flatMap((item) => checkItem(agent, item)),
    ...(await checkSidecar(home, source)),
  ];
}

function checkStructure({ agent, fields, questions, at }: Source, text: string): Finding[] {
  const found = new Findings("structure");
  const { file } = agent;
  for (const { line, reason, isDuplicate } of new Map(
    yamlLines(text).faults.map((fault) => [fault.line, fault]),
  ).values()) {
    if (isDuplicate)
      found.add("error", "duplicate-key", { file, line }, "This key is given twice.", "Keep one of them.");
    else
      found.add("error", "bad-yaml", { file, line }, `This is not valid YAML (${reason}).`, "Put the value in quotes.");
  }
  for (const key of ["activation", "menu-handlers", "menu_handlers", "handlers", "rules"].filter(
    (each) => each in fields,
  )) {
    found.add(
      "error",
      "injected",
      at(key),
      `The compiler writes \`${key}\` by itself.`,
      "Move what is your own to critical_actions.",
    );
  }
  for (const question of questions) {
    const { name, options, fallback } = question;
    if (!name)
      found.add("error", "missing-field", question, "This question has no `var`.", "Name the variable that it sets.");
    else if (fallback !== undefined && options.length > 0 && !options.includes(fallback)) {
      found.add(
        "error",
        "bad-default",
        question,
        `"${fallback}" is no answer to ${name}.`,
        `Use one of ${options.join(", ")}.`,
      );
    }
  }
  const { length } = splitLines(text);
  if (["", "stand-alone"].includes(agent.module) && !agent.sidecar && length > MOST_SIMPLE_LINES) {
    const remedy = `Keep it to about ${MOST_SIMPLE_LINES}, or move what it knows into a sidecar.`;
    found.add("warning", "too-long", at(), `This simple persona has ${length} lines.`, remedy);
  }
  return found.all;
}

function checkMetadata({ agent, fields, at }: Source): Finding[] {
  const found = new Findings("metadata");
  const metadata = mappingOf(fields.metadata);
  // Older personas give a `type` where newer ones give a `module`.
  for (const key of ["id", "name", "title", "icon", ...(textOf(metadata.type) ? [] : ["module"])]) {
    if (!textOf(metadata[key]))
      found.add("error", "missing-field", at("metadata", key), `metadata.${key} has no value.`, "Give it one.");
  }
  const complain = (key: string, rule: string): void =>
    found.add("warning", "bad-metadata", at("metadata", key), `metadata.${key} is not ${rule}.`, "Correct it.");
  if ([...new Intl.Segmenter().segment(agent.icon.slice(0, 64))].length > 1) complain("icon", "a single emoji");
  if (!/^[a-z\d-]*$/.test(agent.module)) complain("module", "stand-alone or a lower-case code");
  if (!/^(?:true|false|)$/i.test(textOf(metadata.hasSidecar))) complain("hasSidecar", "true or false");
  if (!/^[a-z\d-]+$/.test(agent.name)) {
    found.add(
      "warning",
      "bad-name",
      at(),
      "The file's name is not in kebab-case.",
      "Name it for the role, like release-manager.agent.yaml.",
    );
  }
  return found.all;
}

function checkPersona({ agent, fields, at }: Source): Finding[] {
  const found = new Findings("persona");
  const { role, identity, style, principles } = agent.persona;
  for (const [key, { length }] of Object.entries({ role, identity, communication_style: style, principles })) {
    if (length === 0)
      found.add("error", "missing-field", at("persona", key), `persona.${key} has no value.`, "Give it one.");
  }
  const place = at("persona", "communication_style");
  const sentences = style.split(/(?<=[.!?]) (?=\p{Lu})/u).length;
  if (sentences > 2)
    found.add("warning", "long-style", place, `The style takes ${sentences} sentences.`, "Say it in one or two.");
  const strays = [...new Set(style.toLowerCase().match(NOT_STYLE))];
  if (strays.length > 0) {
    const message = `The style says more than how the persona talks ("${strays.join('", "')}").`;
    found.add("warning", "mixed-style", place, message, "Move experience to identity, and beliefs to principles.");
  }
  // Principles that are written as prose cannot be counted.
  const isProse = principles.length === 1 && !Array.isArray(mappingOf(fields.persona).principles);
  if (!isProse && principles.length > 0 && (principles.length < 3 || principles.length > 8)) {
    found.add(
      "warning",
      "principle-count",
      at("persona", "principles"),
      `The persona has ${count(principles.length, "principle")}.`,
      "Give it three to eight.",
    );
  }
  return found.all;
}

async function checkSidecar(home: Home, { agent, at }: Source): Promise<Finding[]> {
  const found = new Findings("sidecar");
  const sidecar = agent.sidecar && (await sidecarOf(home, agent));
  if (!sidecar) return [];
  const place = at("metadata", "hasSidecar");
  const beside = posix.join(posix.dirname(agent.file), posix.basename(sidecar.folder));
  if (sidecar.files.size === 0 && !(await home.files.kind(beside))) {
    found.add(
      "error",
      "missing-sidecar",
      place,
      `The sidecar ${beside}/ does not exist.`,
      "Create it, with memories.md and instructions.md.",
    );
    return found.all;
  }
  const installed = `{project-root}/${sidecar.folder}`;
  const expected: [RegExp, string, string][] = [
    [/memories\.md/, "loads the memories", `Load COMPLETE file ${installed}/memories.md`],
    [/instructions\.md/, "loads the instructions", `Load COMPLETE file ${installed}/instructions.md`],
    [/\bonly\b/i, "confines the persona to its sidecar", `Read and write files only in ${installed}/`],
  ];
  const about = agent.criticalActions.filter((action) => action.includes(posix.basename(sidecar.folder)));
  for (const [, what, sample] of expected.filter(([pattern]) => !about.some((action) => pattern.test(action)))) {
    const where = agent.criticalActions.length > 0 ? at("critical_actions") : place;
    found.add("warning", "sidecar-action", where, `No critical action ${what}.`, `Add "${sample}".`);
  }
  agent.criticalActions.forEach((action, index) => {
    const path = action
      .split(/[\s`'"]+/)
      .find((word) => word.includes("-sidecar/"))
      ?.replace(/[.,;]$/, "");
    if (!path) return;
    const inner = path.slice(path.indexOf("-sidecar/") + "-sidecar/".length);
    if (!/\/_memory\/|^\.\//.test(path)) {
      found.add(
        "warning",
        "sidecar-path",
        at("critical_actions", index),
        `${path} is not where a sidecar is installed.`,
        `Write ${installed}/${inner}.`,
      );
    } else if (/^load\b/i.test(action) && /\.\w+$/.test(inner) && !sidecar.files.has(`${sidecar.folder}/${inner}`)) {
      found.add(
        "error",
        "missing-file",
        at("critical_actions", index),
        `The sidecar has no ${inner}.`,
        `Create ${beside}/${inner}.`,
      );
    }
  });
  return found.all;
}
