import { basename } from "node:path";
import type { ProjectFiles } from "@stepwright/files";
import { isMapping, resolveVariables, scalarsOf, type Variables } from "@stepwright/parser";
import { SETTINGS_FILE } from "./settings/schema.ts";
import { Settings } from "./settings/settings.ts";
import { readToml } from "./toml.ts";
import { readVersion4, VERSION_4_CONFIG, VERSION_4_INSTALL } from "./version-4.ts";
import { parseConfigYaml } from "./yaml.ts";

const INSTALL_FOLDERS = ["_bmad", ".bmad", "bmad"];

export interface Config {
  /** The folder that BMad is installed in, or would be. */
  install: string;
  /** The only install is of BMad 4, which keeps its stories in the PRD and has no tracker. */
  isVersion4?: boolean;
  /** Resolved as far as they can be. `{project-root}` is `.`. */
  values: Variables;
  /** The file that declares each value. */
  sources: Record<string, string>;
}

interface Layer {
  file: string;
  values: Variables;
}

/**
 * A module's config from every form that the project has. Later layers win, and `overrides` win over all.
 * `ownFile` is a workflow's config that belongs to no module.
 */
export async function readConfig(
  files: ProjectFiles,
  overrides: Variables = {},
  module = "bmm",
  ownFile?: string,
): Promise<Config> {
  const install = await findInstall(files);
  const toml = (name: string): Promise<Layer> => tomlLayer(files, `${install}/${name}`, module);
  const yaml = (name: string): Promise<Layer> => yamlLayer(files, `${install}/${name}`, module);
  const isVersion4 = !(await files.kind(install)) && (await files.kind(VERSION_4_INSTALL)) === "folder";
  const layers = await Promise.all([
    { file: VERSION_4_CONFIG, values: isVersion4 ? await readVersion4(files) : {} },
    toml("config.toml"),
    toml("config.user.toml"),
    // The installer writes both forms alike; when they differ, it is the YAML that someone has edited.
    yaml("config.yaml"),
    yaml("core/config.yaml"),
    yaml(`${module}/config.yaml`),
    yaml("config.user.yaml"),
    yaml(`${module}/config.user.yaml`),
    toml("custom/config.toml"),
    toml("custom/config.user.toml"),
    ...(ownFile ? [yamlLayer(files, ownFile, module)] : []),
    settingsLayer(files),
    { file: "--set", values: overrides },
  ]);

  const declared: Variables = { project_name: basename(files.root) };
  const sources: Record<string, string> = {};
  for (const { file, values } of layers) {
    for (const [name, value] of Object.entries(values).filter(([, text]) => text !== "")) {
      declared[name] = value;
      sources[name] = file;
    }
  }
  const known = { "project-root": ".", project_root: ".", bmad_folder: install };
  const file = layers.findLast((layer) => layer.file !== "--set" && Object.keys(layer.values).length > 0)?.file;
  return { install, isVersion4, values: { ...known, ...resolveVariables(declared, known, file ?? "--set") }, sources };
}

/** The folder that BMad is installed in, or would be. */
export async function findInstall(files: ProjectFiles): Promise<string> {
  const kinds = await Promise.all(INSTALL_FOLDERS.map((folder) => files.kind(folder)));
  return INSTALL_FOLDERS[kinds.indexOf("folder")] ?? "_bmad";
}

async function yamlLayer(files: ProjectFiles, file: string, module: string): Promise<Layer> {
  const data = parseConfigYaml(await files.read(file), file);
  const section = data[module];
  return { file, values: { ...scalarsOf(data), ...(isMapping(section) && scalarsOf(section)) } };
}

async function tomlLayer(files: ProjectFiles, file: string, module: string): Promise<Layer> {
  const { core, modules } = await readToml(files, file);
  const tables = [core, isMapping(modules) ? modules[module] : undefined].filter(isMapping);
  return { file, values: Object.assign({}, ...tables.map(scalarsOf)) };
}

async function settingsLayer(files: ProjectFiles): Promise<Layer> {
  return { file: SETTINGS_FILE, values: (await Settings.read(files)).config };
}
