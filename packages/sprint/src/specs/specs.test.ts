import { memoryFileSystem, memoryLock, ProjectFiles } from "@stepwright/files";
import { surveyProject } from "@stepwright/project";
import { expect, test } from "vitest";
import { filesInReview, readSprint, storyOfSpec } from "../sprint.ts";
import { fileOfStory } from "../story/choose.ts";
import { readSpec } from "./spec.ts";
import { readStoryList } from "./story-list.ts";

const WORK = "_bmad-output/implementation-artifacts";
const FOLDER = "_bmad-output/specs/spec-shelf";
const spec = (status) => `---\nstatus: ${status}\n---\n`;

async function sprintOf(rows, texts) {
  const tracker = `development_status:\n${rows.map((row) => `  ${row}\n`).join("")}`;
  const system = memoryFileSystem("/p", { [`${WORK}/sprint-status.yaml`]: tracker, ...texts });
  return readSprint(await surveyProject(new ProjectFiles("/p", system, memoryLock())));
}

test("a list gives its checkpoints, its words for the developer as they are, and ids as they are written", () => {
  const list = [
    "- id: 010",
    "  title: List",
    "  description: &all All of them.",
    "  spec_checkpoint: true",
    "  invoke_dev_with: |",
    "    Use the store.",
    "      Not memory.",
    '- { id: "3-2", title: Lend, description: *all, done_checkpoint: yes }',
  ];
  expect(readStoryList(list.join("\n"), "stories.yaml").stories).toMatchObject([
    { id: "010", specCheckpoint: true, doneCheckpoint: false, invokeDevWith: "Use the store.\n  Not memory.\n" },
    { id: "3-2", specCheckpoint: false, doneCheckpoint: true, invokeDevWith: "", description: "All of them.", line: 8 },
  ]);
});

test.each([
  ["status: 'in-review' # draft | in-review", "in-review"],
  ["status: Ready for Dev", "ready-for-dev"],
  ['title: Not: YAML\nstatus: "in_progress"', "in-progress"],
  ["title: None", ""],
])("a spec with %j is %j", (head, status) => {
  expect(readSpec("spec-a.md", `---\n${head}\n---\n`).status).toBe(status);
});

test.each([
  ["spec-1-1-other-words.md", "1-1-list"],
  ["spec-1-10-list.md", "1-10-print"],
  ["spec-1-2-404-page.md", "1-2-errors"],
  ["spec-2-1-waive-fee-2.md", "2-1-waive-fee"],
  ["spec-2-1-neither.md", undefined],
  ["spec-gh-47-fix.md", undefined],
])("%s is for %s", async (name, key) => {
  const rows = ["1-1-list", "1-10-print", "1-2-errors", "2-1-charge", "2-1-waive-fee"].map((row) => `${row}: backlog`);
  const sprint = await sprintOf(rows, { [`${WORK}/${name}`]: spec("draft") });
  expect((await storyOfSpec(sprint, `${WORK}/${name}`))?.entry.key).toBe(key);
});

test("a review finds a story's file, and those that wait for it, in both shapes of project", async () => {
  const sprint = await sprintOf(["1-1-list: review"], {
    [`${WORK}/spec-1-1-list.md`]: spec("done"),
    [`${WORK}/spec-round.md`]: spec("in-review"),
    [`${FOLDER}/stories.yaml`]: "- { id: 7, title: Lend, description: Lend. }\n",
    [`${FOLDER}/stories/7-loans.md`]: spec("in-review"),
  });
  const files = [`${WORK}/spec-1-1-list.md`, `${FOLDER}/stories/7-loans.md`];
  expect([await fileOfStory(sprint, "1.1"), await fileOfStory(sprint, "7")]).toEqual(files);
  expect(await filesInReview(sprint)).toEqual([...files, `${WORK}/spec-round.md`]);
});
