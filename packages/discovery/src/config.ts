import { basename } from "node:path";
import type { ProjectFiles } from "@stepwright/files";
import {
  InputError,
  isMapping,
  type Mapping,
  parseYamlMapping,
  resolveVariables,
  scalarsOf,
  type Variables,
} from "@stepwright/parser";
import { SETTINGS_FILE } from "./root.ts";
import { readToml } from "./toml.ts";

const INSTALL_FOLDERS = ["_bmad", ".bmad", "bmad"];
const SETTINGS_VERSION = 1;

export interface Config {
  /** The folder that BMad is installed in, or would be. */
  install: string;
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
  const layers = await Promise.all([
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
  return { install, values: { ...known, ...resolveVariables(declared, known, file ?? "--set") }, sources };
}

/** The folder that BMad is installed in, or would be. */
export async function findInstall(files: ProjectFiles): Promise<string> {
  const kinds = await Promise.all(INSTALL_FOLDERS.map((folder) => files.kind(folder)));
  return INSTALL_FOLDERS[kinds.indexOf("folder")] ?? "_bmad";
}

async function readYaml(files: ProjectFiles, file: string): Promise<Mapping> {
  const text = await files.read(file);
  // In double quotes YAML would read the `\_` of a Windows path as an escape.
  const withSlashes = text?.replace(/^[ \t]*\w+_(?:folder|artifacts|location|knowledge):.*/gm, (line) =>
    line.replace(/\\+/g, "/"),
  );
  return withSlashes ? parseYamlMapping(withSlashes, file) : {};
}

async function yamlLayer(files: ProjectFiles, file: string, module: string): Promise<Layer> {
  const data = await readYaml(files, file);
  const section = data[module];
  return { file, values: { ...scalarsOf(data), ...(isMapping(section) && scalarsOf(section)) } };
}

async function tomlLayer(files: ProjectFiles, file: string, module: string): Promise<Layer> {
  const { core, modules } = await readToml(files, file);
  const tables = [core, isMapping(modules) ? modules[module] : undefined].filter(isMapping);
  return { file, values: Object.assign({}, ...tables.map(scalarsOf)) };
}

async function settingsLayer(files: ProjectFiles): Promise<Layer> {
  const { config } = await readSettings(files);
  return { file: SETTINGS_FILE, values: isMapping(config) ? scalarsOf(config) : {} };
}

/** The team's `stepwright.yaml`, which is optional. */
export async function readSettings(files: ProjectFiles): Promise<Mapping> {
  const settings = await readYaml(files, SETTINGS_FILE);
  if (Number(settings.version) > SETTINGS_VERSION) {
    throw new InputError(
      "newer-format",
      `These settings are version ${settings.version}, and this Stepwright reads version ${SETTINGS_VERSION}; upgrade it.`,
      { file: SETTINGS_FILE },
    );
  }
  return settings;
}
