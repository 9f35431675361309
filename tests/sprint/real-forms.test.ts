import { expect, test } from "vitest";
import { ABC, configured, EPICS, epic, inMemory, rowsOf, story, TRACKER, tracker, written } from "./support.ts";

const ROWS = tracker("epic-1: in-progress", "1-1-a: done", "1-2-b: backlog");
const OUT = "_bmad-output";
const IMPL = `${OUT}/implementation-artifacts`;
const PLAN = `${OUT}/planning-artifacts`;
const folders = (plan, impl) => `planning_artifacts: ${plan}\nimplementation_artifacts: ${impl}\n`;
const bmm = (text) => ({ "_bmad/bmm/config.yaml": text });

test.each([
  ["no config", {}, PLAN, IMPL],
  ["no config, in docs", {}, "docs", "docs/sprint-artifacts"],
  ["no config, all in one folder", {}, "docs", "docs"],
  ["no config, plans in the output folder", {}, OUT, IMPL],
  ["no config, an early name", {}, `${OUT}/project-planning-artifacts`, IMPL],
  ["no config, plans and tracker apart", {}, "docs", IMPL],
  ["an early install", { ".bmad/bmm/config.yaml": "output_folder: d\nsprint_artifacts: d/s\n" }, "d", "d/s"],
  ["the earliest install", { "bmad/bmm/config.yaml": "output_folder: d\ndev_story_location: d/s\n" }, "d", "d/s"],
  [
    "TOML",
    { "_bmad/config.toml": folders('"p"', '"i"').replaceAll(":", " =").replace(/^/, "[modules.bmm]\n") },
    "p",
    "i",
  ],
  ["a config that names other folders", bmm(folders("gone/p", "gone/i")), "docs", "docs/sprint-artifacts"],
  ["backslashes", bmm(folders('"{project-root}\\a\\new"', "a\\\\impl")), "a/new", "a/impl"],
  ["spaces and accents", bmm(folders("Mes idées", "À faire")), "Mes idées", "À faire"],
  ["plans one folder up", bmm(folders(PLAN, IMPL)), OUT, IMPL],
])("finds its way with %s", async (_, config, plan, impl) => {
  const { create, text } = await inMemory({
    ...config,
    [`${plan}/epics.md`]: ABC,
    [`${plan}/PRD.md`]: "# PRD\n\n## Ledger\n\nA clerk must open a ledger.\n",
    [`${impl}/sprint-status.yaml`]: ROWS,
  });
  expect((await create()).outputs).toEqual([`${impl}/1-2-b.md`, `${impl}/sprint-status.yaml`]);
  expect(await text(`${impl}/1-2-b.md`)).toContain(`[Source: ${plan}/PRD.md#Ledger]`);
});

test.each(["/Users/author/ledger", "C:\\work\\ledger"])("the author's path %s is not followed", async (path) => {
  const { plan } = await inMemory({ ...bmm(folders(`${path}/p`, `${path}/i`)), [`${PLAN}/epics.md`]: ABC });
  const { outputs, warnings } = await plan();
  expect(outputs).toEqual([`${IMPL}/sprint-status.yaml`]);
  expect(warnings).toContainEqual(expect.stringContaining("is not on this machine"));
});

test.each([
  ["impl/stories/1-1-a.md", "/Users/author/impl", "impl/stories"],
  ["impl/stories/epic-1/1-1-a.md", "wrong", "impl/stories/epic-1"],
  ["work/1-1-a.md", '"{project-root}/work"', "work"],
  ["docs/stories/1-1-a.md", "impl", "docs/stories"],
  ["impl/stories/story-1.1.md", "impl", "impl/stories"],
  ["impl/1-1-another-slug.md", "impl", "impl"],
])("learns from %s, and writes beside it", async (file, location, folder) => {
  const { create, text } = await configured({
    [EPICS]: ABC,
    [TRACKER]: `story_location: ${location}\n${ROWS}`,
    [file]: written("1.1", "A"),
  });
  expect((await create()).outputs[0]).toBe(`${folder}/1-2-b.md`);
  expect(await text(`${folder}/1-2-b.md`)).toContain("Amounts are in cents.");
});

