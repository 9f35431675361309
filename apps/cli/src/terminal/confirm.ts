import inquirer from "inquirer";
import { withoutLiveLines } from "../output/live-lines.ts";
import { print, safe } from "../output/print.ts";

/** Asks the text's last line as a question. Enter alone says no. */
export function confirm(text: string, signal: AbortSignal | undefined): Promise<boolean> {
  return withoutLiveLines(() => askYesOrNo(text, signal));
}

async function askYesOrNo(text: string, signal: AbortSignal | undefined): Promise<boolean> {
  const lines = safe(text).split("\n");
  print("", ...lines.slice(0, -1));
  try {
    const ask = inquirer.createPromptModule({ signal });
    const question = { type: "confirm", name: "yes", message: lines.at(-1) ?? "", default: false } as const;
    return (await ask<{ yes: boolean }>([question])).yes;
  } catch (error) {
    // The prompt took the Ctrl-C that was meant for the run.
    if (error instanceof Error && error.name === "ExitPromptError") process.emit("SIGINT");
    else if (!signal?.aborted) throw error;
    return false;
  }
}
