import { describe, expect, test } from "vitest";
import { ABC, configured, EPICS, epic, inMemory, rowsOf, story, TRACKER, tracker, written } from "./support.ts";

const spec = (status, title = "B") => `---\ntitle: ${title}\nstatus: '${status}' # a remark\n---\n\n## Intent\n`;
const statuses = ({ stories }) => stories.map(({ id, status }) => `${id} ${status}`);

describe("a spec folder", () => {
  const FOLDER = "out/specs/spec-shelf";
  const LIST = `${FOLDER}/stories.yaml`;
  const entry = (id, title) => `- id: "${id}"\n  title: "${title}"\n  description: Do ${id}.\n`;
  const SHELF = {
    [`${FOLDER}/SPEC.md`]: "---\nid: SPEC-shelf\n---\n# Shelf\n",
    [LIST]: `${entry(1, "List")}${entry(10, "Lend: a book")}  invoke_dev_with: Use the store.\n${entry(2, "Fine")}`,
    [`${FOLDER}/stories/1-list-books.md`]: spec("in-review"),
  };

  test("has its stories in status, and create-story writes the next where build looks for it", async () => {
    const { project, create, text } = await configured(SHELF);
    const before = await project.status();
    expect(before).toMatchObject({ next: "10-lend-a-book", epics: [{ id: FOLDER, title: "Shelf" }], warnings: [] });
    expect(statuses(before)).toEqual(["1 review", "10 backlog", "2 backlog"]);

    const file = `${FOLDER}/stories/10-lend-a-book.md`;
    expect((await create()).outputs).toEqual([file]);
    expect(await text(file)).toMatch(
      /^---\ntitle: "Lend: a book"\n.*status: 'ready-for-dev'.*1\. Do 10\..*Use the store/s,
    );
    expect(await text(file)).not.toMatch(/^Status:/m);
    expect(statuses(await project.status())).toEqual(["1 review", "10 ready-for-dev", "2 backlog"]);
    expect((await create("10")).error.code).toBe("story-exists");
  });

  test.each(["2", "2-fine", "spec-shelf 2", `spec folder ${FOLDER}, story id 2`, `${FOLDER}/stories/2-fine.md`])(
    "%s names a story, also beside epics",
    async (name) => {
      const { create } = await configured({ ...SHELF, [EPICS]: ABC, [TRACKER]: tracker("1-1-a: backlog") });
      expect((await create(name)).outputs).toEqual([`${FOLDER}/stories/2-fine.md`]);
    },
  );

  test.each([
    [{}, "9", "unknown-story"],
    [{ "out/specs/spec-till/stories.yaml": entry(2, "Pay") }, "2", "ambiguous-story"],
    [{ [`${FOLDER}/stories/1-again.md`]: spec("draft") }, "1", "ambiguous-story"],
  ])("with %j, story %s is refused as %s", async (more, name, code) => {
    await expect((await configured({ ...SHELF, ...more })).create(name)).rejects.toMatchObject({ code });
  });

  test.each([
    ["- id: [1\n", 2],
    ["stories:\n  - id: 1\n", 1],
    [entry(3, "A") + entry("3-2", "B"), 4],
    [entry(3, "A") + entry(3, "B"), 4],
    [entry("../x", "A"), 1],
    [`${entry(3, "A")}  done_checkpoint: maybe\n`, 1],
    [`${entry(3, "A")}  id: "4"\n`, 4],
  ])("the list %j is refused at line %i, and status says so", async (list, line) => {
    const { project, create } = await configured({ ...SHELF, [LIST]: list });
    expect(await project.status()).toMatchObject({
      next: null,
      warnings: [expect.stringContaining(`${LIST}:${line}: `)],
    });
    await expect(create("3")).rejects.toMatchObject({ code: "bad-story-list", line });
    await expect(create()).rejects.toMatchObject({ code: "bad-story-list", line });
  });

  test("with no list, status and create-story say how to get one", async () => {
    const { project, create } = await configured({ [`${FOLDER}/SPEC.md`]: "# Shelf\n" });
    expect((await project.status()).warnings).toEqual([expect.stringContaining("bmad run spec")]);
    await expect(create()).rejects.toMatchObject({ code: "no-story-list", file: FOLDER });
  });

  test("a list with tabs, no-break spaces and a fence is read", async () => {
    const list = "```yaml\r\n- id:\u00a0'1'\r\n\ttitle: List\r\n\tdescription: All.\r\n```\r\n";
    const status = await (await configured({ ...SHELF, [LIST]: list })).project.status();
    expect([statuses(status), status.warnings]).toEqual([["1 review"], []]);
  });

  test("a status in the list, and a file that no entry has, are remarked on", async () => {
    const { project } = await configured({ ...SHELF, [LIST]: `${entry(2, "Fine")}  status: done\n` });
    const { warnings } = await project.status();
    expect(warnings).toEqual([
      expect.stringContaining(":4: `status` is not read"),
      expect.stringContaining("1-list-books"),
    ]);
  });
});

