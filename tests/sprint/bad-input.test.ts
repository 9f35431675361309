import { truncate } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bmad, bmadText } from "../support/cli.ts";
import { CONFIG, read, snapshot, tempProject } from "../support/projects.ts";
import { ABC, EPICS, onDisk, TRACKER, tracker, written } from "./support.ts";

const GOOD = { ...CONFIG, [EPICS]: ABC, [TRACKER]: tracker("1-1-a: backlog") };
const SCRIPT = "---js\n{ name: require('fs').writeFileSync(process.env.MARK, 'ran') }\n---\n";
const CREATE = ["run", "create-story"];
const PLAN = ["run", "sprint-planning"];

test.each([
  ["no project", {}, CREATE, 2, /no BMad project in .*`bmad init`/],
  ["no epics", CONFIG, PLAN, 2, /No epics file was found in plan.*write plan\/epics\.md/],
  ["no epics, for a story", CONFIG, CREATE, 2, /No epics file was found/],
  ["epics with no story", { ...CONFIG, [EPICS]: "# Plans\n" }, PLAN, 2, /plan\/epics\.md.*### Story 1\.1: Title/s],
  ["an unreadable tracker", { ...GOOD, [TRACKER]: tracker("[oops") }, CREATE, 2, /status\.yaml:3.*key: status/s],
  ["a merge conflict", { ...GOOD, [TRACKER]: `${tracker()}<<<<<<< HEAD\n` }, PLAN, 2, /yaml:3.*merge conflict/s],
  ["an unknown story", GOOD, [...CREATE, "1.7"], 2, /no story "1\.7".*epic 1 has 1\.1, 1\.2, 1\.3/],
  ["a story in no epic", { ...GOOD, [TRACKER]: tracker("4-1-x: backlog") }, CREATE, 4, /no epic defines it; add/],
  ["a written story", { ...GOOD, "impl/1-1-a.md": written("1.1", "A") }, CREATE, 4, /impl\/1-1-a\.md.*--force/s],
  ["a broken config", { ...GOOD, "_bmad/bmm/config.yaml": "a: b\nc: d: e\n" }, CREATE, 2, /yaml:2.*not valid YAML/s],
  ["executable frontmatter", { ...GOOD, "w/workflow.md": SCRIPT }, ["run", "./w"], 2, /workflow\.md:1.*never run/s],
])("%s is told in a sentence, and nothing is written", async (_, files, args, exit, sentence) => {
  const root = await tempProject(files);
  const before = await snapshot(root);
  const result = await bmadText(root, args, { MARK: join(root, "mark") });
  expect(result.exit).toBe(exit);
  expect(result.stdout + result.stderr).toMatch(sentence);
  expect(result.stdout + result.stderr).not.toMatch(/^\s+at |Error:/m);
  expect(await snapshot(root)).toEqual(before);
});

test("executable frontmatter in documents is passed over", async () => {
  const root = await tempProject({ ...GOOD, [EPICS]: SCRIPT + ABC, "plan/prd.md": `${SCRIPT}# Needs\n` });
  expect((await bmad(root, CREATE, { MARK: join(root, "mark") })).exit).toBe(0);
  expect(await snapshot(root)).not.toHaveProperty("mark");
});

test("a tracker that is not YAML but can be read by lines works, with a warning", async () => {
  const head = "story_location: {project-root}/impl\n";
  const root = await onDisk({ [EPICS]: ABC, [TRACKER]: head + tracker("1-1-a: backlog") });
  const { exit, warnings } = await bmad(root, CREATE);
  expect(exit).toBe(0);
  expect(warnings).toContainEqual(expect.stringContaining("yaml:1 is not valid YAML (put the value in quotes)"));
  expect(await read(root, TRACKER)).toMatch(/^story_location: \{project-root\}\/impl\n[\s\S]*a: ready-for-dev\n$/);
});

test("epics of a gigabyte are refused within a small heap", async () => {
  const root = await tempProject(GOOD);
  await truncate(join(root, EPICS), 2 ** 30);
  const result = await bmad(root, CREATE, { NODE_OPTIONS: "--max-old-space-size=128" });
  expect(result).toMatchObject({ exit: 2, error: { code: "too-large", file: EPICS } });
});

test("a title cannot send escapes to the terminal", async () => {
  const root = await tempProject({
    ...GOOD,
    [EPICS]: ABC.replace(": A", ": \u001b[2JA").replace("Books", "\u001b[2J"),
  });
  for (const args of [["status"], CREATE]) {
    const { exit, stdout, stderr } = await bmadText(root, args);
    expect([exit, (stdout + stderr).includes("\u001b")]).toEqual([0, false]);
  }
});
