import { type CommandSpec, nameOf } from "./command.ts";
import { COMMANDS } from "./commands.ts";
import { flagsOf } from "./flags.ts";
import { colour } from "./output/print.ts";
import { columns, wrap } from "./output/wrap.ts";

const ABOUT = "Stepwright runs BMad Method workflows one step at a time, with code in charge of the order.";
const BEGIN =
  "New here? `bmad` alone shows where the project stands, and what to run now. `bmad COMMAND --help` has a command's flags and examples.";
const EXITS = "Exit codes: 0 completed, 1 failed, 2 wrong usage or input, 3 waiting for an answer, 4 halted.";

export function overview(width: number): string {
  const groups = [...new Set(COMMANDS.map(({ group }) => group))].map((group) => {
    const own = COMMANDS.filter((spec) => spec.group === group);
    return section(
      group,
      own.map((spec) => [nameOf(spec).padEnd(10), spec.summary]),
      width,
    );
  });
  const flags = section("Flags", [...flagRows([]), ["--version", "print the version"]], width);
  return page([ABOUT, "Usage: bmad [command] [flags]", ...groups, flags, BEGIN, EXITS], width);
}

export function helpOn({ usage, summary, flags = [], examples }: CommandSpec, width: number): string {
  const about = `${summary.charAt(0).toUpperCase()}${summary.slice(1)}.`;
  const shown = examples.map(([command, meaning]): [string, string] => [`bmad ${command}`, colour.dim(meaning)]);
  return page(
    [
      about,
      `Usage: bmad ${usage} [flags]`,
      section("Flags", flagRows(flags), width),
      section("Examples", shown, width),
    ],
    width,
  );
}

function flagRows(own: CommandSpec["flags"]): [string, string][] {
  return flagsOf(own).map(({ flags, description }) => [flags, description]);
}

function section(title: string, rows: readonly [string, string][], width: number): string {
  return [colour.bold(`${title}:`), ...columns(rows, width)].join("\n");
}

function page(parts: readonly string[], width: number): string {
  return `${wrap(parts.join("\n\n"), width)}\n`;
}
