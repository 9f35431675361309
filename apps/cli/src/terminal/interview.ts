import type { InitOptions, Project } from "@stepwright/sdk";
import { usableExecutors } from "../executors.ts";
import { colour, print, safe } from "../output/print.ts";
import { pickExecutor } from "./pick-executor.ts";
import { pick, replyPrompt } from "./reply-prompt.ts";

/** Asks about what the project lacks, and changes nothing. `ides` are those that are to get the MCP server. */
export async function interview(project: Project): Promise<InitOptions & { ides: string[] }> {
  const [{ checks, commands, ides }, { chosen }] = await Promise.all([project.doctor(), project.executors()]);
  const isInstalled = checks.some(({ name, ok }) => name === "bmad" && ok);
  const install =
    !isInstalled &&
    (await agrees(
      "BMad is not installed here. Its workflows write the plans.",
      "Install it, with its own installer (npx)",
      "Y",
    ));
  const executor = chosen.name === "none" || !chosen.ok ? await askExecutor(project) : undefined;
  const own = commands.length > 0 ? await confirmChecks(commands) : await askCheck("No tests were found.");
  const connected: string[] = [];
  for (const { name, title } of ides.filter(({ isConnected }) => !isConnected)) {
    const question = `${title} is here. Its chat can run these workflows too.`;
    if (await agrees(question, "Add Stepwright to its MCP servers for this project", "N")) connected.push(name);
  }
  print("");
  return { install, executor, checks: own, ides: connected };
}

async function agrees(question: string, yes: string, preferred: "Y" | "N"): Promise<boolean> {
  print("", colour.bold(question));
  const options = [
    { key: "Y", label: yes },
    { key: "N", label: "Not now" },
  ];
  return (await pick(options, preferred)) === "Y";
}

async function askExecutor(project: Project): Promise<string | undefined> {
  const usable = await usableExecutors(project);
  print("", colour.bold("Who does the writing? That is the project's executor."));
  if (usable.length > 0) return pickExecutor(usable);
  print("No coding agent or model key was found, so for now it is you. `bmad doctor` says how to get one.");
  return undefined;
}

async function confirmChecks(commands: string[]): Promise<string[] | undefined> {
  print("", colour.bold("`bmad ship` commits a story only when its checks pass."));
  const options = [
    { key: "Y", label: `Use ${safe(commands.join("; "))}` },
    { key: "O", label: "Name another command" },
  ];
  return (await pick(options, "Y")) === "Y" ? undefined : askCheck();
}

async function askCheck(lead?: string): Promise<string[] | undefined> {
  if (lead) print("", colour.bold(`${lead} Which command is to check a story?`));
  const command = (
    await replyPrompt({ options: [], hint: "Such as npm test. Enter alone leaves it to be found." })
  ).trim();
  return command ? [command] : undefined;
}
