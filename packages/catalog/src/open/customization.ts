import { posix } from "node:path";
import { type ProjectFiles, tidyPath } from "@stepwright/files";
import { type Mapping, mergeCustomization } from "@stepwright/parser";
import { findInstall, readToml } from "@stepwright/project";

/** The `customize.toml` of the skill in `folder`, under the team's overrides and then the person's. */
export async function readCustomization(files: ProjectFiles, folder: string): Promise<Mapping> {
  const custom = `${await findInstall(files)}/custom/${posix.basename(folder).replace(/^builtin:/, "bmad-")}`;
  return readLayers(files, [tidyPath(folder, "customize.toml"), `${custom}.toml`, `${custom}.user.toml`]);
}

/** The TOML config of the whole install, with every module's table and the agents'. */
export async function readCentralConfig(files: ProjectFiles): Promise<Mapping> {
  const install = await findInstall(files);
  const layers = [install, `${install}/custom`].flatMap((at) => [`${at}/config.toml`, `${at}/config.user.toml`]);
  return readLayers(files, layers);
}

async function readLayers(files: ProjectFiles, layers: readonly string[]): Promise<Mapping> {
  return mergeCustomization(await Promise.all(layers.map((file) => readToml(files, file))));
}
