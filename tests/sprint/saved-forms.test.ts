import { describe, expect, test } from "vitest";
import { EPICS, epic, inMemory, story, TRACKER, tracker } from "./support.ts";

const CONFIG = "_bmad/bmm/config.yaml";
const STORY = "impl/1-2-cafe.md";
const CLEAN = {
  [CONFIG]: "project_name: Café\nbmm:\n  planning_artifacts: plan\n  implementation_artifacts: impl\n",
  [EPICS]: `---\ntitle: Café\n---\n${epic(1, story("1.1", "A"), story("1.2", "Café"))}`,
  [TRACKER]: `# Café\n${tracker("epic-1: in-progress", "1-1-a: done", "1-2-cafe: backlog")}`,
  "plan/architecture.md": "# Design\n\n## Ledger\n\nA clerk opens the café ledger.\n",
};
const MARKED = CLEAN[TRACKER].replace("backlog", "ready-for-dev").replace("2026-01-05", "2026-02-01");

async function storyFrom(files) {
  const project = await inMemory(files);
  expect((await project.create()).status).toBe("completed");
  return { ...project, story: await project.text(STORY) };
}
const expected = async () => (await storyFrom(CLEAN)).story;

describe.each([
  ["a byte-order mark", (text) => `\ufeff${text}`],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["big-endian UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["UTF-16 with no mark", (text) => Buffer.from(text, "utf16le")],
  ["Windows-1252", (text) => Buffer.from(text, "latin1")],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["CR", (text) => text.replaceAll("\n", "\r")],
  ["no final newline", (text) => text.trimEnd()],
  ["tabs", (text) => text.replace(/^ {2}|(?<=^#+) /gm, "\t")],
])("files with %s", (_, save) => {
  test("give the same story, and the tracker is written back so", async () => {
    const saved = await storyFrom(Object.fromEntries(Object.entries(CLEAN).map(([path, text]) => [path, save(text)])));
    expect(saved.story).toBe(await expected());
    expect(await saved.bytes(TRACKER)).toEqual(Buffer.from(save(MARKED)));
  });
});

test.each([
  ["full-width colons", (text) => text.replace(/(?<=\.\d): |(?<=Criteria):/g, "：")],
  ["bold headings", (text) => text.replace(/^### (.*)/gm, "### **$1**")],
  ["bold lines", (text) => text.replace(/^### (.*)/gm, "**$1**")],
  ["translated headings", (text) => text.replaceAll("### Story", "### Histoire")],
  ["no-break spaces", (text) => text.replace(/(?<=Story|Acceptance|\.\d:) /g, "\u00a0")],
  ["a table of contents", (text) => text.replace("## Epic", "## Contents\n### Story 1.2: Café\n## Epic")],
  ["a heading in a fence", (text) => text.replace("## Epic", `\`\`\`md\n${story("1.2", "Sample")}\`\`\`\n## Epic`)],
])("epics with %s give the same story", async (_, change) => {
  const own = (text) => text.replace(/#.*\] \(this story\)/, "");
  expect(own((await storyFrom({ ...CLEAN, [EPICS]: change(CLEAN[EPICS]) })).story)).toBe(own(await expected()));
});

test.each([
  ['1-2-cafe: "backlog"', '1-2-cafe: "ready-for-dev"'],
  ["'1-2-cafe': 'Backlog'  # soon", "'1-2-cafe': 'ready-for-dev'  # soon"],
  ["1-2-cafe:\tBACKLOG", "1-2-cafe:\tready-for-dev"],
  ["1-2-cafe：backlog", "1-2-cafe：ready-for-dev"],
])("the row %s keeps its form", async (before, after) => {
  const { text } = await storyFrom({ ...CLEAN, [TRACKER]: CLEAN[TRACKER].replace("1-2-cafe: backlog", before) });
  expect(await text(TRACKER)).toBe(MARKED.replace("1-2-cafe: ready-for-dev", after));
});

test("file names may be in upper case", async () => {
  const files = { [CONFIG]: CLEAN[CONFIG], "plan/EPICS.MD": CLEAN[EPICS], "impl/SPRINT-STATUS.YAML": CLEAN[TRACKER] };
  expect(await (await storyFrom(files)).text("impl/SPRINT-STATUS.YAML")).toBe(MARKED);
});
