import type { Ship } from "../ship.ts";
import type { Worktree } from "../worktrees/worktree.ts";
import { runCommand } from "./command.ts";

export interface Failed {
  command: string;
  /** As it reads after the command. */
  fault: string;
  output: string;
  isOverdue: boolean;
}

/** Runs commands in a worktree, up to the first that fails. */
export async function runAll(ship: Ship, worktree: Worktree, commands: readonly string[]): Promise<Failed | undefined> {
  for (const command of commands) {
    const failed = await runIn(ship, worktree, command, command);
    if (failed) return failed;
  }
  return undefined;
}

export async function runIn(
  ship: Ship,
  { folder, root }: Worktree,
  name: string,
  command: string | readonly string[],
): Promise<Failed | undefined> {
  const { environment, settings, signal } = ship;
  const { fault, output, isOverdue } = await runCommand(command, {
    folder,
    environment,
    signal,
    seconds: settings.commandSeconds,
  });
  if (!fault) return undefined;
  // The output goes to a builder, who must not be led into this worktree.
  const local = [folder, root].reduce(
    (text, path) => text.replaceAll(`file://${path}/`, "").replaceAll(`${path}/`, "").replaceAll(path, "."),
    output,
  );
  return { command: name, fault, output: ship.host.mask(local), isOverdue };
}
