import type { ProjectFiles } from "@stepwright/files";
import type { Variables } from "@stepwright/parser";
import { type Config, readConfig } from "./config.ts";
import { findLayout, type Layout } from "./layout.ts";

/** One look at a project. It remembers folder listings, so take a new one after writing. */
export interface Survey {
  files: ProjectFiles;
  config: Config;
  layout: Layout;
}

export async function surveyProject(files: ProjectFiles, overrides: Variables = {}): Promise<Survey> {
  const config = await readConfig(files, overrides);
  return { files, config, layout: await findLayout(files, config) };
}
