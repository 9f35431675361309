import { findLinked, type ProjectFiles } from "@stepwright/files";
import {
  customizationVariables,
  fillVariables,
  type Mapping,
  resolveVariables,
  type Variables,
} from "@stepwright/parser";
import { type Config, findLayout, folderVariables, readConfig } from "@stepwright/project";
import { type Chain, placeVariables } from "./chain.ts";
import { readCentralConfig } from "./customization.ts";

/** What the installer would have written, for a project that has no config. */
const DEFAULTS: Variables = {
  communication_language: "English",
  document_output_language: "English",
  user_skill_level: "intermediate",
  project_knowledge: "docs",
};
const MODULE_CONFIG = /(?:^|\/)(?:[_.]?bmad|\{bmad_folder\})\/(?:([\w-]+)\/)?config\.(?:ya?ml|toml)$/;
const TRACKER = /^\{\w+\}\/sprint-status\.ya?ml$/;

/** All that a workflow knows before it runs. Its own declarations win over the config, and `overrides` over both. */
export async function workflowVariables(
  files: ProjectFiles,
  chain: Chain,
  customization: Mapping,
  overrides: Variables,
): Promise<Variables> {
  const config = await configOf(files, chain, overrides);
  const layout = await findLayout(files, config);
  const folders = {
    ...folderVariables(layout),
    ...(config.values.sprint_artifacts && { sprint_artifacts: layout.implementation }),
    sprint_status: layout.tracker,
  };
  const settings = mapValues({ ...DEFAULTS, ...config.values, ...folders }, (value) =>
    fillVariables(value, folders).replace(/^\.\/(?=.)/, ""),
  );
  const places = placeVariables(chain.folder, config.install);
  const known = { ...(await rendererTokens(files, chain, settings)), ...settings, ...places };

  const own = Object.entries({ ...chain.declared, ...customizationVariables(customization, "workflow") }).filter(
    ([name]) => !Object.hasOwn(overrides, name) && !Object.hasOwn(places, name),
  );
  const declared = mapValues(Object.fromEntries(own), (value) =>
    TRACKER.test(value)
      ? layout.tracker
      : value.replace(/\{(?:config_source|main_config)\}:([\w-]+)/g, "{$1}").replace(/^\{project-root\}\/(?=.)/, ""),
  );
  const resolved = resolveVariables(declared, known, chain.before[0]?.file ?? chain.last.file);
  // `name: "{config_source}:name"` declares nothing when the config lacks it.
  const valued = Object.entries(resolved).filter(([name, value]) => value !== `{${name}}`);
  return { ...known, ...Object.fromEntries(valued) };
}

function mapValues(variables: Variables, change: (value: string) => string): Variables {
  return Object.fromEntries(Object.entries(variables).map(([name, value]) => [name, change(value)]));
}

/** The config that the workflow names, over the project's main one, which knows where its documents are. */
async function configOf(files: ProjectFiles, chain: Chain, overrides: Variables): Promise<Config> {
  const main = await readConfig(files, overrides);
  const { config: named, folder, last } = chain;
  const inInstall = named ? MODULE_CONFIG.exec(named) : /^[_.]?bmad\/([\w-]+)\//.exec(folder);
  const module = inInstall?.[1] ?? "bmm";
  const path = named && !inInstall ? fillVariables(named, placeVariables(folder, main.install)) : undefined;
  const ownFile = path && (await findLinked(files, path, { file: last.file, folder }));
  if (["bmm", "custom"].includes(module) && !ownFile) return main;

  const { values, sources } = await readConfig(files, overrides, module, ownFile);
  const stated = Object.entries(values).filter(([name]) => sources[name]);
  return {
    install: main.install,
    values: { ...main.values, ...mapValues(Object.fromEntries(stated), (value) => fillVariables(value, main.values)) },
    sources: { ...main.sources, ...sources },
  };
}

/** A rendered skill writes `{{config.core.user_name}}`, or `{{.user_name}}` where only one setting has that name. */
async function rendererTokens(files: ProjectFiles, chain: Chain, settings: Variables): Promise<Variables> {
  const short = Object.fromEntries(Object.entries(settings).map(([name, value]) => [`.${name}`, value]));
  const isRendered = [...chain.before, chain.last].some(({ text }) =>
    /\[\[bmad-snapshot:|\{\{(?:config)?\.|\brender\w*\.py\b/.test(text),
  );
  if (!isRendered) return short;
  const central = mapValues(customizationVariables(await readCentralConfig(files), "config"), (value) =>
    value.replace(/^\{project-root\}\/(?=.)/, ""),
  );
  const names = Object.keys(central);
  const leaves = names.filter((name) => !names.some((other) => other.startsWith(`${name}.`)));
  const endOf = (name: string): string => name.slice(name.lastIndexOf("."));
  const single = leaves.filter((name) => leaves.every((other) => other === name || endOf(other) !== endOf(name)));
  return {
    ...Object.fromEntries(leaves.map((name) => [name, central[name] ?? ""])),
    ...Object.fromEntries(single.map((name) => [endOf(name), central[name] ?? ""])),
    ...short,
  };
}