describe("a story that has a spec", () => {
  const SPEC = "impl/spec-1-2-in-other-words.md";
  const project = (status, row = "backlog") =>
    configured({
      [EPICS]: ABC,
      [TRACKER]: tracker("epic-1: in-progress", "1-1-a: done", `1-2-b: ${row}`, "1-3-c: backlog"),
      [SPEC]: spec(status),
    });

  test.each([
    ["draft", "backlog"],
    ["ready-for-dev", "ready-for-dev"],
    ["in-review", "review"],
    ["done", "review"],
  ])("that is %s is planned as %s", async (status, row) => {
    const { plan, text } = await project(status);
    expect((await plan()).warnings).toEqual([]);
    expect(rowsOf(await text(TRACKER))).toContain(`1-2-b: ${row}`);
  });

  test("is passed over, refused by name, and by force gets a story beside its spec", async () => {
    const { project: opened, create, text } = await project("draft");
    expect((await opened.status()).next).toBe("1-3-c");
    const { outputs, warnings } = await create();
    expect([outputs[0], warnings[0]]).toEqual(["impl/1-3-c.md", expect.stringContaining(SPEC)]);
    expect((await create("1.2")).error).toMatchObject({ code: "story-exists", file: SPEC });
    expect((await opened.run("create-story", { args: ["1.2"], force: true })).outputs[0]).toBe("impl/1-2-b.md");
    expect(await text(SPEC)).toBe(spec("draft"));
  });

  test.each([
    ["done", "review", 0],
    ["in-review", "in-progress", 0],
    ["done", "backlog", 1],
    ["in-progress", "done", 1],
  ])("that is %s, with a row that is %s, gets %i warnings", async (status, row, amount) => {
    expect((await (await project(status, row)).project.status()).warnings).toHaveLength(amount);
  });
});

describe("status", () => {
  test.each([
    ["its epic is in review", ["epic-1: review", "1-2-b: backlog"], {}, "epic-status"],
    ["no epic defines it", ["1-9-z: backlog", "1-2-b: backlog"], {}, "story-not-in-epics"],
    ["it is written", ["1-2-b: backlog"], { "impl/1-2-b.md": "# B\n" }, "story-exists"],
  ])("offers no story when %s, and says what create-story would", async (_, rows, more, code) => {
    const { project, create } = await configured({ [EPICS]: ABC, [TRACKER]: tracker(...rows), ...more });
    const { error } = await create();
    expect(error.code).toBe(code);
    expect(await project.status()).toMatchObject({
      next: null,
      warnings: [expect.stringContaining(error.message.slice(0, 40))],
    });
  });

  test("names a file that disagrees with its row", async () => {
    const { project } = await configured({
      [EPICS]: ABC,
      [TRACKER]: tracker("1-1-a: done", "1-2-b: review"),
      "impl/1-1-a.md": written("1.1", "A", "Ready for Review"),
      "impl/1-2-b.md": written("1.2", "B", "review - waiting for Kim"),
    });
    expect((await project.status()).warnings).toEqual([
      expect.stringMatching(/^1 story .* 1\.1 is done in the tracker and review in impl\/1-1-a\.md/),
    ]);
  });

  test("takes the tracker that has work left, and names the others", async () => {
    const { project } = await configured({
      [EPICS]: ABC,
      "impl/phase-1/sprint-status.yaml": tracker("1-1-a: done"),
      "impl/phase-2/sprint-status.yaml": tracker("1-2-b: backlog"),
      "impl/sprint-status-mobile.yaml": tracker("1-3-c: backlog"),
      "impl/sprint-status-template.yaml": tracker(),
    });
    const { next, warnings } = await project.status();
    expect([next, warnings[0]]).toEqual([
      "1-2-b",
      expect.stringMatching(/phase-2.* is used, and not .*phase-1.*mobile\.yaml\. /),
    ]);
  });
});

