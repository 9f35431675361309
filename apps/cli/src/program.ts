import type { Project, ProjectOptions } from "@stepwright/sdk";
import { Command, CommanderError } from "commander";
import { type CommandSpec, nameOf } from "./command.ts";
import { COMMANDS } from "./commands.ts";
import { FLAGS, type Flags } from "./flags.ts";
import { helpOn, overview } from "./help.ts";
import { reportError, usageError } from "./output/errors.ts";
import { projectOfRun } from "./run-home.ts";

const NOT_THE_INSTALLER =
  "This `bmad` is Stepwright, which runs workflows; BMad's installer has the same name. To install BMad, run `bmad init --install`, or `npx bmad-method install` to pick its modules yourself. Stepwright also answers to `stepwright`.";
const INTERRUPTED = 130;

/** Runs the command line, and gives the exit code. */
export async function main(args: string[]): Promise<number> {
  let exitCode = 0;
  const program: Command = new Command("bmad")
    .version(STEPWRIGHT_VERSION)
    .exitOverride()
    .configureOutput({ outputError: () => {}, writeErr: () => {}, getOutHasColors: () => true })
    .configureHelp({ formatHelp: (command) => helpFor(command.name()) });
  for (const option of Object.values(FLAGS)) program.addOption(option);

  for (const spec of COMMANDS) {
    const command = program.command(spec.usage);
    // An answer may well start with a dash.
    if (command.name() === "answer") command.allowUnknownOption();
    if (command.name() === "completion") command.allowExcessArguments();
    command.action(async () => {
      const stray = command.args.find((arg) => /^--[a-z][a-z-]*(?:=|$)/.test(arg));
      if (stray && !args.includes("--")) throw usageError(`unknown option '${stray}'`, command.name());
      exitCode = await invoke(spec, command.args, program.opts<Flags>());
    });
  }
  program
    .command("install", { hidden: true })
    .allowUnknownOption()
    .allowExcessArguments()
    .action(() => {
      throw new CommanderError(2, "not-the-installer", NOT_THE_INSTALLER);
    });

  try {
    await program.parseAsync(args.length > 0 || isTerminal() ? args : ["--help"], { from: "user" });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return 0;
    if (error instanceof Error && error.name === "ExitPromptError") return INTERRUPTED;
    const isJson = args.includes("--json");
    if (!(error instanceof CommanderError && error.code.startsWith("commander."))) return reportError(error, isJson);
    if (program.args.length === 0 && error.code === "commander.help" && isTerminal() && !isJson)
      return main([...args, "next"]);
    return reportError(await explain(error, program), isJson);
  }
}

async function invoke(spec: CommandSpec, args: string[], flags: Flags): Promise<number> {
  const [handler, { openProject }] = await Promise.all([spec.load(), import("@stepwright/sdk")]);
  const { C: given = ".", store, allowOutside, executor } = flags;
  const start = (await projectOfRun(given, args[0])) ?? given;
  const reopen = (folder = start): Promise<Project> =>
    openProject(folder, { store, allowOutside, confirm: confirmer(flags, nameOf(spec)) });
  const project = await reopen();
  // A worker has keys of its own.
  if (!flags.queue && spec.needsExecutor?.(args, flags))
    await (await import("./executors.ts")).requireExecutor(project, executor);
  const kept = Object.entries({ "-C": start, "--store": store, "--executor": executor });
  const perform = (words: readonly string[]): Promise<number> =>
    main([...kept.flatMap(([flag, value]) => (value === undefined ? [] : [flag, value])), ...words]);
  return handler({ args, flags, project, reopen, perform });
}

/** What is no command may be the name of a workflow or a persona. */
async function explain({ code, message }: CommanderError, program: Command): Promise<Error> {
  const [word = ""] = program.args;
  const hasGuess = message.includes("\n");
  const command =
    code === "commander.unknownCommand" &&
    (await (await import("./meant.ts")).commandFor(word, program.opts<Flags>().C, hasGuess));
  if (command) return usageError(`unknown command '${word}'\nDid you mean \`${command}\`?`);
  const problem = code === "commander.help" ? (word ? "there is no such command" : "no command was given") : message;
  return usageError(
    problem,
    COMMANDS.map(nameOf).find((name) => name === word),
  );
}

function helpFor(name: string): string {
  const spec = COMMANDS.find((each) => nameOf(each) === name);
  const width = Math.min(process.stdout.columns || 80, 120);
  return spec ? helpOn(spec, width) : overview(width);
}

function isTerminal(): boolean {
  return Boolean(process.stdin.isTTY && process.stdout.isTTY);
}

function confirmer({ trust, json }: Flags, command: string): ProjectOptions["confirm"] {
  // A server's standard streams belong to its client, and nobody sits at a worker's.
  const canAsk = !json && command !== "mcp" && command !== "worker" && isTerminal();
  return async ({ kind, text, signal }) => {
    if (kind === "trust" && trust) return true;
    return canAsk ? (await import("./terminal/confirm.ts")).confirm(text, signal) : undefined;
  };
}
