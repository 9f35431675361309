import { type ChildProcessWithoutNullStreams, execFile, spawn, spawnSync } from "node:child_process";
import type { Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { type Invocation, programPath, systemProgram } from "@stepwright/files";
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

const running = new Set<Child>();

function killAll(): void {
  for (const child of running) child.kill();
}

/** A process that can be stopped together with all that it started. */
export class Child {
  readonly process: ChildProcessWithoutNullStreams;
  /** How it ended: its exit code, the signal that ended it, or why it never started. */
  readonly ended: Promise<number | string | Error>;
  /** The end of what it has written to its standard error. */
  errorOutput = "";

  constructor({ file, args, options }: Invocation) {
    const env = { ...options.env, PWD: options.cwd };
    this.process = spawn(file, args, { ...options, env, detached: !IS_WINDOWS, windowsHide: true });
    this.process.stdin.on("error", () => {});
    this.process.stderr.setEncoding("utf8").on("data", (text: string) => {
      this.errorOutput = (this.errorOutput + text).slice(-8000);
    });
    this.ended = new Promise((resolve) => {
      this.process.once("error", resolve).once("exit", (code, signal) => resolve(code ?? signal ?? ""));
    });
    if (running.size === 0) process.once("exit", killAll);
    running.add(this);
  }

  get isRunning(): boolean {
    const { pid, exitCode, signalCode } = this.process;
    return pid !== undefined && exitCode === null && signalCode === null;
  }

  /** One that waits does not keep this process from exiting, and is stopped when it does. */
  setWaiting(isWaiting: boolean): void {
    const { stdin, stdout, stderr } = this.process;
    for (const handle of [this.process, ...([stdin, stdout, stderr] as Socket[])])
      handle[isWaiting ? "unref" : "ref"]();
  }

  async stop(): Promise<void> {
    this.setWaiting(false);
    const command = this.treeCommand();
    const listing = command && (await promisify(execFile)(...command, { windowsHide: true }).catch(() => undefined));
    this.signal(listing?.stdout, "SIGTERM");
    await Promise.race([this.ended, sleep(GRACE_MS, undefined, { ref: false })]);
    this.signal(listing?.stdout, "SIGKILL");
    if (running.delete(this) && running.size === 0) process.off("exit", killAll);
    for (const stream of this.process.stdio) stream?.destroy();
  }

  /** For when there is no time to wait. */
  kill(): void {
    const command = this.treeCommand();
    this.signal(command && spawnSync(...command, { encoding: "utf8", windowsHide: true }).stdout, "SIGKILL");
  }

  /** Windows has a program that ends a whole tree of processes. Elsewhere there is one that lists them. */
  private treeCommand(): [file: string, args: string[]] | undefined {
    if (!this.isRunning) return undefined;
    if (IS_WINDOWS) return [systemProgram("taskkill.exe"), ["/pid", String(this.process.pid), "/t", "/f"]];
    const ps = programPath("ps", process.env);
    return ps ? [ps, ["-A", "-o", "pid=", "-o", "ppid="]] : undefined;
  }

  private signal(listing: string | undefined, signal: NodeJS.Signals): void {
    const { pid } = this.process;
    if (pid === undefined) return;
    if (IS_WINDOWS) return void this.process.kill();
    // Agents start their commands in groups of their own, which a signal to ours would miss.
    for (const target of [-pid, ...descendantsOf(pid, listing ?? "")]) {
      try {
        process.kill(target, signal);
      } catch {
        // It has ended already.
      }
    }
  }
}

function descendantsOf(pid: number, listing: string): number[] {
  const rows = [...listing.matchAll(/(\d+) +(\d+)/g)];
  const family = new Set([pid]);
  for (const parent of family) {
    for (const [, child, itsParent] of rows) if (Number(itsParent) === parent) family.add(Number(child));
  }
  return [...family].slice(1);
}
