import { posix, resolve } from "node:path";
import {
  type AgentReport,
  agentFileAt,
  agentNamed,
  type Capability,
  compileAgent,
  type ExportedPersona,
  type Home,
  homeOf,
  listAgents,
  openAgent,
  type Portrait,
  parseSource,
  portraitOf,
  sidecarOf,
  toClaudeCode,
  validateAgent,
} from "@stepwright/agents";
import { findWorkflow } from "@stepwright/catalog";
import { fingerprint, type ProjectFiles } from "@stepwright/files";
import { InputError, type Variables } from "@stepwright/parser";
import { requireInside } from "./formats/inside.ts";
import type { Listing } from "./listing.ts";
import { existingPath, targetOf, type Workspace } from "./workspace.ts";

export interface AgentFileOptions {
  /** Answers to the persona's install-time questions. */
  set?: Variables;
  /** The file to write. */
  out?: string;
  /** Replaces a file that has other text, and keeps a backup of it. */
  force?: boolean;
}

export interface CompiledAgent {
  text: string;
  /** What was written. */
  files: string[];
  warnings: string[];
}

export interface ExportedAgent extends CompiledAgent {
  capabilities: Capability[];
}

/** The file of the persona that a name or path means. It is refused if it cannot be read. */
export async function personaFile(workspace: Workspace, typed: string, set: Variables = {}): Promise<string> {
  const { file } = await openAgent(await homeOf(workspace.files, set), await targetOf(workspace, typed));
  return file;
}

/** A broken config stops a run, but is no reason to list and check nothing. */
async function homeDespiteConfig(files: ProjectFiles): Promise<Home> {
  try {
    return await homeOf(files);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { files, install: "_bmad", variables: { "project-root": "." }, given: {} };
  }
}

export async function listPersonas(files: ProjectFiles): Promise<Listing["agents"]> {
  return (await listAgents(await homeDespiteConfig(files))).map((found) => ({
    name: found.name,
    displayName: found.agent?.displayName ?? "",
    title: found.agent?.title ?? "",
    entry: found.file,
    ...(!found.agent && { error: found.error }),
  }));
}

/** Checks the personas among the things named, or all when none is. `others` are the names that may be workflows. */
export async function validatePersonas(
  workspace: Workspace,
  named: readonly string[],
): Promise<{ reports: AgentReport[]; others: string[] }> {
  const home = await homeDespiteConfig(workspace.files);
  const all = await listAgents(home);
  const chosen = named.length > 0 ? [] : all.map(({ file }) => file);
  const others: string[] = [];
  for (const typed of named) {
    const path = /[\\/.]/.test(typed) && (await existingPath(workspace, typed));
    const file = path ? await agentFileAt(home, path) : agentNamed(all, typed)?.file;
    if (file) chosen.push(file);
    if (!file || (!path && (await findWorkflow(home.files, typed)))) others.push(typed);
  }
  return { reports: await Promise.all(chosen.map((file) => validateAgent(home, file))), others };
}

