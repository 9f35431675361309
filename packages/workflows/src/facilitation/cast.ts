import { readCentralConfig, surveyProject } from "@stepwright/discovery";
import type { ProjectFiles } from "@stepwright/files";
import { isMapping, parseCsv, scalarsOf } from "@stepwright/parser";

const OWN_CAST = [
  "The product lead: asks who needs this, and what could be left out.",
  "The engineer: asks how it would be built, and what it would cost to keep running.",
  "The tester: asks how anyone would know that it works, and how it breaks.",
  "The designer: asks what using it is like on a bad day.",
];

/** The personas to cast from, a line each: the project's own if it has any. */
export async function castOf(files: ProjectFiles): Promise<string[]> {
  const { install } = (await surveyProject(files)).config;
  const manifest = `${install}/_config/agent-manifest.csv`;
  const { agents } = await readCentralConfig(files);
  const rows = isMapping(agents)
    ? Object.values(agents).filter(isMapping).map(scalarsOf)
    : parseCsv((await files.read(manifest)) ?? "", manifest);
  const cast = rows.map(
    (row) =>
      `${row.displayName ?? row.name}, ${row.title}: ${row.description ?? `${row.role}. ${row.communicationStyle}`}`,
  );
  return cast.length > 1 ? cast : OWN_CAST;
}
