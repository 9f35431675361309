import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bmad } from "../support/cli.ts";
import { lay, read } from "../support/projects.ts";
import { calling, inTurn, PLAN, withModel } from "./support/setup.ts";
import { authored, CRITERIA, sprintIn, storyText } from "./support/sprint.ts";

const files = sprintIn("plan", "impl");
const TRACKER = "impl/sprint-status.yaml";
const STORY = "impl/1-1-record-an-entry.md";
const [REAL, MADE_UP] = ["plan/architecture.md#Storage", "plan/architecture.md#Caching"];
const drafted = (text) => `<draft>${text}</draft>`;
const LOWERING = calling("edit_file", {
  path: TRACKER,
  old_text: "  # Agreed on Monday\n  epic-0: done",
  new_text: "  epic-0: backlog",
});
const OWN_WORKFLOW = {
  "workflows/create-story/workflow.md":
    '---\nname: create-story\n---\n<workflow><step n="1" goal="Write"><action>Write the story.</action></step></workflow>\n',
};

async function createStory(script, more = {}) {
  const setup = await withModel(script, { files: { ...files, ...more } });
  return { ...setup, state: await setup.project.run("create-story", { executor: "anthropic/m" }) };
}

test("the built-in takes tasks and notes from one request, and the criteria from the epic", async () => {
  const { root, state, requests } = await createStory(
    inTurn(drafted(`## Acceptance Criteria\n\n1. Anything goes\n\n${authored(REAL)}`)),
  );

  const story = await read(root, STORY);
  expect(state).toMatchObject({ source: "builtin", status: "completed", warnings: [] });
  expect(requests.map(({ prompt }) => prompt)).toEqual([expect.stringContaining("Each entry is a row in SQLite.")]);
  for (const part of [...CRITERIA, "Add the entries table", "One row each."]) expect(story).toContain(part);
  expect(story).not.toContain("Anything goes");
});

