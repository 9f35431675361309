import { spawn } from "node:child_process";
import { stripVTControlCharacters } from "node:util";
import { onTestFinished } from "vitest";
import { BIN, cleanEnvironment } from "./cli.ts";

/** Node cannot open a pseudo-terminal by itself, and Python's standard library can. */
const IN_TERMINAL = "import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))";

/** Starts the command in a real pseudo-terminal. */
export function inTerminal(folder, args, env = {}) {
  return programInTerminal([process.execPath, BIN, "-C", folder, ...args], env);
}

export function programInTerminal(command, env = {}) {
  const child = spawn("python3", ["-c", IN_TERMINAL, ...command], {
    env: cleanEnvironment({ TERM: "xterm", ...env }),
  });
  onTestFinished(() => void child.kill());
  let raw = "";
  let readUpTo = 0;
  let changed = () => {};
  let isOver = false;
  child.stdout.setEncoding("utf8").on("data", (text) => {
    raw += text;
    changed();
  });
  const exit = new Promise((resolve) =>
    child.on("close", (code) => {
      isOver = true;
      changed();
      resolve(code);
    }),
  );

  /** Waits for a text that comes after all that was waited for before. */
  async function sees(wanted) {
    for (;;) {
      const screen = stripVTControlCharacters(raw);
      const at = screen.indexOf(wanted, readUpTo);
      if (at >= 0) {
        readUpTo = at + wanted.length;
        return;
      }
      if (isOver) throw new Error(`The terminal never showed "${wanted}" after:\n${screen.slice(readUpTo)}`);
      await new Promise((resolve) => {
        changed = resolve;
      });
    }
  }
  return {
    sees,
    exit,
    raw: () => raw,
    screen: () => stripVTControlCharacters(raw),
    type: (keys) => void child.stdin.write(keys),
  };
}
