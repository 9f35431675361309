import type { Project } from "@stepwright/sdk";
import type { Flags } from "./flags.ts";

/** One use of a command. */
export interface Invocation {
  args: string[];
  flags: Flags;
  project: Project;
  /** The project as it is now, for a command that has just made it. */
  reopen(folder?: string): Promise<Project>;
  /** Runs another command in the same folder, and with the same executor and store. */
  perform(args: readonly string[]): Promise<number>;
}

/** Does a command's work, prints its result, and gives the exit code. */
export type Handler = (invocation: Invocation) => Promise<number>;

export interface CommandSpec {
  usage: string;
  summary: string;
  group: "Everyday" | "Setting up" | "Looking closer" | "Your own workflows and personas" | "For programs";
  /** Those that its help lists, besides `-C` and `--json`. */
  flags?: (keyof Flags)[];
  examples: [command: string, meaning: string][];
  /** Whether it is about to give an executor work, so that a missing key is better told before a run is stored. */
  needsExecutor?(args: readonly string[], flags: Flags): boolean;
  /** Loaded only when the command is used. */
  load(): Promise<Handler>;
}

export function nameOf({ usage }: CommandSpec): string {
  return usage.split(" ")[0] ?? "";
}
