import { accessSync, constants, readFileSync, statSync } from "node:fs";
import { delimiter, dirname, extname, isAbsolute, join, resolve } from "node:path";
import { InputError } from "@stepwright/parser";

type Environment = Readonly<Record<string, string | undefined>>;

const IS_WINDOWS = process.platform === "win32";
const WINDOWS_PROGRAMS = [".com", ".exe", ".bat", ".cmd"];
/** What cmd.exe passes on as it is, with no quotes. */
const PLAIN_WORD = /^[\w#$*+./:?@\\-]+$/;
/** The batch file that npm writes for a command: it has Node run one script, with all the arguments. */
const NPM_SHIM = /SET "_prog=node".*"%_prog%" ((?:[^"%\r\n]* )?)"%dp0%\\([^"]+)" %\*\s*$/s;

/** The arguments of `spawn` that start a program. */
export interface Invocation {
  file: string;
  args: string[];
  options: { cwd: string; env: Environment; windowsVerbatimArguments?: boolean };
}

/**
 * Where an installed program is. Windows looks in the working folder before PATH, and any system does for a relative
 * entry of PATH, so a bare name could start a file that came with a cloned project.
 */
export function programPath(name: string, environment: Environment): string | undefined {
  const path = variable(environment, "PATH") ?? (IS_WINDOWS ? "" : "/usr/bin:/bin");
  const folders = path.split(delimiter).map((folder) => folder.replace(/^"(.*)"$/, "$1"));
  return folders
    .filter((folder) => isAbsolute(folder))
    .flatMap((folder) => withExtensions(join(folder, name)))
    .find(isProgram);
}

/** The program that a command's first word means. A path counts from `cwd`. */
export function programFor(word: string, cwd: string, environment: Environment): string | undefined {
  return /[\\/]/.test(word) ? withExtensions(resolve(cwd, word)).find(isFile) : programPath(word, environment);
}

/** How to start a command with each argument as it is. Undefined when its program is not there. */
export function invocationOf(
  [name = "", ...args]: readonly string[],
  cwd: string,
  environment: Environment,
): Invocation | undefined {
  const file = programFor(name, cwd, environment);
  if (!file) return undefined;
  const options = { cwd, env: forChild(environment) };
  if (!IS_WINDOWS || !/\.(?:bat|cmd)$/i.test(file)) return { file, args, options };
  // Only the shell can start a batch file, and it reads the arguments again. npm's are simple enough to do without.
  const [, flags = "", script] = NPM_SHIM.exec(readFileSync(file, "utf8")) ?? [];
  const node = script && [join(dirname(file), "node.exe"), programPath("node.exe", environment) ?? ""].find(isFile);
  if (node) return { file: node, args: [...splitCommand(flags), join(dirname(file), script), ...args], options };
  return shellInvocation([file, ...args].map(quotedForCmd).join(" "), cwd, environment);
}

/** How to have the system's shell run a line. */
export function shellInvocation(line: string, cwd: string, environment: Environment): Invocation {
  const options = { cwd, env: forChild(environment) };
  if (!IS_WINDOWS) return { file: "/bin/sh", args: ["-c", line], options };
  return {
    file: systemProgram("cmd.exe"),
    args: ["/d", "/s", "/c", `"${line}"`],
    options: { ...options, windowsVerbatimArguments: true },
  };
}

/** One of Windows' own programs. */
export function systemProgram(name: string): string {
  return join(process.env.SystemRoot ?? "C:\\Windows", "System32", name);
}

/** A command's words, where quotes keep spaces. A backslash is no escape, since Windows' paths are full of them. */
export function splitCommand(text: string): string[] {
  return (text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

function quotedForCmd(word: string): string {
  if (/[\r\n]/.test(word))
    throw new InputError(
      "bad-argument",
      "Windows cannot pass a line break to a .cmd file; remove it from the command.",
    );
  return PLAIN_WORD.test(word) ? word : `"${word.replace(/(\\*)("|$)/g, "$1$1$2$2")}"`;
}

/** With this variable, cmd.exe and whatever it starts leave the working folder out of their search too. */
function forChild(environment: Environment): Environment {
  return IS_WINDOWS ? { ...environment, NoDefaultCurrentDirectoryInExePath: "1" } : environment;
}

/** A copy of Windows' environment no longer ignores case, and its PATH is usually spelt `Path`. */
function variable(environment: Environment, name: string): string | undefined {
  const key = IS_WINDOWS ? Object.keys(environment).findLast((each) => each.toUpperCase() === name) : name;
  return key && environment[key];
}

/** Beside `code.cmd` lies `code`, a script for other systems, which Windows cannot start. */
function withExtensions(path: string): string[] {
  if (!IS_WINDOWS || WINDOWS_PROGRAMS.includes(extname(path).toLowerCase())) return [path];
  return WINDOWS_PROGRAMS.map((extension) => path + extension);
}

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() === true;
  } catch {
    return false;
  }
}

function isProgram(path: string): boolean {
  if (!isFile(path)) return false;
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
