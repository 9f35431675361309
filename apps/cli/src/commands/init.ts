import type { Initialised, InitOptions } from "@stepwright/sdk";
import { trustTypedChecks } from "@stepwright/sdk/apps";
import type { Handler, Invocation } from "../command.ts";
import { canPrompt } from "../follow.ts";
import { toolNamed } from "../mcp-settings/entry.ts";
import { planEdit, writeSettings } from "../mcp-settings/settings-file.ts";
import { describeSuggestion } from "../output/advice.ts";
import { colour, present, print, safe } from "../output/print.ts";

export const init: Handler = async (invocation) => {
  const { project, flags } = invocation;
  const { ides, ...options } = await choicesOf(invocation);
  const tools = ides.map(toolNamed);
  // Settings that cannot take the server's entry are refused before anything is written.
  for (const tool of tools) await planEdit(project.root, tool);
  if (options.install && !flags.json) print(colour.dim("Running BMad's installer. This can take a minute."));
  const made = await project.init(options);
  // Not `made.checks`, which may have been found in the project.
  if (options.checks) await trustTypedChecks(made.root, options.checks);

  const [files, warnings, told] = [[...made.files], [] as string[], [] as string[]];
  for (const tool of tools) {
    const planned = await planEdit(made.root, tool);
    warnings.push(...planned.warnings);
    if (planned.text) {
      await writeSettings(made.root, tool, planned.text);
      files.push(tool.file);
    } else told.push(`${tool.file} has a stepwright server already, which is left as it is.`);
    told.push(`Open the project in ${tool.title}, allow the stepwright server, and ask its agent what is next.`);
  }
  const reopened = await invocation.reopen();
  const { name, ok, detail, remedy } = (made.executor && (await reopened.executors()).chosen) || { ok: true };
  if (!ok) warnings.push(`${name} cannot be used yet: ${detail}. ${remedy}`);
  // The project is set up, whatever is wrong with its documents.
  const status = await reopened.status().catch(() => undefined);
  return present({ ...made, files, warnings }, flags.json, (result) => [
    ...describe(result),
    ...told,
    ...(status ? ["", ...describeSuggestion(status.suggestion)] : []),
  ]);
};

/** Any flag of its own means that the person has answered already. */
async function choicesOf(invocation: Invocation): Promise<InitOptions & { ides: string[] }> {
  const { install, release, executor, check, mcp, yolo } = invocation.flags;
  const isAnswered = [install, release, executor, check, mcp, yolo].some((flag) => flag !== undefined);
  if (!isAnswered && canPrompt(invocation))
    return (await import("../terminal/interview.ts")).interview(invocation.project);
  return { install: release ?? install, executor, checks: check, ides: mcp === undefined ? [] : [mcp] };
}

function describe({ root, files, installed, executor, checks }: Initialised): string[] {
  const lines = [
    ...(installed ? [`${colour.green("Installed")} BMad ${safe(installed)}`] : []),
    ...files.map((file) => `${colour.green("Wrote")} ${safe(file)}`),
    ...(executor ? [`The executor is ${safe(executor)}.`] : []),
    ...(checks.length > 0 ? [`Stories are checked with: ${safe(checks.join("; "))}`] : []),
  ];
  return lines.length > 0 ? lines : [`${safe(root)} is set up already.`];
}
