import { posix } from "node:path";
import { type ProjectFiles, tidyPath } from "@stepwright/files";
import { isMapping, scalarsOf, type Variables } from "@stepwright/parser";
import { parseConfigYaml } from "./yaml.ts";

export const VERSION_4_INSTALL = ".bmad-core";
export const VERSION_4_CONFIG = `${VERSION_4_INSTALL}/core-config.yaml`;

/** The config of a BMad 4 install, in today's names. */
export async function readVersion4(files: ProjectFiles): Promise<Variables> {
  const data = parseConfigYaml(await files.read(VERSION_4_CONFIG), VERSION_4_CONFIG);
  const values: Variables = { dev_story_location: scalarsOf(data).devStoryLocation || "docs/stories" };
  for (const name of ["prd", "architecture"]) {
    const section = data[name];
    const own = isMapping(section) ? scalarsOf(section) : {};
    const whole = own[`${name}File`];
    if (name === "prd") values.planning_artifacts = posix.dirname(tidyPath(whole || "docs/prd.md"));
    // The config names both forms whichever exists, and in their usual places they are found anyway.
    const paths = [own[`${name}ShardedLocation`], whole].flatMap((path) => (path ? tidyPath(path) : []));
    const found = paths[(await Promise.all(paths.map((path) => files.kind(path)))).findIndex(Boolean)];
    if (found && ![`docs/${name}`, `docs/${name}.md`].includes(found)) values[`${name}_file`] = found;
  }
  // The whole repository is too much to search.
  if (values.planning_artifacts === ".") values.planning_artifacts = "docs";
  return values;
}