test("reports, spikes and another product's stories are not the story", async () => {
  const { create } = await configured({
    [EPICS]: ABC,
    [TRACKER]: ROWS,
    "impl/validations/1-2-b.md": "# Validation\n",
    "impl/spikes/1-2-results.md": "# Story 1.2: B\n\nWhat we found.\n",
    "impl/mobile/1-2-scan.md": written("1.2", "Scan"),
  });
  expect((await create()).outputs[0]).toBe("impl/1-2-b.md");
});

test.each([
  ["2", "2-4", "epic-2", "2-4-pay"],
  ["E-01", "E-01.1", "epic-e-01", "e-01-1-pay"],
  ["E-01", "E-01.1", "epic-E-01", "E-01-1-pay"],
  ["E-01", "E-01.1", "epic-1", "1-1-pay"],
  ["1", "se1-1", "supp-epic-1", "se1-1-pay"],
  ["3.5", "3.5.1", "epic-3-5", "3-5-1-pay"],
  ["4.5", "4.5-1", "epic-4.5", "4.5-1-pay"],
  ["2", "2.4", "epic-2", "2-4-404-pay"],
  ["2", "2.4", "epic-2", "2-4-zhi-fu"],
])("in epic %s, story %s is tracked under %s as %s", async (epicId, id, epicKey, key) => {
  const before = tracker(`${epicKey}: backlog`, `${key}: backlog`, `${epicKey}-retrospective: optional`);
  const { plan, create, text } = await configured({ [EPICS]: epic(epicId, story(id, "Pay")), [TRACKER]: before });
  expect((await plan()).outputs).toEqual([]);
  await create(id);
  expect(await text(`impl/${key}.md`)).toContain(`rule <${id}> holds`);
  expect(rowsOf(await text(TRACKER)).slice(0, 2)).toEqual([`${epicKey}: in-progress`, `${key}: ready-for-dev`]);
});

test("epics come from parts, further files and the tracker's folder, and not from reports or copies", async () => {
  const { plan, project } = await configured({
    "plan/epics/index.md": "- [Story 1.1: A](./epic-1.md)\n",
    "plan/epics/epic-1.md": epic(1, story("1.1", "A")),
    "plan/epics/epic-2-backup-and-restore.md": epic(2, story("2.1", "B")),
    "plan/EPICS-cli-ux.MD": epic(3, story("3.1", "C")),
    "impl/epic-4-polish.md": epic(4, story("4.1", "D")),
    "plan/epic-1-test-design.md": epic(1, story("1.1", "Other words"), story("1.8", "Invented")),
    "plan/epics-old.md": epic(7, story("7.1", "Dropped")),
    "plan/archive/epics.md": epic(8, story("8.1", "Dropped")),
    "impl/epic-5-retro-2026-01-05.md": epic(5, story("5.1", "Looked back on")),
    "impl/epic-6-progress.md": "### Story 6.1: Mentioned\n\nGoing well.\n",
  });
  await plan();
  expect((await project.status()).stories.map(({ key }) => key)).toEqual(["1-1-a", "2-1-b", "3-1-c", "4-1-d"]);
});

test("of two stories with one number, the one whose title fits the key is written, with a warning", async () => {
  const { create, text } = await configured({
    [EPICS]: epic(1, story("1.1", "Open a till")),
    "plan/epics-phase2.md": epic(1, story("1.1", "Scan receipts")),
    [TRACKER]: tracker("1-1-scan-receipts: backlog"),
  });
  expect((await create()).warnings).toContainEqual(expect.stringContaining("took plan/epics-phase2.md:5, not"));
  expect(await text("impl/1-1-scan-receipts.md")).toMatch(/^# Story 1.1: Scan receipts/);
});

test("a story that is matched by its number alone gets a warning", async () => {
  const files = { [EPICS]: epic(1, story("1.1", "Open a till")), [TRACKER]: tracker("1-1-scan-receipts: backlog") };
  const { warnings } = await (await configured(files)).create();
  expect(warnings).toContainEqual(expect.stringContaining("matched by its number alone"));
});
