import { execFileSync } from "node:child_process";
import { chmod, symlink } from "node:fs/promises";
import { join } from "node:path";
import { programPath } from "../../packages/files/src/index.ts";
import { tempProject } from "../support/projects.ts";

export const PLAN = "_bmad-output/planning-artifacts";
export const IMPL = "_bmad-output/implementation-artifacts";
export const FOLDER = "_bmad-output/specs/spec-ledger";

const story = (id, title) =>
  `### Story ${id}: ${title}\n\nAs a saver, I want this, so that I save.\n\n**Acceptance Criteria:**\n\n**Given** a name\n**When** I ask\n**Then** it is done\n`;
export const STORIES = `## Epic 1: Accounts\n\n${story("1.1", "Open")}\n${story("1.2", "Close")}`;
export const PRD = { [`${PLAN}/prd.md`]: "# Ledger PRD\n\n## Functional Requirements\n\n- FR1: A saver can save.\n" };
export const ARCHITECTURE = { ...PRD, [`${PLAN}/architecture.md`]: "# Architecture\n\n## Storage\n\nOne file.\n" };
export const EPICS = { ...ARCHITECTURE, [`${PLAN}/epics.md`]: `# Epics\n\n${STORIES}` };
export const SPEC = { [`${FOLDER}/SPEC.md`]: "---\nid: SPEC-ledger\n---\n# Ledger\n\n## Why\n\nTo save.\n" };
export const LISTED = {
  ...SPEC,
  [`${FOLDER}/stories.yaml`]:
    '- id: "1"\n  title: Open\n  description: Open it.\n- id: "2"\n  title: Close\n  description: Close it.\n',
};

/** Epics and a tracker, with a file for the first story once it has left the backlog. */
export function sprint(first, second = "backlog") {
  const file = `# Story 1.1: Open\n\nStatus: ${first}\n\n## Acceptance Criteria\n\n1. It opens.\n\n## Tasks / Subtasks\n\n- [ ] Open it (AC: #1)\n`;
  return {
    ...EPICS,
    [`${IMPL}/sprint-status.yaml`]: `development_status:\n  epic-1: in-progress\n  1-1-open: ${first}\n  1-2-close: ${second}\n  epic-1-retrospective: optional\n`,
    ...(first !== "backlog" && { [`${IMPL}/1-1-open.md`]: file }),
  };
}

export function listedStory(name, status) {
  return { [`${FOLDER}/stories/${name}.md`]: `---\ntitle: ${name}\nstatus: ${status}\n---\n# ${name}\n` };
}

export function git(root, ...args) {
  return execFileSync("git", args, { cwd: root, env: { PATH: process.env.PATH, HOME: root }, encoding: "utf8" });
}

export function commitAll(root) {
  git(root, "init", "-q");
  git(root, "config", "user.name", "Dev");
  git(root, "config", "user.email", "dev@example.com");
  git(root, "add", "-A");
  git(root, "commit", "-qm", "Plan");
}

/** An environment whose PATH has git, sh and these scripts, and nothing else of this machine's. */
export async function machineWith(scripts = {}, variables = {}) {
  const bin = await tempProject(
    Object.fromEntries(Object.entries(scripts).map(([name, text]) => [name, `#!/bin/sh\n${text}\n`])),
  );
  for (const name of Object.keys(scripts)) await chmod(join(bin, name), 0o755);
  for (const name of ["git", "sh", "mkdir"]) await symlink(programPath(name, process.env), join(bin, name));
  // What is on the PATH may be a version manager's script, which needs the rest of the PATH.
  const python = execFileSync("python3", ["-c", "import sys; print(sys.executable)"], { encoding: "utf8" });
  await symlink(python.trim(), join(bin, "python3"));
  return { PATH: bin, HOME: await tempProject(), ...variables };
}
