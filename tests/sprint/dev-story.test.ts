import { execFileSync } from "node:child_process";
import { cp, rm } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { lay, read, tempProject } from "../support/projects.ts";
import { installedRelease } from "../support/releases.ts";

const WORK = "_bmad-output/implementation-artifacts";
const [STORY, TRACKER] = [`${WORK}/1-1-open.md`, `${WORK}/sprint-status.yaml`];
const FOLDERS = {
  "6.0.4": "_bmad/bmm/workflows/4-implementation/dev-story",
  "6.2.0": "_bmad/bmm/workflows/4-implementation/bmad-dev-story",
  "6.12.0": ".claude/skills/bmad-dev-story",
};

const story = (status = "ready-for-dev", box = " ") =>
  `# Story 1.1: Open\n\nStatus: ${status}\n\n## Acceptance Criteria\n\n1. A new balance is 0.\n\n## Tasks / Subtasks\n\n- [${box}] Open an account\n- [${box}] Show its balance\n\n## File List\n\n- bank.js\n`;
const tracker = (first = "ready-for-dev", second = "backlog") =>
  `# Kept by hand\ndevelopment_status:\n  epic-1: backlog\n  1-1-open: ${first} # mine\n  1-2-close: ${second}\n`;

/** A project with that release's config and its dev-story, and no other of its thousand files. */
async function ledger(files = {}, version = "6.2.0") {
  const root = await tempProject({ [STORY]: story(), [TRACKER]: tracker(), ...files });
  for (const path of ["_bmad/bmm/config.yaml", FOLDERS[version]])
    await cp(join(await installedRelease(version), path), join(root, path), { recursive: true });
  const project = await openProject(root);
  const edit = async (path, from, to) => lay(root, { [path]: (await read(root, path)).replace(from, to) });
  const reply = ({ run, request }, fields = {}) => project.answer(run, request.id, { text: "Done.", ...fields });
  const tick = () => edit(STORY, "- [ ]", "- [x]");
  return {
    root,
    project,
    edit,
    reply,
    tick,
    start: (options = {}) => project.run("dev-story", { executor: "host", ...options }),
    statuses: async () => [
      /^Status: (.*)/m.exec(await read(root, STORY))[1],
      /1-1-open: (\S+)/.exec(await read(root, TRACKER))[1],
    ],
    git: (...args) =>
      execFileSync("git", ["-c", "user.name=Dev", "-c", "user.email=dev@example.com", ...args], { cwd: root })
        .toString()
        .trim(),
    async build(state) {
      await lay(root, { "bank.js": `// ${state.request.id}\n` });
      await tick();
    },
    async play(first, work) {
      const requests = [];
      let state = first;
      for (; state.status === "waiting" && requests.push(state.request) < 20; state = await reply(state))
        await work(state);
      return { state, requests };
    },
  };
}

