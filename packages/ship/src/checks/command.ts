import { tmpdir } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { Child } from "@stepwright/executors";
import { invocationOf, programPath, shellInvocation } from "@stepwright/files";
import type { ShipHost } from "../host.ts";
import { excerptOf } from "./excerpt.ts";

export interface CommandResult {
  /** How it failed, as it reads after the command. Null when it passed. */
  fault: string | null;
  isOverdue: boolean;
  output: string;
}

export interface CommandPlace {
  folder: string;
  environment: ShipHost["environment"];
  seconds: number;
  signal?: AbortSignal | undefined;
  input?: string;
}

/** How much of an output is held, from each of its ends. */
const ROOM = { start: 4_000_000, end: 20_000 };
/** How long to wait for the last output of a command whose pipes something else keeps open. */
const DRAIN_MS = 200;
/**
 * The command gets no input. Our end of its pipe closes even if we are killed outright, and a watcher then ends the
 * whole process group.
 */
const WATCHED = 'exec 3<&0 </dev/null; (read -r _ <&3; kill -KILL 0) >/dev/null 2>&1 & exec "$@" 3<&-';
const IS_WINDOWS = process.platform === "win32";

/** Runs a shell command, or a program with its arguments, and ends all that it started. */
export async function runCommand(command: string | readonly string[], place: CommandPlace): Promise<CommandResult> {
  const { folder, environment, seconds, signal, input } = place;
  signal?.throwIfAborted();
  const isWatched = !IS_WINDOWS && input === undefined;
  const plain =
    typeof command === "string"
      ? shellInvocation(command, folder, environment)
      : invocationOf(command, folder, environment);
  if (!plain) return { fault: "is not installed", isOverdue: false, output: "" };
  const child = new Child(
    isWatched ? { ...plain, file: "/bin/sh", args: ["-c", WATCHED, "sh", plain.file, ...plain.args] } : plain,
  );
  const { stdin, stdout, stderr } = child.process;
  if (!isWatched) stdin.end(input);

  let [start, end, length] = ["", "", 0];
  for (const stream of [stdout, stderr]) {
    stream.setEncoding("utf8").on("data", (text: string) => {
      const room = ROOM.start - start.length;
      start += text.slice(0, room);
      end = (end + text.slice(room)).slice(-ROOM.end);
      length += text.length;
    });
  }
  const closed = new Promise((resolve) => child.process.once("close", resolve));
  const over = new AbortController();
  try {
    const waiting = signal ? AbortSignal.any([signal, over.signal]) : over.signal;
    const ending = await Promise.race([child.ended, sleep(seconds * 1000, null, { signal: waiting })]);
    await Promise.race([closed, sleep(DRAIN_MS, null, { signal: waiting })]);
    const output = excerptOf(start + (length > ROOM.start + ROOM.end ? "\n[…]\n" : "") + end);
    return { fault: faultOf(ending, seconds), isOverdue: ending === null, output };
  } finally {
    over.abort();
    await child.stop();
  }
}

function faultOf(ending: number | string | Error | null, seconds: number): string | null {
  if (ending === null) return `did not end within ${seconds} s`;
  if (ending instanceof Error) return `could not be started (${ending.message})`;
  if (typeof ending === "string") return `was ended by ${ending}`;
  return ending === 0 ? null : `failed with exit code ${ending}`;
}

/** As the shell sees it, so its own commands count. Windows has no way to ask that covers those. */
export async function isInstalled(program: string, environment: CommandPlace["environment"]): Promise<boolean> {
  if (IS_WINDOWS || programPath(program, environment)) return true;
  const place = { folder: tmpdir(), environment, seconds: 30 };
  return (await runCommand(["/bin/sh", "-c", 'command -v "$0"', program], place)).fault === null;
}
