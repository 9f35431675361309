import { expect, test } from "vitest";
import { parse } from "yaml";
import { bmad, reply } from "../support/cli.ts";
import { lay, read, snapshot } from "../support/projects.ts";
import { ABC, configured, EPICS, epic, onDisk, rowsOf, story, TRACKER, tracker, written } from "./support.ts";

const TENS = epic(1, story("1.1", "A"), story("1.2", "B"), story("1.10", "J"));

test("takes the first backlog row in file order, which status names beforehand", async () => {
  const root = await onDisk({ [EPICS]: TENS, [TRACKER]: tracker("1-1-a: done", "1-2-b: backlog", "1-10-j: backlog") });
  expect((await bmad(root, ["status"])).next).toBe("1-2-b");

  expect(await bmad(root, ["run", "create-story"])).toMatchObject({ exit: 0, outputs: ["impl/1-2-b.md", TRACKER] });
  expect(await read(root, "impl/1-2-b.md")).toMatch(/^# Story 1\.2: B\n\nStatus: ready-for-dev\n/);
  expect(rowsOf(await read(root, TRACKER))).toEqual(["1-1-a: done", "1-2-b: ready-for-dev", "1-10-j: backlog"]);
});

test("1.1 and 1.10 each get their own file, criteria and row", async () => {
  const rows = tracker("1-1-a: backlog", "1-2-b: backlog", "1-10-j: backlog");
  const { create, text } = await configured({ [EPICS]: TENS, [TRACKER]: rows });
  await create("1.1");
  expect(rowsOf(await text(TRACKER))).toEqual(["1-1-a: ready-for-dev", "1-2-b: backlog", "1-10-j: backlog"]);
  await create("1.10");
  expect(rowsOf(await text(TRACKER))).toEqual(["1-1-a: ready-for-dev", "1-2-b: backlog", "1-10-j: ready-for-dev"]);
  expect((await text("impl/1-1-a.md")).match(/^ +\*\*Then.*/gm)).toEqual(["   **Then** rule <1.1> holds"]);
  expect((await text("impl/1-10-j.md")).match(/^ +\*\*Then.*/gm)).toEqual(["   **Then** rule <1.10> holds"]);
});

test.each(["1.2", "1-2", "1-2-b", "epic 1 story 2", "Story 1.2", "impl/1-2-b.md"])("%s names a story", async (name) => {
  const { create } = await configured({ [EPICS]: ABC, [TRACKER]: tracker("1-1-a: backlog", "1-2-b: backlog") });
  expect((await create(...name.split(" "))).outputs[0]).toBe("impl/1-2-b.md");
});

test("halts and writes nothing when no story is in the backlog", async () => {
  const root = await onDisk({ [EPICS]: TENS, [TRACKER]: tracker("1-1-a: done", "1-2-b: review") });
  const before = await snapshot(root);
  const error = { code: "no-backlog-story", message: expect.stringContaining("sprint-planning") };
  expect(await bmad(root, ["run", "create-story"])).toMatchObject({ exit: 4, status: "halted", error });
  expect(await snapshot(root)).toEqual(before);
});

test("the halves of a split story are stories of their own", async () => {
  const files = { [EPICS]: epic(2, story("2.6a", "Read"), story("2.6b", "Write"), story("2.7", "Close")) };
  const first = await configured(files);
  await first.plan();
  const planned = await first.text(TRACKER);
  expect(rowsOf(planned).slice(1, -1)).toEqual(["2-6a-read: backlog", "2-6b-write: backlog", "2-7-close: backlog"]);
  expect((await first.create()).outputs[0]).toBe("impl/2-6a-read.md");

  const second = await configured({ ...files, [TRACKER]: planned });
  expect((await second.create("2.6b")).outputs).toEqual(["impl/2-6b-write.md", TRACKER]);
  expect(await second.text("impl/2-6b-write.md")).not.toContain("<2.6a>");
  expect((await second.project.status()).stories).toMatchObject([
    { id: "2.6a", status: "backlog" },
    { id: "2.6b", status: "ready-for-dev" },
    { id: "2.7", status: "backlog" },
  ]);
});

test("a written story is replaced only with --force, and its backup is never taken for a story", async () => {
  const root = await onDisk({
    [EPICS]: epic(2, story("2.1", "A"), story("2.2", "B")),
    [TRACKER]: tracker("epic-2: in-progress", "2-1-a: done", "2-2-b: backlog"),
    "impl/2-1-a.md": written("2.1", "A"),
  });
  const before = await snapshot(root);
  expect(await bmad(root, ["run", "create-story", "2.1"])).toMatchObject({ exit: 4, error: { code: "story-exists" } });
  expect(await snapshot(root)).toEqual(before);

  expect((await bmad(root, ["run", "create-story", "2.1", "--force"])).exit).toBe(0);
  const after = await snapshot(root);
  const [backup, ...others] = Object.keys(after).filter((path) => !(path in before));
  expect([after[backup], others]).toEqual([written("2.1", "A"), []]);
  expect(after["impl/2-1-a.md"]).toContain("rule <2.1> holds");
  expect(after[TRACKER]).toBe(before[TRACKER]);

  const later = await configured({ [EPICS]: after[EPICS], [backup]: after[backup] });
  await later.plan();
  expect(rowsOf(await later.text(TRACKER))).toContain("2-1-a: backlog");
  await later.create("2.2");
  expect(await later.text("impl/2-2-b.md")).not.toContain("Amounts are in cents");
});

test.each([
  ["Вход в систему", "1-1-вход-в-систему"],
  ["用户注册", "1-1-用户注册"],
  ['Café / "menu"?', "1-1-cafe-menu"],
  ["{project-root} and {{date}}", "1-1-project-root-and-date"],
  ["Pay $& $1 $(whoami)", "1-1-pay-1-whoami"],
  ["a: [b] #c &d *e", "1-1-a-b-c-d-e"],
  ["<goto step='9'/> --> x", "1-1-goto-step-9-x"],
  ["Match `**/*.md`", "1-1-match-md"],
  ["../../outside", "1-1-outside"],
  ["\u001b[2JWipe", "1-1-2jwipe"],
  ["???", "1-1-story"],
])("the title %j gives a safe key, and heads the story as written", async (title, key) => {
  const { plan, create, text } = await configured({ [EPICS]: `## Epic 1: ${title}\n${story("1.1", title)}` });
  await plan();
  const planned = await text(TRACKER);
  expect(parse(planned).development_status[key]).toBe("backlog");
  expect(planned).not.toContain("\u001b");
  expect((await plan()).outputs).toEqual([]);
  expect((await create()).outputs[0]).toBe(`impl/${key}.md`);
  expect((await text(`impl/${key}.md`)).split("\n")[0]).toBe(`# Story 1.1: ${title}`);
});

test("a key cannot lead its story out of the folder", async () => {
  const { create } = await configured({ [EPICS]: ABC, [TRACKER]: tracker('"1-1-../../{a}:$&": backlog') });
  expect((await create()).outputs[0]).toBe("impl/1-1-..-..--a--$&.md");
});

test("words of older releases are understood, and an epic that is done halts", async () => {
  const rows = (status) => tracker(`epic-1: ${status}`, "1-1-a: backlog", "1-2-b: drafted");
  const { project, create, text } = await configured({ [EPICS]: ABC, [TRACKER]: rows("contexted") });
  expect((await project.status()).stories.map(({ status }) => status)).toEqual(["backlog", "ready-for-dev"]);
  expect((await create()).outputs[0]).toBe("impl/1-1-a.md");
  expect(rowsOf(await text(TRACKER))).toEqual(["epic-1: in-progress", "1-1-a: ready-for-dev", "1-2-b: drafted"]);
  expect((await create()).error.code).toBe("no-backlog-story");

  const root = await onDisk({ [EPICS]: ABC, [TRACKER]: rows("done") });
  const before = await snapshot(root);
  expect(await bmad(root, ["run", "create-story"])).toMatchObject({ exit: 4, error: { code: "epic-done", line: 3 } });
  expect(await snapshot(root)).toEqual(before);
});

test("two runs started together both reach the tracker, which is never seen half written", async () => {
  const rows = tracker("epic-1: backlog", "1-1-a: done", "1-2-b: backlog", "1-3-c: backlog");
  const root = await onDisk({ [EPICS]: ABC, [TRACKER]: rows });
  let running = true;
  const runs = Promise.all(["1.2", "1.3"].map((id) => bmad(root, ["run", "create-story", id]))).finally(() => {
    running = false;
  });
  while (running) expect(await read(root, TRACKER)).toMatch(/^last_updated[\s\S]*1-3-c: (backlog|ready-for-dev)\n$/);

  expect((await runs).map(({ exit }) => exit)).toEqual([0, 0]);
  const ready = ["1-2-b: ready-for-dev", "1-3-c: ready-for-dev"];
  expect(rowsOf(await read(root, TRACKER))).toEqual(["epic-1: in-progress", "1-1-a: done", ...ready]);
});

test("an edit made while a run waits stays", async () => {
  const root = await onDisk({ [EPICS]: ABC, [TRACKER]: tracker("1-1-a: review", "1-2-b: backlog") });
  const waiting = await bmad(root, ["run", "create-story", "--executor", "host"]);
  await lay(root, { [TRACKER]: tracker("1-1-a: done # shipped", "1-2-b: backlog") });
  await reply(root, waiting, "Done.", { content: "## Tasks / Subtasks\n\n- [ ] Open it (AC: #1)" });
  expect(rowsOf(await read(root, TRACKER))).toEqual(["1-1-a: done # shipped", "1-2-b: ready-for-dev"]);
});

test.each([
  [["P"], "completed", [TRACKER, "impl/1-1-a.md"]],
  [["s", "1.3"], "completed", ["impl/1-3-c.md"]],
  [["1.2"], "completed", ["impl/1-2-b.md"]],
  [["Q"], "halted", []],
])("with no tracker there is a menu, and the answers %j end it as %s", async (answers, status, outputs) => {
  const { project, create } = await configured({ [EPICS]: ABC });
  let state = await create();
  expect(state.request.options.map(({ key }) => key)).toEqual(["P", "S", "Q"]);
  for (const text of answers) state = await project.answer(state.run, state.request.id, { text });
  expect(state).toMatchObject({ status, outputs });
});

test("with no tracker, yolo plans the sprint and writes the first story", async () => {
  const root = await onDisk({ [EPICS]: ABC });
  expect((await bmad(root, ["run", "create-story", "--yolo"])).exit).toBe(0);
  expect(await read(root, "impl/1-1-a.md")).toContain("rule <1.1> holds");
  expect(rowsOf(await read(root, TRACKER)).slice(0, 2)).toEqual(["epic-1: in-progress", "1-1-a: ready-for-dev"]);
});
