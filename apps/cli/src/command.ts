import type { Project } from "@stepwright/sdk";
import type { Flags } from "./flags.ts";

/** One use of a command. */
export interface Invocation {
  args: string[];
  flags: Flags;
  project: Project;
}

/** Does a command's work, prints its result, and gives the exit code. */
export type Handler = (invocation: Invocation) => Promise<number>;

export interface CommandSpec {
  usage: string;
  summary: string;
  /** Those that its help lists, besides `-C` and `--json`. */
  flags?: (keyof Flags)[];
  examples: [command: string, meaning: string][];
  /** Loaded only when the command is used. */
  load(): Promise<Handler>;
}
