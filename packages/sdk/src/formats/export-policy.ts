import type { Capability } from "@stepwright/agents";
import { wholePolicy } from "@stepwright/executors";
import { fingerprint } from "@stepwright/files";
import { InputError } from "@stepwright/parser";
import { Settings } from "@stepwright/project";
import { requireProject, type Workspace } from "../workspace.ts";
import { requireInside } from "./inside.ts";

export interface ExportedPolicy {
  /** What was written, backups included. */
  files: string[];
  capabilities: Capability[];
  warnings: string[];
}

const TOOLS = {
  "claude-code": () => import("@stepwright/formats/claude-code"),
  codex: () => import("@stepwright/formats/codex"),
};

export async function exportPolicy(workspace: Workspace, to: string): Promise<ExportedPolicy> {
  if (to !== "claude-code" && to !== "codex") {
    const fault = to ? `The policy has no export for "${to}"` : "No tool is named";
    throw new InputError("usage", `${fault}; use --to claude-code or --to codex.`);
  }
  requireProject(workspace);
  const { files } = workspace;
  const seen = new Map<string, string | undefined>();
  const read = async (file: string): Promise<string | undefined> => {
    await requireInside(workspace, file);
    return seen.set(file, await files.read(file)).get(file);
  };
  const policy = wholePolicy(await Settings.read(files, process.env));
  const { files: merged, capabilities, warnings } = await (await TOOLS[to]()).policyFor(policy, read);

  const written: string[] = [];
  for (const { file, text, losesText } of merged) {
    const backups: string[] = [];
    const isChanged = await files.update(file, async (present) => {
      if (present !== seen.get(file))
        throw new InputError("file-changed", "This changed meanwhile; try again.", { file });
      if (losesText) backups.push(await files.backUp(file, fingerprint(present ?? "").slice(-8)));
      return text;
    });
    if (isChanged) written.push(file, ...backups);
  }
  return { files: written, capabilities, warnings };
}
