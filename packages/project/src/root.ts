import { dirname, join } from "node:path";
import type { FileSystem } from "@stepwright/files";
import { SETTINGS_FILE } from "./settings/schema.ts";
import { VERSION_4_INSTALL } from "./version-4.ts";

/** Installs that are marked by their name alone, and one whose name any folder might have. */
const INSTALL_MARKS = [
  "_bmad",
  ".bmad",
  VERSION_4_INSTALL,
  "bmad/bmm/config.yaml",
  "bmad/core/config.yaml",
  SETTINGS_FILE,
];
/** Many teams commit their documents but not the install. */
const DOCUMENT_MARKS = [
  "_bmad-output",
  "docs/sprint-artifacts",
  "docs/planning-artifacts",
  "docs/implementation-artifacts",
  "docs/sprint-status.yaml",
  "docs/epics.md",
  "docs/epics",
  ".stepwright/runs",
];
/** All that BMad 4 leaves where its install is not committed. A part of a project may have such a file too. */
const PRD_MARKS = ["docs/prd.md", "docs/prd/index.md"];

export interface Root {
  folder: string;
  warnings: string[];
}

/** The nearest folder upwards that has an install, or failing that BMad's documents. */
export async function findRoot(system: FileSystem, start: string): Promise<Root | undefined> {
  const folders = upwardsFrom(start);
  const nearestWith = async (marks: readonly string[]): Promise<string | undefined> => {
    for (const folder of folders) {
      const kinds = await Promise.all(marks.map((mark) => system.kind(join(folder, mark))));
      if (kinds.some(Boolean)) return folder;
    }
    return undefined;
  };

  const folder =
    (await nearestWith(INSTALL_MARKS)) ?? (await nearestWith(DOCUMENT_MARKS)) ?? (await nearestWith(PRD_MARKS));
  if (!folder) return undefined;
  const checkout = await nearestWith([".git"]);
  const outside = checkout !== undefined && folders.indexOf(checkout) < folders.indexOf(folder);
  const warning = `The project root is ${folder}, outside the checkout ${checkout}; files are read and written there. Run \`bmad init\` in the checkout to give it its own.`;
  return { folder, warnings: outside ? [warning] : [] };
}

function upwardsFrom(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...upwardsFrom(parent)];
}
