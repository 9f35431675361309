import { afterEach, describe, expect, test, vi } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { bmadText } from "../support/cli.ts";
import { lay, snapshot, tempProject } from "../support/projects.ts";
import { installedRelease } from "../support/releases.ts";
import {
  ARCHITECTURE,
  commitAll,
  EPICS,
  FOLDER,
  git,
  IMPL,
  LISTED,
  listedStory,
  PLAN,
  PRD,
  SPEC,
  STORIES,
  sprint,
} from "./support.ts";

afterEach(() => vi.unstubAllEnvs());

const AGENT = { "stepwright.yaml": "executor: acp:claude\n" };
const QUICK_SPEC = {
  [`${IMPL}/tech-spec-export.md`]:
    "---\ntitle: Export\nstatus: ready-for-dev\nstepsCompleted: [1, 2, 3, 4]\n---\n# Export\n",
};
const VERSION_4 = { ".bmad-core/core-config.yaml": "devStoryLocation: docs/stories\n" };

/** Expects this advice from `next` and `status` alike, and that each suggestion starts, the best one last. */
async function advises(root, command) {
  vi.stubEnv("XDG_STATE_HOME", await tempProject());
  const project = await openProject(root);
  const advice = await project.next();
  expect(advice.suggestions[0].command).toBe(`bmad ${command}`);
  expect((await project.status()).suggestion).toEqual(advice.suggestions[0]);
  const ordered = advice.suggestions.toSorted(
    (a, b) => Number(a.args[1] === "create-story") - Number(b.args[1] === "create-story"),
  );
  for (const {
    args: [verb, name, ...args],
    command: typed,
  } of ordered) {
    const executor = "host";
    const start = {
      run: () => project.run(name, { args, executor }),
      resume: () => project.resume(name, { executor }),
      ship: () => project.ship({ scope: [name, ...args].join(" "), executor }),
    }[verb];
    const state = await start?.();
    if (!state) continue;
    expect([typed, state.error]).toEqual([typed, null]);
    await project.cancel(state.run);
  }
  return advice;
}

describe.each(["6.0.4", "6.2.0"])("on BMad %s", (release) => {
  test.each([
    ["no plans", {}, "planning", "run create-prd"],
    ["a PRD", PRD, "solutioning", "run create-architecture"],
    ["an architecture", ARCHITECTURE, "solutioning", "run create-epics-and-stories"],
    ["epics", EPICS, "implementation", "run sprint-planning"],
    ["a backlog", sprint("backlog"), "implementation", "run create-story"],
    ["a written story", sprint("ready-for-dev"), "implementation", "run dev-story 1.1"],
    ["a story in review", sprint("review"), "implementation", `run code-review spec ${IMPL}/1-1-open.md`],
    ["a quick spec", QUICK_SPEC, "planning", `run quick-dev ${IMPL}/tech-spec-export.md`],
    ["a finished epic", sprint("done", "done"), "done", "run retrospective 'epic 1'"],
  ])("%s leads on", async (_, files, phase, command) => {
    expect((await advises(await tempProject(files, await installedRelease(release)), command)).phase).toBe(phase);
  });
});

test.each([
  ["no plans", {}, "run prd"],
  ["a PRD", PRD, "run architecture"],
  ["a backlog", sprint("backlog"), "run build story 1.1"],
  ["a story in review", sprint("review"), `run code-review spec ${IMPL}/1-1-open.md`],
  ["a spec", SPEC, `run spec 'break ${FOLDER} into stories'`],
  ["a list of stories", LISTED, `run build ${FOLDER} 1`],
  ["a begun spec", { ...LISTED, ...listedStory("1-open", "in-progress") }, `resume ${FOLDER}/stories/1-open.md`],
  ["a blocked spec", { ...LISTED, ...listedStory("1-open", "blocked") }, `run build ${FOLDER} 2`],
  [
    "a finished spec folder",
    { ...LISTED, ...listedStory("1-open", "done"), ...listedStory("2-close", "done") },
    `run retrospective ${FOLDER}`,
  ],
])("on BMad 6.12.0 %s leads on", async (_, files, command) => {
  await advises(await tempProject(files, await installedRelease("6.12.0")), command);
});

test.each([
  ["a PRD", PRD, "init --install"],
  ["epics", EPICS, "run sprint-planning"],
  ["a written story", sprint("ready-for-dev"), "run create-story"],
  ["a list of stories", LISTED, "run create-story"],
  ["nothing that can go on", sprint("in-progress", "done"), "doctor"],
  ["BMad 4 with no plans", VERSION_4, "init --install"],
  ["BMad 4 with stories in its PRD", { ...VERSION_4, "docs/prd.md": `# PRD\n\n${STORIES}` }, "run create-story"],
])("with no workflows installed, %s leads on", async (_, files, command) => {
  await advises(await tempProject(files), command);
});

test.each([
  ["a written story", sprint("ready-for-dev"), "ship 1.1"],
  ["a backlog and an executor", { ...sprint("done"), ...AGENT }, "ship 1.2"],
  ["BMad 4 and an executor", { ...VERSION_4, ...AGENT, "docs/prd.md": `# PRD\n\n${STORIES}` }, "ship 1.1"],
  ["a spec folder and an executor", { ...LISTED, ...AGENT }, `ship ${FOLDER} 1`],
])("in a repository, %s leads to ship", async (_, files, command) => {
  const root = await tempProject(files);
  commitAll(root);
  await advises(root, command);
});

test("ship is not suggested while plans that it needs are uncommitted", async () => {
  const root = await tempProject({ ...sprint("backlog"), ...AGENT });
  commitAll(root);
  await lay(root, { [`${PLAN}/epics.md`]: `# Our epics\n\n${STORIES}` });
  expect((await advises(root, "run create-story")).notes).toEqual([expect.stringMatching(/epics\.md\. Commit them/)]);
});

test("a story that has landed on a branch is not suggested again", async () => {
  const root = await tempProject({ ...sprint("backlog"), ...AGENT });
  commitAll(root);
  git(root, "checkout", "-qb", "stepwright/abc123");
  git(root, "commit", "-q", "--allow-empty", "-m", "Open\n\nStepwright-Key: 1-1-open\nStepwright-Outcome: done");
  git(root, "checkout", "-q", "-");
  expect((await advises(root, "ship 1.2")).notes).toEqual([expect.stringContaining("git merge stepwright/abc123")]);
});

test("an unfinished run comes first, and its workflow is not started again", async () => {
  const project = await openProject(await tempProject({}, await installedRelease("6.2.0")));
  const { run } = await project.run("create-prd", { executor: "host" });
  const commands = (await project.next()).suggestions.map(({ command }) => command);
  expect(commands[0]).toBe(`bmad resume ${run}`);
  expect(commands).not.toContain("bmad run create-prd");
});

test("an empty folder is told how to begin, and stays empty", async () => {
  const root = await tempProject();
  expect((await bmadText(root, ["next"])).stdout).toMatch(/▸ BMad +not installed.*Next: bmad init\n/s);
  expect(await snapshot(root)).toEqual({});
});

test("the end of a workflow gives the advice that status gives", async () => {
  const root = await tempProject(EPICS);
  const advice = /Next: bmad run create-story\n +Write story 1\.1, Open,/;
  expect((await bmadText(root, ["run", "sprint-planning"])).stdout).toMatch(advice);
  expect((await bmadText(root, ["status"])).stdout).toMatch(advice);
});
