import { join } from "node:path";
import type { Unfinished } from "@stepwright/sdk";
import inquirer from "inquirer";
import { describeUnfinished } from "../commands/status.ts";
import { safe } from "../output/print.ts";

/** The run or document that the person picks. Undefined when they press Ctrl-C. */
export async function pickUnfinished(root: string, unfinished: readonly Unfinished[]): Promise<string | undefined> {
  const choices = unfinished.map((item) => ({
    name: `${describeUnfinished(item)} · ${safe(item.document ?? item.run ?? "")}`,
    value: item.run ?? join(root, item.document ?? ""),
  }));
  try {
    const { target } = await inquirer.prompt<{ target: string }>([
      { type: "select", name: "target", message: "Go on with which?", choices },
    ]);
    return target;
  } catch (error) {
    if (error instanceof Error && error.name === "ExitPromptError") return undefined;
    throw error;
  }
}
