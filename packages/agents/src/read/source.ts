import { posix } from "node:path";
import { InputError, isMapping, type Mapping, oneLine, parseYamlMapping, type Variables } from "@stepwright/parser";
import { type Agent, type At, blankAgent, type MenuItem } from "../agent.ts";
import { answersTo, applyAnswers, type Question, questionsOf } from "./answers.ts";
import { itemOf, mappingOf, partOfMulti, personaOf, sentencesOf, textOf } from "./items.ts";
import { type KeyPath, yamlLines } from "./yaml-lines.ts";

export const SOURCE_FILE = /\.agent\.ya?ml$/i;

/** An `.agent.yaml` with its install-time answers applied. */
export interface Source {
  agent: Agent;
  /** All that is under `agent:`. */
  fields: Mapping;
  questions: Question[];
  at(...path: KeyPath): At;
}

type Parts = Pick<Agent, "persona" | "criticalActions" | "facts" | "prompts" | "menu">;

export function parseSource(text: string, file: string, given: Variables = {}): Source {
  const { agent: written } = parseYamlMapping(text, file);
  const { lineOf } = yamlLines(text);
  const at = (...path: KeyPath): At => ({ file, line: lineOf(["agent", ...path]) });
  if (!isMapping(written)) {
    throw new InputError(
      "bad-agent",
      "No persona is defined here; put metadata, persona and menu under `agent:`.",
      at(),
    );
  }
  const questions = questionsOf(written, (index) => at("install_config", "questions", index));
  const answers = answersTo(questions, given);
  const answered = (value: unknown, path: KeyPath): unknown => {
    if (typeof value === "string") return applyAnswers(value, answers, () => at(...path));
    if (path.length > MOST_NESTED) throw new InputError("bad-agent", TOO_DEEP, at(...path.slice(0, 2)));
    if (Array.isArray(value)) return value.map((item, index) => answered(item, [...path, index]));
    const entries = Object.entries(mappingOf(value));
    return Object.fromEntries(entries.map(([key, inner]) => [key, answered(inner, [...path, key])]));
  };
  // With no questions, braces in a prompt are its author's own template.
  const fields = questions.length > 0 ? mappingOf(answered(written, [])) : written;

  const name = posix.basename(file).replace(/(?:\.agent)?\.ya?ml$/i, "");
  const metadata = mappingOf(fields.metadata);
  const said = (key: string): string => oneLine(textOf(metadata[key]));
  const hasSidecar = /^true$/i.test(said("hasSidecar")) || said("type") === "expert";
  const agent: Agent = {
    ...blankAgent(name, file, "source"),
    id: said("id"),
    displayName: said("name"),
    title: said("title"),
    icon: said("icon"),
    module: said("module"),
    capabilities: sentencesOf(metadata.capabilities).join(", "),
    sidecar: hasSidecar
      ? /[\w][\w.-]*(?=\/?$)/.exec(said("sidecar-folder").slice(-200))?.[0] || `${name}-sidecar`
      : undefined,
    ...partsOf(fields, at),
  };
  return { agent, fields, questions, at };
}

const MOST_NESTED = 12;
const TOO_DEEP =
  "This is nested more deeply than any persona needs; flatten it, or take out the alias that repeats it.";

/** What a source file and a `customize.yaml` have in common. */
export function partsOf(fields: Mapping, at: (...path: KeyPath) => At): Parts {
  const entriesOf = (key: string, shape: string): Mapping[] => {
    const list = fields[key];
    if (list === undefined || (typeof list === "string" && textOf(list) === "")) return [];
    const stray = Array.isArray(list) ? list.findIndex((entry) => !isMapping(entry)) : 0;
    if (Array.isArray(list) && stray < 0) return list;
    throw new InputError("bad-agent", `\`${key}\` is not a list of entries; write each as ${shape}.`, at(key, stray));
  };
  const menuKey = fields.menu === undefined && fields.commands ? "commands" : "menu";
  return {
    persona: personaOf(mappingOf(fields.persona)),
    criticalActions: sentencesOf(fields.critical_actions),
    facts: sentencesOf(fields.memories),
    prompts: entriesOf("prompts", "`- id:` with a `content:`").map(({ id, content }, index) => ({
      ...at("prompts", index),
      id: textOf(id),
      content: textOf(content),
    })),
    menu: entriesOf(menuKey, "`- trigger:` with a `description:`").flatMap((entry, index) =>
      itemsOf(entry, at(menuKey, index)),
    ),
  };
}

function itemsOf(entry: Mapping, at: At): MenuItem[] {
  if (!entry.multi || !Array.isArray(entry.triggers)) {
    return [itemOf(textOf(entry.trigger), textOf(entry.description), entry, at)];
  }
  return entry.triggers
    .flatMap((group) => Object.entries(mappingOf(group)))
    .map(([name, settings]) => {
      const fields: Mapping = Object.assign({}, ...[settings].flat().map(mappingOf));
      return partOfMulti(textOf(entry.multi), textOf(fields.input) || name, { ...fields, exec: fields.route }, at);
    });
}
