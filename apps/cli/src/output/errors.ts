import type { Failure } from "@stepwright/sdk";
import { describeFailure as withPlace } from "@stepwright/sdk/apps";
import { CommanderError } from "commander";
import { colour, printAside, printJson, safe } from "./print.ts";

export function usageError(problem: string, command?: string): CommanderError {
  // What was typed is quoted, and may be a key given to a mistyped flag, or a URL with a password.
  const shown = problem
    .replace(/(?<=:\/\/).*@/, "…@")
    .replace(/(?<=unknown option '-[\w-]+=)(?!\w+:\/\/…@).+(?=')/, "…");
  const [first = "", suggestion] = shown.replace(/^error: /, "").split("\n");
  const sentence = (first.charAt(0).toUpperCase() + first.slice(1)).replace(/\.$/, "");
  const remedy = suggestion?.replace(/[()]/g, "") ?? `See \`bmad ${command ? `${command} ` : ""}--help\`.`;
  return new CommanderError(2, "usage", `${sentence}. ${remedy}`);
}

export function describeFailure(failure: Failure): string {
  return safe(withPlace(failure));
}

export function printFailure(failure: Failure): void {
  printAside(`${colour.red("error:")} ${describeFailure(failure)}`);
}

/** Says what went wrong in a sentence, and gives the exit code. */
export function reportError(error: unknown, json: boolean): number {
  const thrown = error instanceof Error ? error : new Error(String(error));
  // Told by name, since the sdk is not loaded for a usage error.
  const isInput = thrown.name === "InputError" || thrown instanceof CommanderError;
  const { code, file, line }: Partial<Failure> = isInput || thrown.name === "StepwrightError" ? thrown : {};
  const failure = { code: code ?? "unexpected", message: thrown.message, file, line };
  if (json) printJson({ ...(!isInput && { status: "failed" }), error: failure });
  else printFailure(failure);
  if (process.env.STEPWRIGHT_DEBUG) process.stderr.write(`${thrown.stack}\n`);
  return isInput ? 2 : 1;
}
