export { type Config, findInstall, readConfig } from "./config.ts";
export { findLayout, folderVariables, STANDARD_OUTPUT } from "./layout.ts";
export { findRoot } from "./root.ts";
export { SETTINGS_FILE } from "./settings/schema.ts";
export { Settings } from "./settings/settings.ts";
export { type Survey, surveyProject } from "./survey.ts";
export { parseToml, readToml } from "./toml.ts";
