import { type ChildProcessWithoutNullStreams, execFile, spawn } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import type { Environment } from "@stepwright/secrets";

const MODEL_KEY =
  /_API_KEY$|^(?:ANTHROPIC|OPENAI|CLAUDE_CODE|CODEX|OLLAMA)_.*(?:TOKEN|KEY|HEADERS)$|^(?:HF_TOKEN|AWS_BEARER_TOKEN_BEDROCK)$/i;
const MODEL_URL = /^(?:(?:ANTHROPIC|OPENAI)_BASE_URL|OLLAMA_HOST)$/i;
const GRACE_MS = 1500;
const IS_WINDOWS = process.platform === "win32";

/** The environment without model keys, but for those that are `needed`. `named` are the keys that the settings use. */
export function withoutModelKeys(environment: Environment, named: readonly string[], needed?: RegExp): Environment {
  const isKey = (name: string, value = ""): boolean =>
    MODEL_KEY.test(name) || named.includes(name) || (MODEL_URL.test(name) && value.includes("@"));
  return Object.fromEntries(
    Object.entries(environment).filter(([name, value]) => needed?.test(name) || !isKey(name, value)),
  );
}

/** A process that can be stopped together with all that it started. */
export class Child {
  readonly process: ChildProcessWithoutNullStreams;
  /** How it ended: its exit code, the signal that ended it, or why it never started. */
  readonly ended: Promise<number | string | Error>;
  private readonly killAtExit = (): void => this.signal([], "SIGKILL");

  /** A text is run by the shell, and a list as it is. */
  constructor(command: string | readonly string[], cwd: string, env: Environment) {
    const [program = "", ...args] = [command].flat();
    // Windows starts an npm-installed command only through its shell.
    const shell = typeof command === "string" || IS_WINDOWS;
    this.process = spawn(program, args, {
      cwd,
      env: { ...env, PWD: cwd },
      shell,
      detached: !IS_WINDOWS,
      windowsHide: true,
    });
    this.process.stdin.on("error", () => {});
    this.ended = new Promise((resolve) => {
      this.process.once("error", resolve).once("exit", (code, signal) => resolve(code ?? signal ?? ""));
    });
    process.once("exit", this.killAtExit);
  }

  async stop(): Promise<void> {
    const { pid, exitCode, signalCode } = this.process;
    const isRunning = pid !== undefined && exitCode === null && signalCode === null;
    if (isRunning && IS_WINDOWS) await output("taskkill", ["/pid", String(pid), "/t", "/f"]);
    // Agents start their commands in groups of their own, which a signal to ours would miss.
    const descendants = isRunning && !IS_WINDOWS ? await descendantsOf(pid) : [];
    this.signal(descendants, "SIGTERM");
    await Promise.race([this.ended, sleep(GRACE_MS, undefined, { ref: false })]);
    this.signal(descendants, "SIGKILL");
    process.off("exit", this.killAtExit);
    for (const stream of this.process.stdio) stream?.destroy();
  }

  private signal(descendants: readonly number[], signal: NodeJS.Signals): void {
    const { pid } = this.process;
    if (pid === undefined || IS_WINDOWS) return;
    for (const target of [-pid, ...descendants]) {
      try {
        process.kill(target, signal);
      } catch {
        // It has ended already.
      }
    }
  }
}

async function descendantsOf(pid: number): Promise<number[]> {
  const rows = [...(await output("ps", ["-A", "-o", "pid=", "-o", "ppid="])).matchAll(/(\d+) +(\d+)/g)];
  const family = new Set([pid]);
  for (const parent of family) {
    for (const [, child, itsParent] of rows) if (Number(itsParent) === parent) family.add(Number(child));
  }
  return [...family].slice(1);
}

/** Empty where the system has no such program. */
function output(program: string, args: string[]): Promise<string> {
  return promisify(execFile)(program, args).then(
    ({ stdout }) => stdout,
    () => "",
  );
}
