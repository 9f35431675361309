import type { ProjectOptions } from "@stepwright/sdk";
import { Command, CommanderError, type Option } from "commander";
import type { CommandSpec } from "./command.ts";
import { COMMANDS } from "./commands.ts";
import { FLAGS, type Flags } from "./flags.ts";
import { reportError, usageError } from "./output/errors.ts";

const ABOUT = "Stepwright runs BMad Method workflows one step at a time, with code in charge of the order.";
const EXITS = "Exit codes: 0 completed, 1 failed, 2 wrong usage or input, 3 waiting for an answer, 4 halted.";
const NOT_THE_INSTALLER =
  "This `bmad` is Stepwright, which runs workflows; BMad's installer has the same name. To install BMad, run `npx bmad-method install`. Stepwright also answers to `stepwright`.";

/** Runs the command line, and gives the exit code. */
export async function main(args: string[]): Promise<number> {
  let exitCode = 0;
  const program: Command = new Command("bmad")
    .description(ABOUT)
    .version(STEPWRIGHT_VERSION)
    .exitOverride()
    .configureOutput({ outputError: () => {} })
    .configureHelp({ visibleOptions: (command) => flagsShownFor(command.name()) })
    .addHelpText(
      "after",
      `${examplesOf(COMMANDS.slice(0, 2).flatMap(({ examples }) => examples.slice(0, 2)))}\n\n${EXITS}`,
    );
  for (const option of Object.values(FLAGS)) program.addOption(option);

  for (const spec of COMMANDS) {
    const command = program
      .command(spec.usage)
      .description(spec.summary)
      .addHelpText("after", examplesOf(spec.examples));
    // An answer may well start with a dash.
    if (command.name() === "answer") command.allowUnknownOption();
    command.action(async () => {
      const stray = command.args.find((arg) => /^--[a-z][a-z-]*(?:=|$)/.test(arg));
      if (stray && !args.includes("--")) throw usageError(`unknown option '${stray}'`, command.name());
      const flags = program.opts<Flags>();
      const [handler, { openProject }] = await Promise.all([spec.load(), import("@stepwright/sdk")]);
      const project = await openProject(flags.C ?? ".", {
        store: flags.store,
        allowOutside: flags.allowOutside,
        confirm: confirmer(flags, command.name()),
      });
      exitCode = await handler({ args: command.args, flags, project });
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
    await program.parseAsync(args.length > 0 ? args : ["--help"], { from: "user" });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return 0;
    const isOfParsing = error instanceof CommanderError && error.code.startsWith("commander.");
    const known = COMMANDS.map(nameOf).find((name) => name === program.args[0]);
    const message = isOfParsing && (error.code === "commander.help" ? "no command was given" : error.message);
    return reportError(message ? usageError(message, known) : error, args.includes("--json"));
  }
}

function confirmer({ trust, json }: Flags, command: string): ProjectOptions["confirm"] {
  // A server's standard streams belong to its client, and nobody sits at a worker's.
  const canAsk = !json && command !== "mcp" && command !== "worker" && process.stdin.isTTY && process.stdout.isTTY;
  return async ({ kind, text, signal }) => {
    if (kind === "trust" && trust) return true;
    return canAsk ? (await import("./terminal/confirm.ts")).confirm(text, signal) : undefined;
  };
}

function nameOf({ usage }: CommandSpec): string {
  return usage.split(" ")[0] ?? "";
}

function flagsShownFor(name: string): Option[] {
  const own = COMMANDS.find((spec) => nameOf(spec) === name)?.flags ?? [];
  return [...own.map((flag) => FLAGS[flag]), FLAGS.C, FLAGS.json];
}

function examplesOf(examples: CommandSpec["examples"]): string {
  const width = Math.max(...examples.map(([command]) => command.length));
  return `\nExamples:\n${examples.map(([command, meaning]) => `  bmad ${command.padEnd(width)}  # ${meaning}`).join("\n")}`;
}
