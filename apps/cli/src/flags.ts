import { InvalidArgumentError, Option } from "commander";

export interface Flags {
  C?: string;
  json?: boolean;
  executor?: string;
  yolo?: boolean;
  set?: Record<string, string>;
  budget?: number;
  force?: boolean;
  workflow?: string;
  from?: string;
  content?: string;
  contentFile?: string;
  data?: string;
  halt?: string;
  trust?: boolean;
  allowOutside?: string[];
  trace?: string;
  verdicts?: string;
  as?: string;
  to?: string;
  out?: string;
  mcp?: string;
  install?: boolean;
  release?: string;
  forms?: boolean;
  resultSize?: number;
  store?: string;
  queue?: boolean;
  concurrency?: number;
  check?: string[];
  setup?: string[];
  parallel?: number;
  merge?: boolean;
  dryRun?: boolean;
  with?: string;
  storyExecutor?: string;
  buildExecutor?: string;
  reviewExecutor?: string;
}

/** All flags belong to the program, so that any may come before or after the command. */
export const FLAGS: Record<keyof Flags, Option> = {
  C: new Option("-C <dir>", "start in this folder; the project is found from there, upwards"),
  json: new Option("--json", "print one JSON document, and never prompt"),
  executor: new Option("--executor <name>", "who writes and judges: none, host, provider/model or acp:name"),
  yolo: new Option("--yolo", "no confirmations: menus take Continue, and questions go to the executor"),
  set: new Option("--set <name=value>", "bind a workflow variable (repeatable)").argParser(addVariable),
  budget: new Option("--budget <tokens>", "how much of the reference documents to load").argParser(wholeNumber),
  force: new Option("--force", "replace a file that exists, keeping a backup; or overrule a refusal that offers it"),
  workflow: new Option("--workflow <workflow>", "the workflow of a document that does not say"),
  from: new Option("--from <step>", "do this step again, and go on from it"),
  content: new Option("--content <text>", "the section drafted for the document"),
  contentFile: new Option("--content-file <file>", "the same from a file, or - for standard input").conflicts(
    "content",
  ),
  data: new Option(
    "--data <json>",
    "other fields of the answer: replace, slots, frontmatter, set, question, next, attach",
  ),
  halt: new Option("--halt <reason>", "the work cannot go on: stop the run, to be resumed at this step"),
  trust: new Option("--trust", "accept the commands, endpoints and database that this project's settings name"),
  allowOutside: new Option(
    "--allow-outside <dir>",
    "let workflows write to this folder outside the project (repeatable)",
  ).argParser(addItem),
  trace: new Option("--trace <file>", "also write the run as a ReasoningTrace, in JSON"),
  verdicts: new Option("--verdicts <dir>", "also write each shipped story's verdict there, as an EvalResult"),
  as: new Option("--as <agent>", "lend the workflow a persona"),
  to: new Option("--to <tool>", "the tool to export for: claude-code, codex or, for a persona, spawnfile"),
  out: new Option("--out <file>", "write the result to this file"),
  mcp: new Option("--mcp <tool>", "add the MCP server to a tool's project settings: claude, cursor or vscode"),
  install: new Option("--install", "run BMad's own installer, through npx"),
  release: new Option(
    "--release <version>",
    "install this release of BMad, in place of the project's or the newest tested",
  ),
  forms: new Option("--no-forms", "have the IDE's agent put menus and questions to you in the chat"),
  resultSize: new Option("--result-size <bytes>", "the largest result that the client takes").argParser(wholeNumber),
  store: new Option("--store <url>", "keep runs in PostgreSQL: postgres://user@host/database"),
  queue: new Option("--queue", "leave the run to `bmad worker`, and return at once"),
  concurrency: new Option("--concurrency <runs>", "how many runs to work on at once (default 4)").argParser(
    wholeNumber,
  ),
  check: new Option("--check <command>", "a command that must pass before a story lands (repeatable)").argParser(
    addItem,
  ),
  setup: new Option("--setup <command>", "a command that prepares a fresh worktree (repeatable)").argParser(addItem),
  parallel: new Option("--parallel <stories>", "how many independent stories to build side by side").argParser(
    wholeNumber,
  ),
  merge: new Option("--merge", "fast-forward your branch at the end, if that is safe"),
  dryRun: new Option("--dry-run", "show what would be done, and change nothing"),
  with: new Option("--with <workflow>", "build with the project's own build-auto or dev-story"),
  storyExecutor: new Option("--story-executor <name>", "who writes a story's tasks and notes (default: code)"),
  buildExecutor: new Option("--build-executor <name>", "who builds, in place of --executor"),
  reviewExecutor: new Option("--review-executor <name>", "who reviews, in place of --executor"),
};

function addItem(item: string, earlier: string[] = []): string[] {
  return [...earlier, item];
}

function addVariable(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value = ""] = /^([A-Za-z][\w.-]*)=(.*)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError("Write it as name=value.");
  return { ...earlier, [name]: value };
}

export function wholeNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

/** The flags that a command's help lists. */
export function flagsOf(own: readonly (keyof Flags)[] = []): Option[] {
  return [...own.map((flag) => FLAGS[flag]), FLAGS.C, FLAGS.json];
}