export async function compile(workspace: Workspace, typed: string, options: AgentFileOptions): Promise<CompiledAgent> {
  const { files } = workspace;
  const home = await homeOf(files, options.set);
  const agent = await openAgent(home, await targetOf(workspace, typed));
  const { file } = agent;
  if (agent.form !== "source") {
    throw new InputError("not-a-source", "IDEs load this persona as it is; give an .agent.yaml to compile.", { file });
  }
  const { questions } = parseSource((await files.read(file)) ?? "", file);
  const open = questions.find(
    ({ name, fallback }) => name && fallback === undefined && !Object.hasOwn(home.given, name),
  );
  if (open) {
    const message = `"${open.prompt || open.name}" has no default; answer it with --set ${open.name}=${open.options.join("|") || "VALUE"}.`;
    throw new InputError("unanswered", message, open);
  }
  const { problems } = await validateAgent(home, file);
  // What it runs and loads may be installed only where it is going.
  const fatal = problems.find(
    ({ severity, code }) => severity === "error" && /^(?:missing-(?:field|prompt)|duplicate-)/.test(code),
  );
  if (fatal) throw new InputError(fatal.code, `${fatal.message} ${fatal.remedy}`, fatal);

  const older = `${home.install}/core/workflows/party-mode/workflow.md`;
  const partyMode = (await files.kind(older)) ? `{project-root}/${older}` : "skill:bmad-party-mode";
  const text = compileAgent(agent, { install: home.install, partyMode });
  const warnings = [
    ...problems
      .filter(({ severity }) => severity === "error")
      .map((each) => `${each.file}:${each.line}: ${each.message}`),
    ...Object.keys(home.given)
      .filter((name) => !questions.some((question) => question.name === name))
      .map((name) => `${file} has no install-time question called ${name}.`),
  ];
  if (!options.out) return { text, files: [], warnings };

  const written = await write(files, outPath(workspace, options.out), text, options);
  // An IDE looks for the sidecar only where it is installed.
  for (const [installed, source] of (await sidecarOf(home, agent))?.files ?? []) {
    if (await files.update(installed, async (kept) => kept ?? (await files.read(source)) ?? ""))
      written.push(installed);
  }
  return { text, files: written, warnings };
}

const FORMS = new Map<string, (portrait: Portrait, set: Variables) => Promise<ExportedPersona>>([
  ["claude-code", async (portrait) => toClaudeCode(portrait)],
  ["codex", async (portrait) => (await import("@stepwright/formats/codex")).personaFor(portrait)],
  [
    "spawnfile",
    async (portrait, { runtime }) => (await import("@stepwright/formats/spawnfile")).personaFor(portrait, runtime),
  ],
]);

export async function exportTo(
  workspace: Workspace,
  typed: string,
  options: AgentFileOptions & { to: string },
): Promise<ExportedAgent> {
  const form = FORMS.get(options.to);
  if (!form) {
    const fault = options.to ? `There is no export for "${options.to}"` : "No tool is named";
    throw new InputError("usage", `${fault}; use --to claude-code, codex or spawnfile.`);
  }
  const home = await homeOf(workspace.files, options.set);
  const portrait = await portraitOf(home, await openAgent(home, await targetOf(workspace, typed)));
  const { file, text, beside = [], capabilities, warnings = [] } = await form(portrait, options.set ?? {});
  const main = options.out ? outPath(workspace, options.out) : file;
  if (beside.length > 0 && posix.basename(main) !== posix.basename(file))
    throw new InputError(
      "usage",
      `This tool reads only a file of one name; write --out ${posix.join(options.out ?? "", posix.basename(file))}.`,
    );
  const outputs = [
    { file: main, text },
    ...beside.map((each) => ({ ...each, file: posix.join(posix.dirname(main), each.file) })),
  ];
  // A subagent for Claude Code may go outside, with consent.
  if (options.to !== "claude-code") for (const output of outputs) await requireInside(workspace, output.file);
  // Half an export would be neither the old agent nor the new.
  for (const output of outputs) refuseToReplace(output.file, await home.files.read(output.file), output.text, options);
  const files: string[] = [];
  for (const output of outputs) files.push(...(await write(home.files, output.file, output.text, options)));
  return { text, files, capabilities, warnings };
}

function outPath({ files, start }: Workspace, out: string): string {
  return files.localPath(resolve(start, out));
}

function refuseToReplace(file: string, present: string | undefined, text: string, { force }: AgentFileOptions): void {
  if (force || present === undefined || present === text) return;
  throw new InputError(
    "file-exists",
    "This file exists, with other text; use --force to replace it and keep a backup.",
    { file },
  );
}

async function write(files: ProjectFiles, file: string, text: string, options: AgentFileOptions): Promise<string[]> {
  const backups: string[] = [];
  const changed = await files.update(file, async (present) => {
    refuseToReplace(file, present, text, options);
    if (present !== undefined && present !== text)
      backups.push(await files.backUp(file, fingerprint(present).slice(-8)));
    return text;
  });
  return changed ? [file, ...backups] : [];
}