describe("of two dated versions", () => {
  test("the newer design is quoted, with a warning", async () => {
    const design = (colour) => `# Design\n\n## Refund button\n\nThe refund button is ${colour}.\n`;
    const { create, text } = await configured({
      [EPICS]: epic(1, story("1.1", "Refund button")),
      "plan/ux-designs/ux-till-2026-03-01/DESIGN.md": design("teal"),
      "plan/ux-designs/ux-till-2026-09-01/DESIGN.md": design("crimson"),
    });
    const { warnings, outputs } = await create("1.1");
    expect((await text(outputs[0])).match(/teal|crimson/g)).toEqual(["crimson"]);
    expect(warnings.join()).toMatch(/2026-09-01 is the newest version, so \S+2026-03-01 went unread/);
  });

  test.each([
    [epic(1, story("1.1", "Pay"), story("1.2", "Refund")), ["1-1-pay", "1-2-refund"], 1],
    [epic(2, story("2.1", "Report")), ["1-1-pay", "1-2-tip", "2-1-report"], 0],
  ])("newer epics replace older ones only if they have a story in common", async (newer, keys, warned) => {
    const { plan, project } = await configured({
      "plan/epics-2026-03-01.md": epic(1, story("1.1", "Pay"), story("1.2", "Tip")),
      "plan/epics-2026-09-01.md": newer,
    });
    expect((await plan()).warnings).toHaveLength(warned);
    expect((await project.status()).stories.map(({ key }) => key)).toEqual(keys);
  });
});

describe("a BMad 4 project", () => {
  const old = (id, title) =>
    `### Story ${id} ${title}\n\nAs a clerk,\nI want it.\n\n#### Acceptance Criteria\n\n1: It is ${id}\n2: It is kept\n\n`;
  const ONE = `## Epic 1 Books\n\n${old("1.1", "Open")}${old("1.2", "Close")}`;
  const TWO = `## Epic 2 Fees\n\n${old("2.1", "Charge")}`;
  const config = (prd = "docs/prd.md") => ({
    ".bmad-core/core-config.yaml": `prd:\n  prdFile: ${prd}\n  prdShardedLocation: docs/prd\ndevStoryLocation: docs/stories\n`,
  });
  const STORY = { "docs/stories/1.1.story.md": "# Story 1.1: Opening up\n\n## Status\n\nInProgress\n\n## Tasks\n" };

  test.each([
    ["in its PRD", { ...config(), "docs/prd.md": `# PRD\n\n${ONE}${TWO}## Next Steps\n` }],
    ["in a PRD of another name", { ...config("product/plan.md"), "product/plan.md": ONE + TWO }],
    [
      "in shards",
      { ...config(), "docs/prd/epic-1-books.md": ONE, "docs/prd/index.md": "# PRD", "docs/prd/more.md": TWO },
    ],
    ["and no install", { "docs/prd.md": ONE + TWO }],
  ])("with stories %s gets status, create-story and sprint-planning", async (_, files) => {
    const { project, create, plan, text } = await inMemory({ ...files, ...STORY });
    const status = await project.status();
    expect([status.next, statuses(status)]).toEqual(["1-2-close", ["1.1 in-progress", "1.2 backlog", "2.1 backlog"]]);

    expect((await create()).outputs).toEqual(["docs/stories/1.2.close.md"]);
    expect(await text("docs/stories/1.2.close.md")).toContain("1. It is 1.2\n\n2. It is kept");
    const rows = rowsOf(await text((await plan()).outputs[0])).filter((row) => /^\d/.test(row));
    expect(rows).toEqual(["1-1-open: in-progress", "1-2-close: ready-for-dev", "2-1-charge: backlog"]);
    expect((await create()).outputs[0]).toBe("docs/stories/2.1.charge.md");
  });
});

describe("under yolo, a tracker", () => {
  const ROWS = ["epic-1: in-progress", "1-1-a: done", "1-2-b: review", "1-3-c: backlog"];
  const after = async (changed) => {
    const { project, text, write } = await configured({
      [TRACKER]: tracker(...ROWS),
      "workflows/chore/workflow.md": "---\nname: chore\n---\n# Chore\n\nBuild the next story.\n",
    });
    const { run, request } = await project.run("chore", { executor: "host", yolo: true });
    await write(TRACKER, changed);
    const { warnings } = await project.answer(run, request.id, { text: "Built." });
    return { rows: rowsOf(await text(TRACKER)), backup: await text(/\S+\.bak/.exec(warnings[0])[0]) };
  };

  test.each(["# Story 1.2: B\n", tracker("1-2-b: review")])("that became %j is put back", async (changed) => {
    expect(await after(changed)).toEqual({ rows: ROWS, backup: changed });
  });

  test("that lost one row is kept so, with a backup", async () => {
    const fewer = ROWS.slice(0, -1);
    expect(await after(tracker(...fewer))).toEqual({ rows: fewer, backup: tracker(...ROWS) });
  });
});
