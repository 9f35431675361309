import { invocationOf } from "@stepwright/files";
import { InputError, StepwrightError } from "@stepwright/parser";

export interface GitResult {
  /** Null when git could not be started, or was stopped for taking too long or saying too much. */
  exit: number | null;
  stdout: string;
  /** The first line of what went wrong. */
  problem: string;
}

/** Runs git with these arguments, and no shell. */
export type Git = (...args: string[]) => Promise<GitResult>;

/** A repository that came from someone else brings its own config, which must not get to run anything. */
const SETTINGS = ["core.fsmonitor=false", "core.hooksPath=/dev/null", "core.quotepath=off", "log.showSignature=false"];
const ENVIRONMENT = {
  // A partial clone fetches what it lacks, through whatever command its config names.
  GIT_NO_LAZY_FETCH: "1",
  GIT_ALLOW_PROTOCOL: "",
  GIT_LITERAL_PATHSPECS: "1",
  GIT_OPTIONAL_LOCKS: "0",
};

interface Call {
  folder: string;
  timeout: number;
  settings?: readonly string[];
  /** Changes to this process's own. */
  environment?: Readonly<Record<string, string | undefined>>;
  input?: string | undefined;
}

export async function runGit(
  args: readonly string[],
  { folder, timeout, settings = [], environment, input }: Call,
): Promise<GitResult> {
  const { execFile } = await import("node:child_process");
  const options = settings.flatMap((setting) => ["-c", setting]);
  const git = invocationOf(["git", "--no-pager", ...options, ...args], folder, { ...process.env, ...environment });
  if (!git) return { exit: null, stdout: "", problem: "it is not installed" };
  const limits = { ...git.options, timeout, maxBuffer: 256_000_000 };
  return new Promise((resolve) => {
    const child = execFile(git.file, git.args, limits, (error, stdout, stderr) => {
      const code = error ? error.code : 0;
      const fault = error?.killed ? "it took too long" : error?.message;
      const problem = (stderr.trim() || fault || "").split("\n")[0] ?? "";
      resolve({ exit: typeof code === "number" ? code : null, stdout, problem: problem.replace(/^fatal: /, "") });
    });
    child.stdin?.on("error", () => {}).end(input);
  });
}

/** Git for reading history. */
export function gitIn(folder: string, timeout: number, settings: readonly string[] = []): Git {
  return (...args) => runGit(args, { folder, timeout, settings: [...SETTINGS, ...settings], environment: ENVIRONMENT });
}

/** Git for reading the working tree too, where it would pass files through the filters that its config names. */
export async function gitWithoutFilters(root: string, timeout: number, settings: readonly string[]): Promise<Git> {
  const { stdout } = await gitIn(root, timeout)("config", "-z", "--name-only", "--get-regexp", "^filter\\.");
  const filters = new Set(stdout.split("\0").flatMap((key) => (key ? key.slice(0, key.lastIndexOf(".")) : [])));
  // `-c` cuts at the first "=", so it could not switch such a filter off.
  const odd = [...filters].find((filter) => /[=\ufffd]/.test(filter));
  if (odd) throw new InputError("git", `Git's config has "${odd}", which cannot be switched off; remove or rename it.`);
  const off = [...filters].flatMap((filter) =>
    ["clean=", "smudge=", "process=", "required=false"].map((setting) => `${filter}.${setting}`),
  );
  return gitIn(root, timeout, [...settings, ...off]);
}

/** The output of a command that has no reason to fail. */
export function outputOf({ exit, stdout, problem }: GitResult): string {
  if (exit === 0) return stdout;
  throw new StepwrightError("git", `Git failed (${problem}); put that right, and resume.`);
}
