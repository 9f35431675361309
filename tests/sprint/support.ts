import { memoryFileSystem, openProject } from "../../packages/sdk/src/index.ts";
import { CONFIG, tempProject } from "../support/projects.ts";

export const TRACKER = "impl/sprint-status.yaml";
export const EPICS = "plan/epics.md";

/** A story whose one criterion names its id, so that a test can tell whose text was carried over. */
export function story(id, title, heading = `### Story ${id}: ${title}`) {
  return `${heading}\n\nAs a clerk, I want this done, so that I can go home.\n\n**Acceptance Criteria:**\n\n**Given** a ledger\n**When** I open it\n**Then** rule <${id}> holds\n\n`;
}

export function epic(id, ...stories) {
  return `## Epic ${id}: Books\n\nKeep the books.\n\n${stories.join("")}`;
}

export function tracker(...rows) {
  return `last_updated: 2026-01-05\ndevelopment_status:\n${rows.map((row) => `  ${row}\n`).join("")}`;
}

export function rowsOf(text) {
  return text.match(/(?<=^[ \t]+)[^\s#].*/gm);
}

/** A story file as a developer leaves it. */
export function written(id, title, status = "done") {
  return `# Story ${id}: ${title}\n\nStatus: ${status}\n\n## Tasks / Subtasks\n\n- [x] Build it\n\n## Dev Agent Record\n\n### Completion Notes List\n\n- Amounts are in cents.\n`;
}

export const ABC = epic(1, story("1.1", "A"), story("1.2", "B"), story("1.3", "C"));

/** A configured project on disk, for tests of the command. */
export function onDisk(files) {
  return tempProject({ ...CONFIG, ...files });
}

/** A project in memory that holds just these files, on the first of February 2026. */
export async function inMemory(files) {
  const fileSystem = memoryFileSystem("/ledger", files);
  const project = await openProject("/ledger", { fileSystem, now: () => new Date(2026, 1, 1, 12) });
  const bytes = async (path) => Buffer.from(await fileSystem.read(`/ledger/${path}`));
  return {
    project,
    bytes,
    text: async (path) => (await bytes(path)).toString(),
    write: (path, text) => fileSystem.write(`/ledger/${path}`, Buffer.from(text)),
    create: (...args) => project.run("create-story", { args }),
    plan: () => project.run("sprint-planning"),
  };
}

export function configured(files) {
  return inMemory({ ...CONFIG, ...files });
}
