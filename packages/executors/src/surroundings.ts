import type { FileSystem, ProjectFiles } from "@stepwright/files";
import type { Environment, Secrets } from "@stepwright/secrets";
import type { Definitions } from "./defined/definitions.ts";

/** Something that needs the person's consent. */
export interface Confirmation {
  /** `trust`: to use the project's settings, which is remembered. `action`: to let an executor do one thing. */
  kind: "trust" | "action";
  text: string;
  /** Aborts when the answer is no longer needed. */
  signal?: AbortSignal | undefined;
}

/** Gives undefined when there is nobody to ask. */
export type Confirm = (confirmation: Confirmation) => Promise<boolean | undefined>;

/** All that executors need of the world. */
export interface Surroundings {
  /** These give a file its own values back where a write holds marks. */
  files: ProjectFiles;
  system: FileSystem;
  environment: Environment;
  secrets: Secrets;
  confirm: Confirm;
  /** Gives undefined for a project that has none. */
  definitions?(): Promise<Definitions | undefined>;
}