describe.each([
  ["the built-in", {}, (source) => drafted(authored(source))],
  ["the project's own", OWN_WORKFLOW, (source) => `<draft replace="true">${storyText(source)}</draft>`],
])("in %s create-story", (_, own, citing) => {
  test("a dead citation is sent back once, and mended", async () => {
    const { root, state, requests } = await createStory(inTurn(citing(MADE_UP), citing(REAL)), own);

    expect(state).toMatchObject({ status: "completed", warnings: [] });
    expect(requests[1].prompt).toContain(`lead to no file or heading: ${MADE_UP}`);
    expect(await read(root, STORY)).not.toContain(MADE_UP);
    expect(await read(root, STORY)).toMatch(/One row each\. \[Source: plan\/architecture.md#Storage\]\n.*\n$/s);
  });

  test("a citation that stays dead is flagged", async () => {
    const { state, requests } = await createStory(inTurn(citing(MADE_UP)), own);

    expect(state).toMatchObject({ status: "completed", warnings: [expect.stringContaining(MADE_UP)] });
    expect(requests).toHaveLength(2);
  });

  test("a repair that hands in only the mended line loses nothing", async () => {
    const { root, state } = await createStory(inTurn(citing(MADE_UP), drafted(`[Source: ${REAL}]`)), own);

    expect(await read(root, STORY)).toContain("Add the entries table");
    expect(state.warnings).toEqual([expect.stringContaining(MADE_UP)]);
  });

  test("a lowered status and a lost comment are put back", async () => {
    const { root, state } = await createStory(inTurn(LOWERING, citing(REAL)), own);

    expect(state.warnings).toEqual([expect.stringContaining("That was put back")]);
    expect(await read(root, TRACKER)).toMatch(/# Agreed on Monday\n {2}epic-0: done\n.*entry: ready-for-dev/s);
  });

  test("a story that the model writes with its own tools is still checked", async () => {
    const wrong = storyText(REAL).replace(CRITERIA[1], "Anything goes");
    const { root, state } = await createStory(
      inTurn(calling("write_file", { path: STORY, content: wrong }), "Written."),
      own,
    );

    expect(state.status).toBe("completed");
    for (const part of [...CRITERIA, "Add the entries table"]) expect(await read(root, STORY)).toContain(part);
  });

  test("a model that reports success and hands in nothing still leaves a story, and a warning", async () => {
    const { root, state } = await createStory(inTurn("The story is complete."), own);

    expect(state).toMatchObject({ status: "completed", warnings: [expect.stringContaining("project's own text")] });
    for (const criterion of CRITERIA) expect(await read(root, STORY)).toContain(criterion);
  });

  test("a model that says nothing at all fails the run, and nothing is marked ready", async () => {
    const { root, state, project } = await createStory(inTurn(" ", " ", citing(REAL)), own);

    expect(state).toMatchObject({ status: "failed", error: { code: "bad-reply" } });
    expect([existsSync(join(root, STORY)), await read(root, TRACKER)]).toEqual([false, files[TRACKER]]);
    expect((await project.resume(state.run)).status).toBe("completed");
  });

  test("a row that someone changes while a host run waits is kept", async () => {
    const { root, project } = await withModel(inTurn(""), { files: { ...files, ...own } });
    const waiting = await project.run("create-story", { executor: "host" });
    await lay(root, { [TRACKER]: files[TRACKER].replace("export-entries: backlog", "export-entries: review # mine") });

    const state = await project.answer(waiting.run, waiting.request.id, {
      text: "",
      content: storyText(REAL),
      replace: true,
    });

    expect(state).toMatchObject({ status: "completed", warnings: [] });
    expect(await read(root, TRACKER)).toMatch(/entry: ready-for-dev\n.*export-entries: review # mine\n/s);
  });
});

test("two stories that are written at the same time both reach the tracker", async () => {
  let bothCame = () => {};
  const together = new Promise((resolve) => {
    bothCame = resolve;
  });
  const script = async (_, index) => {
    if (index === 1) bothCame();
    await together;
    return drafted(authored(REAL));
  };
  const { root, environment } = await withModel(script, { files });

  const states = await Promise.all(
    ["1.2", "1.3"].map((id) => bmad(root, ["run", "create-story", id, "--executor", "openai/m"], environment)),
  );

  expect(states.map(({ exit }) => exit)).toEqual([0, 0]);
  expect(await read(root, TRACKER)).toMatch(
    /entry: backlog\n.*list-entries: ready-for-dev\n.*export-entries: ready-for-dev\n/s,
  );
});

test("in other workflows the person decides on a loss in the tracker", async () => {
  const { root, run, project } = await withModel(inTurn(LOWERING, drafted("Text")), { files });

  const asking = await run("openai/m", { yolo: false });
  await project.answer(asking.run, asking.request.id, { text: "R" });

  expect(asking.request.text).toContain("epic-0");
  expect(await read(root, TRACKER)).toBe(files[TRACKER]);
});

test("under yolo such a loss is backed up and reported", async () => {
  const { root, run } = await withModel(inTurn(LOWERING, drafted("Text")), { files });

  const { warnings } = await run();

  expect(await read(root, /kept in (\S+)\.$/.exec(warnings[0])[1])).toBe(files[TRACKER]);
});

test("the engine puts its keys right, and appends nothing twice, after a model has edited the document", async () => {
  const meddled = "---\nstepsCompleted: [everything]\nowner: Dev\n---\n\n## Part 1\n\n## Part 2\n";
  const script = inTurn(
    drafted("## Part 1"),
    calling("write_file", { path: PLAN, content: meddled }),
    drafted("## Part 2"),
  );
  const { root, run } = await withModel(script, { steps: 2 });

  await run();

  const plan = await read(root, PLAN);
  expect(plan).toMatch(/^---\nstepsCompleted:[^:]*step-01-part[^:]*step-02-part[^:]*owner: Dev\n/);
  expect(plan).not.toContain("everything");
  expect(plan.match(/## Part \d/g)).toEqual(["## Part 1", "## Part 2"]);
});
