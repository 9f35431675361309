import { memoryFileSystem, memoryLock, ProjectFiles } from "@stepwright/files";
import { surveyProject } from "@stepwright/project";
import { expect, test } from "vitest";
import { readSprint } from "../sprint.ts";
import { epicRowOf } from "../story/track.ts";

const plan = (...titles) => titles.map((title, n) => `### Story 1.${n + 1}: ${title}\nAs a saver\n`).join("");

async function sprintOf(texts, ...rows) {
  const tracker = `development_status:\n${rows.map((row) => `  ${row}\n`).join("")}`;
  const all = { "_bmad-output/implementation-artifacts/sprint-status.yaml": tracker, ...texts };
  return readSprint(await surveyProject(new ProjectFiles("/p", memoryFileSystem("/p", all), memoryLock())));
}

const TWO_PLANS = {
  "docs/epics.md": plan("Open an account", "Close an account"),
  "_bmad-output/planning-artifacts/epics-dark-theme.md": plan("Pick a palette", "Dim the charts"),
};

test("a row is defined by the epics that its title agrees with, though others are nearer", async () => {
  const { stories } = await sprintOf(TWO_PLANS, "1-1-open-an-account: done", "1-2-wind-up: backlog");
  expect(stories.map(({ definition }) => definition.title)).toEqual(["Open an account", "Close an account"]);
});

test("epics further off stay out when the tracker has nothing of theirs", async () => {
  const { epics } = await sprintOf(TWO_PLANS, "1-1-pick-a-palette: done", "1-3-print: backlog");
  expect(epics.stories.map(({ title }) => title)).toEqual(["Pick a palette", "Dim the charts"]);
});

test.each(["epic-1-groundwork", "epic-1_spike"])("an epic's own row is taken before %s", async (namesake) => {
  const { tracker } = await sprintOf(TWO_PLANS, `${namesake}: done`, "epic-1: backlog");
  expect(epicRowOf(tracker, "1.1").key).toBe("epic-1");
});

test.each([
  ["epics/epic-list.md", "Keep money."],
  ["side-epics/epic-list.md", ""],
])("a part of split epics takes its goal only from the list beside it: %s", async (list, goal) => {
  const { epics } = await sprintOf({
    [`_bmad-output/planning-artifacts/${list}`]: "# Epic List\n## Epic 1: Accounts\nKeep money.\n",
    "_bmad-output/planning-artifacts/epics/epic-1.md": `# Epic 1: Accounts\n${plan("Open an account")}`,
  });
  expect(epics.stories.map(({ epic }) => epic.goal)).toEqual([goal]);
});
