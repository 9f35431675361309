import { posix } from "node:path";
import { stemOf } from "@stepwright/files";
import { closestName, type Failure, InputError, naturalOrder, StepwrightError, toFailure } from "@stepwright/parser";
import type { Agent, Home } from "./agent.ts";
import { isCompiled, parseCompiled } from "./read/compiled.ts";
import { withOverrides } from "./read/overrides.ts";
import { isPersonaSkill, nameOfSkill, readSkill } from "./read/skill.ts";
import { parseSource, SOURCE_FILE } from "./read/source.ts";

/** Where a project keeps the personas that it has written. */
export const OWN_FOLDER = "agents";

/** A persona that was found. One that cannot be read keeps its place, with the reason. */
export type Found = { name: string; file: string } & ({ agent: Agent } | { agent?: undefined; error: Failure });

const HOLDS_NONE = /^(?:[._].*|node_modules|render|scripts|templates|data|steps(?:-\w)?|.*-sidecar)$/;

/** The project's personas in order of name. Of two with one name, its own wins, then a tool's skill, then the install's. */
export async function listAgents(home: Home): Promise<Found[]> {
  const paths = await candidates(home);
  const all = await Promise.all(paths.map((file) => foundAt(home, file)));
  const byName = new Map<string, Found>();
  for (const found of all.filter((each) => each !== undefined)) {
    const first = byName.get(found.name)?.agent;
    const { agent } = found;
    // Two modules may each have a `dev`.
    const isNamesake =
      first?.form === "compiled" && agent?.form === "compiled" && first.module && first.module !== agent.module;
    const name = isNamesake ? `${agent.module}-${found.name}` : found.name;
    if (!byName.has(name)) byName.set(name, { ...found, name });
  }
  return [...byName.values()].sort((a, b) => naturalOrder(a.name, b.name));
}

/** The persona that a name means: `pm`, `bmad-agent-pm`, `John` or `Product Manager`. */
export function agentNamed(all: readonly Found[], typed: string): Found | undefined {
  const plain = (name: string): string =>
    name.toLowerCase().replace(/^\/?(?:bmad-)?(?:agent-)?(?:bmm-)?(?:bmad-)?/, "");
  const wanted = plain(typed);
  const isCalled = ({ agent }: Found): boolean =>
    [agent?.displayName, agent?.title, agent?.id].some((name) => name && plain(name) === wanted);
  return all.find(({ name }) => name === typed) ?? all.find(({ name }) => plain(name) === wanted) ?? all.find(isCalled);
}

/** The persona's file at a path, which may be its folder. */
export async function agentFileAt(home: Home, path: string): Promise<string | undefined> {
  const { files } = home;
  const local = files.localPath(path);
  const name = posix.basename(local);
  for (const file of [local, ...["SKILL.md", `${name}.agent.yaml`, `${name}.md`].map((entry) => `${local}/${entry}`)]) {
    if ((await files.kind(file)) === "file" && (await isAgentFile(home, file))) return file;
  }
  return undefined;
}

/** A persona by its name, or by a path from the project's root. */
export async function openAgent(home: Home, typed: string): Promise<Agent> {
  if (/[\\/]|\.(?:md|ya?ml)$/.test(typed)) {
    const file = await agentFileAt(home, typed);
    if (file) return readAgent(home, file);
    const message = `There is no persona at ${typed}; give an .agent.yaml, a compiled persona or a persona's SKILL.md.`;
    throw new InputError("unknown-agent", message);
  }
  const all = await listAgents(home);
  const found = agentNamed(all, typed);
  if (found?.agent) return found.agent;
  if (found) throw new InputError(found.error.code, found.error.message, found.error);
  const names = all.map(({ name }) => name);
  const close = closestName(typed, names);
  const remedy = names.length > 0 ? `this project has ${names.join(", ")}.` : "make one with `bmad new agent NAME`.";
  throw new InputError(
    "unknown-agent",
    `There is no agent named "${typed}"; ${close ? `did you mean ${close}?` : remedy}`,
  );
}

export async function readAgent(home: Home, file: string): Promise<Agent> {
  const text = (await home.files.read(file)) ?? "";
  if (posix.basename(file) === "SKILL.md" && !isCompiled(text)) return readSkill(home, file, text);
  const agent = SOURCE_FILE.test(file) ? parseSource(text, file, home.given).agent : parseCompiled(text, file);
  return withOverrides(home, { ...agent, name: nameByPath(file) });
}

export function nameByPath(file: string): string {
  return posix.basename(file) === "SKILL.md" ? nameOfSkill(file) : stemOf(file).replace(/\.agent$/i, "");
}

async function isAgentFile({ files }: Home, file: string): Promise<boolean> {
  if (SOURCE_FILE.test(file)) return true;
  if (posix.basename(file) === "SKILL.md") return isPersonaSkill(files, file);
  return file.endsWith(".md") && isCompiled((await files.read(file)) ?? "");
}

async function foundAt(home: Home, file: string): Promise<Found | undefined> {
  const name = nameByPath(file);
  try {
    return (await isAgentFile(home, file)) ? { name, file, agent: await readAgent(home, file) } : undefined;
  } catch (error) {
    if (!(error instanceof StepwrightError)) throw error;
    return { name, file, error: { file, ...toFailure(error) } };
  }
}

async function candidates({ files, install }: Home): Promise<string[]> {
  const orNone = <T>(attempt: Promise<T[]>): Promise<T[]> =>
    attempt.catch((error) => (error instanceof StepwrightError ? [] : Promise.reject(error)));
  const below = async (folder: string): Promise<string[]> => {
    const paths = await orNone(files.walk(folder, (name) => HOLDS_NONE.test(name)));
    const named = (pattern: RegExp): string[] => paths.filter((path) => pattern.test(path));
    // A source comes before what was compiled from it. A module's workflows may hold sample personas.
    const all = [...named(/\/SKILL\.md$/), ...named(SOURCE_FILE), ...named(/(?:^|\/)agents\/.*(?<!SKILL|README)\.md$/)];
    return all.filter((path) => !path.includes("/workflows/"));
  };
  const tools = (await files.list(".")).filter(({ name, kind }) => kind === "folder" && name.startsWith("."));
  const skills = tools.map(async ({ name: tool }) =>
    (await orNone(files.list(`${tool}/skills`)))
      .filter(({ kind }) => kind === "folder")
      .map(({ name }) => `${tool}/skills/${name}/SKILL.md`),
  );
  const places = await Promise.all([below(OWN_FOLDER), below(`${install}/custom`), ...skills, below(install)]);
  return [...new Set(places.flat())];
}
