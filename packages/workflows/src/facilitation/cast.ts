import type { Agent } from "@stepwright/agents";
import { readCentralConfig } from "@stepwright/catalog";
import type { ProjectFiles } from "@stepwright/files";
import { isMapping, parseCsv, scalarsOf, type Variables } from "@stepwright/parser";

const OWN_CAST = [
  "The product lead: asks who needs this, and what could be left out.",
  "The engineer: asks how it would be built, and what it would cost to keep running.",
  "The tester: asks how anyone would know that it works, and how it breaks.",
  "The designer: asks what using it is like on a bad day.",
];

/** The personas to cast from, a line each: the project's own, and ours too where it has too few for a discussion. */
export async function castOf(files: ProjectFiles): Promise<string[]> {
  const { agentNamed, homeOf, introductionOf, listAgents } = await import("@stepwright/agents");
  const home = await homeOf(files);
  const found = await listAgents(home);
  const lineOf = (agent: Agent): string => {
    const { role, identity, style, principles } = agent.persona;
    const traits = [role, identity, style, ...principles].filter(Boolean);
    return `${introductionOf(agent)}: ${traits.map((trait) => trait.replace(/(?<![.!?])$/, ".")).join(" ")}`;
  };
  // The install's roster may list guests who have no file, and exist only to join a discussion.
  const guests = (await rosterOf(files, home.install))
    .filter((row) => !agentNamed(found, row.id ?? "")?.agent)
    .map(
      (row) =>
        `${row.displayName ?? row.name}, ${row.title}: ${row.description ?? `${row.role}. ${row.communicationStyle}`}`,
    );
  const cast = [...found.flatMap(({ agent }) => (agent ? lineOf(agent) : [])), ...guests];
  return cast.length > 1 ? cast : [...cast, ...OWN_CAST];
}

async function rosterOf(files: ProjectFiles, install: string): Promise<Variables[]> {
  const { agents } = await readCentralConfig(files);
  if (isMapping(agents)) {
    return Object.entries(agents).flatMap(([id, row]) => (isMapping(row) ? { ...scalarsOf(row), id } : []));
  }
  const manifest = `${install}/_config/agent-manifest.csv`;
  return parseCsv((await files.read(manifest)) ?? "", manifest).map((row) => ({ ...row, id: row.name ?? "" }));
}
