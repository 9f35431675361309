import { posix } from "node:path";
import { readCustomization } from "@stepwright/catalog";
import { type ProjectFiles, tidyPath } from "@stepwright/files";
import {
  InputError,
  type Mapping,
  oneLine,
  outlineOf,
  parseFrontmatter,
  parseYamlMapping,
  splitLines,
  textsOf,
} from "@stepwright/parser";
import { type Agent, type At, blankAgent, type Home, type MenuItem } from "../agent.ts";
import { itemOf, mappingOf, personaOf, textOf } from "./items.ts";

const MANIFEST = "bmad-skill-manifest.yaml";

/** `pm`, from `bmad-agent-pm`. */
export function nameOfSkill(file: string): string {
  return posix
    .basename(posix.dirname(file))
    .replace(/^bmad-/, "")
    .replace(/(^|-)agent-/, "$1");
}

/** Whether a SKILL.md is a persona. One that only points to a compiled file is not. */
export async function isPersonaSkill(files: ProjectFiles, file: string): Promise<boolean> {
  const beside = async (name: string): Promise<string> => (await files.read(tidyPath(file, "..", name))) ?? "";
  if (/^\[{1,2}agent\b/m.test(await beside("customize.toml"))) return true;
  return /^type: *"?agent\b/m.test(await beside(MANIFEST)) && !(await beside("SKILL.md")).includes("<agent-activation");
}

/** Reads a skill with its `customize.toml`, under the team's overrides and the person's. */
export async function readSkill({ files, install }: Home, file: string, text: string): Promise<Agent> {
  const folder = posix.dirname(file);
  const { body } = parseFrontmatter(text, file);
  const manifest = tidyPath(folder, MANIFEST);
  // Before there was a customize.toml, a manifest held the persona, and a table in the skill its menu.
  const older = parseYamlMapping((await files.read(manifest)) ?? "", manifest);
  const table = mappingOf((await readCustomization(files, folder)).agent);
  const fields: Mapping = {
    ...older,
    name: older.displayName,
    communication_style: older.communicationStyle,
    ...table,
  };

  const custom = `${install}/custom/${posix.basename(folder)}`;
  const layers = [`${custom}.user.toml`, `${custom}.toml`, tidyPath(folder, "customize.toml")];
  const texts = await Promise.all(layers.map(async (layer) => splitLines((await files.read(layer)) ?? "")));
  const placeOf = (code: string): At => {
    const declares = (line: string): boolean => /^\s*code\s*=\s*["']([^"']*)/.exec(line)?.[1] === code;
    const places = layers.map((layer, index) => ({ file: layer, line: (texts[index]?.findIndex(declares) ?? -1) + 1 }));
    return places.find(({ line }) => line > 0) ?? { file: tidyPath(folder, "customize.toml"), line: 1 };
  };
  if (table.menu !== undefined && !Array.isArray(table.menu)) {
    throw new InputError("bad-agent", "The menu is not a list; start each item with [[agent.menu]].", placeOf(""));
  }

  const persona = personaOf(fields);
  const said = (key: string): string => oneLine(textOf(fields[key]));
  return {
    ...blankAgent(nameOfSkill(file), file, "skill"),
    id: posix.basename(folder),
    displayName: said("name"),
    title: said("title"),
    icon: said("icon"),
    module: said("module") || (/_bmad\/([\w-]+)\/config\.yaml/.exec(text)?.[1] ?? ""),
    persona: { ...persona, identity: oneLine(`${sectionOf(body, /^overview$/i).join(" ")} ${persona.identity}`) },
    criticalActions: sectionOf(body, /^critical actions$/i).flatMap((line) => /^[-*] (.+)/.exec(line)?.[1] ?? []),
    opening: [...textsOf(table.activation_steps_prepend), ...textsOf(table.activation_steps_append)],
    facts: textsOf(table.persistent_facts),
    menu: table.menu?.map((entry) => fromToml(mappingOf(entry), placeOf)) ?? fromTable(text, file),
  };
}

function sectionOf(body: string, title: RegExp): string[] {
  const heading = outlineOf(body).headings.find((each) => title.test(each.title));
  return heading ? splitLines(body).slice(heading.line, heading.endLine) : [];
}

function fromToml({ code, description, skill, prompt }: Mapping, placeOf: (code: string) => At): MenuItem {
  const [key, name] = [textOf(code), textOf(skill)];
  const item = itemOf(key, textOf(description), { exec: name && `skill:${name}`, action: prompt }, placeOf(key));
  return { ...item, code: key, phrases: name ? [name.replace(/^bmad-/, "")] : [] };
}

function fromTable(text: string, file: string): MenuItem[] {
  return splitLines(text).flatMap((line, index) => {
    const [before, code = "", description, target = ""] = line
      .split("|")
      .map((cell) => cell.trim().replaceAll("`", ""));
    if (before !== "" || !/^[A-Z]{2,4}$/.test(code)) return [];
    const path = /[\w./-]{1,200}\.md$/.exec(target)?.[0];
    const handler = path ? { prompt: `Follow {skill-root}/${path}` } : { skill: target.replace(/^skill: */, "") };
    return fromToml({ code, description, ...handler }, () => ({ file, line: index + 1 }));
  });
}