test.each(Object.keys(FOLDERS))(
  "%s builds two tasks in four requests, and ends in review",
  { timeout: 180_000 },
  async (version) => {
    const { start, play, build, statuses, root } = await ledger({}, version);
    const first = await start();
    expect(await statuses()).toEqual(["in-progress", "in-progress"]);

    const { state, requests } = await play(first, build);

    expect(state).toMatchObject({ status: "completed", warnings: [] });
    expect(requests.map(({ kind }) => kind)).toEqual(["work", "work", "work", "work"]);
    for (const [index, task] of ["Open an account", "Show its balance"].entries()) {
      expect(requests[index].prompt).toContain("A new balance is 0.");
      expect(requests[index].text).toMatch(
        new RegExp(`${task}.*FAILING tests.*NEVER implement anything.*checkbox`, "s"),
      );
    }
    expect(requests.map(({ text }) => text).join()).not.toMatch(/development_status|last_updated|rev-parse/);
    expect(await statuses()).toEqual(["review", "review"]);
    expect(await read(root, TRACKER)).toMatch(/# Kept by hand\n.*epic-1: in-progress\n {2}1-1-open: review # mine\n/s);
  },
);

describe("does not complete", () => {
  test("on the executor's word, and takes back the status that it gave itself", async () => {
    const { start, play, edit, build, statuses, project } = await ledger();

    const { state, requests } = await play(await start({ yolo: true }), () =>
      edit(TRACKER, "open: in-progress", "open: done"),
    );

    expect([state.status, state.error.code, requests.length]).toEqual(["halted", "tasks-open", 3]);
    expect(await statuses()).toEqual(["in-progress", "in-progress"]);
    expect((await play(await project.resume(state.run), build)).state.status).toBe("completed");
  });

  test.each([["a folder"], ["a repository"]])("with every task ticked and nothing changed in %s", async (kind) => {
    const { start, play, tick, build, statuses, project, git } = await ledger({ "notes.txt": "Not committed." });
    if (kind === "a repository") git("init", "-q");

    const { state } = await play(await start(), tick);

    expect([state.status, state.error.code]).toEqual(["halted", "nothing-changed"]);
    expect(await statuses()).toEqual(["in-progress", "in-progress"]);
    const again = await project.resume(state.run);
    expect([again.step, again.request.text]).toEqual(["5", expect.stringContaining("Nothing has changed")]);
    expect((await play(again, build)).state.status).toBe("completed");
  });

  test("when tasks are deleted, unless the person forces it", async () => {
    const { start, play, edit, root, project } = await ledger();
    const first = await start();
    await lay(root, { "bank.js": "" });

    const { state } = await play(first, () => edit(STORY, /- \[ \].*\n/, ""));

    expect(state.error.code).toBe("tasks-removed");
    const forced = await play(await project.resume(state.run, { force: true }), () => {});
    expect(forced.state).toMatchObject({ status: "completed", warnings: [expect.stringContaining("--force")] });
  });

  test("when the closing step opens a task again", async () => {
    const { start, play, build, edit, statuses } = await ledger();

    const { state } = await play(await start(), (at) => (at.step === "10" ? edit(STORY, "[x]", "[ ]") : build(at)));

    expect([state.error.code, await statuses()]).toEqual(["tasks-open", ["in-progress", "in-progress"]]);
  });

  test("when the work marks the story as blocked, or halts", async () => {
    const { start, reply, edit, statuses, project } = await ledger();
    const first = await start();
    await edit(STORY, "in-progress", "blocked");
    const { run, error } = await reply(first);
    expect(error.code).toBe("blocked");

    const again = await project.resume(run);
    await edit(STORY, "in-progress", "done");
    expect((await reply(again, { halt: "No bank." })).status).toBe("halted");
    expect(await statuses()).toEqual(["in-progress", "in-progress"]);
  });
});

test("6.12 gets its baseline, and work that was committed counts", async () => {
  const { start, play, build, git, root } = await ledger({}, "6.12.0");
  for (const args of [
    ["init", "-q"],
    ["add", "-A"],
    ["commit", "-qm", "Plan"],
  ])
    git(...args);
  const baseline = git("rev-parse", "HEAD");

  const { state } = await play(await start(), async (at) => {
    await build(at);
    await lay(root, { "unlisted.js": "" });
    for (const args of [
      ["add", "-A"],
      ["commit", "-qm", "Work"],
    ])
      git(...args);
  });

  expect(state).toMatchObject({
    status: "completed",
    warnings: [expect.stringMatching(/File List .* lacks unlisted.js/)],
  });
  expect(await read(root, STORY)).toMatch(new RegExp(`^---\\nbaseline_commit: '?${baseline}'?\\n---\\n`));
});

test("work in a repository that the project's own ignores counts", async () => {
  const { start, play, tick, git, root } = await ledger({ ".gitignore": "app\n", "app/bank.js": "" });
  for (const folder of [".", "app"]) git("init", "-q", folder);

  const { state } = await play(await start(), () => lay(root, { "app/bank.js": "// Built." }).then(tick));

  expect(state.status).toBe("completed");
});

test("--force opens a story that is done, and excuses nothing", async () => {
  const { start, play, tick } = await ledger({ [TRACKER]: tracker("done") });

  const { state } = await play(await start({ args: ["1.1"], force: true }), tick);

  expect([state.error.code, state.warnings]).toEqual(["nothing-changed", [expect.stringContaining("was done")]]);
});

test("what a team has added to the steps reaches the executor", async () => {
  const { start, edit } = await ledger();
  const entry = `${FOLDERS["6.2.0"]}/workflow.md`;
  await edit(entry, /<step n="4".*\n.*\n/, "$&<action>Tell the channel.</action>");
  await edit(entry, '<step n="7"', '<step n="6b" goal="Fuzz"><action>Run the fuzzer.</action></step>$&');

  expect((await start()).request.text).toMatch(/Tell the channel.*Run the fuzzer/s);
});

describe("picks", () => {
  const second = { [`${WORK}/1-2-close.md`]: story().replace("1.1: Open", "1.2: Close") };

  test.each([
    [{ args: ["1.2"] }],
    [{ args: [`${WORK}/1-2-close.md`] }],
    [{ set: { story_path: `${WORK}/1-2-close.md` } }],
  ])("the story that is named: %j", async (options) => {
    const { start, root } = await ledger({ ...second, [TRACKER]: tracker("ready-for-dev", "ready-for-dev") });
    await start(options);
    expect(await read(root, TRACKER)).toMatch(/open: ready-for-dev.*close: in-progress/s);
  });

  test("with the person, when an earlier one is under way", async () => {
    const { start, reply } = await ledger({ ...second, [TRACKER]: tracker("in-progress", "ready-for-dev") });
    expect((await reply(await start(), { text: "1" })).request.text).toContain(STORY);
  });

  test("by the files where there is no tracker, and finishes one that was built earlier", async () => {
    const { start, play, root } = await ledger({ [STORY]: story("in-progress", "x"), "bank.js": "" });
    await rm(join(root, TRACKER));

    expect((await play(await start(), () => {})).state.status).toBe("completed");
    expect(await read(root, STORY)).toContain("Status: review");
  });

  test.each([
    ["no-ready-story", tracker("review"), []],
    ["story-done", tracker("done"), ["1.1"]],
    ["story-not-written", tracker(), ["1.2"]],
  ])("none: %s", async (code, rows, args) => {
    const { start, root } = await ledger({ [TRACKER]: rows });
    expect((await start({ args })).error).toMatchObject({ code, message: expect.stringContaining("`bmad run ") });
    expect(await read(root, TRACKER)).toBe(rows);
  });
});
