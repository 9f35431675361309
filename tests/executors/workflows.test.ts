import { beforeAll, describe, expect, test } from "vitest";
import { bmad } from "../support/cli.ts";
import { read } from "../support/projects.ts";
import { installedRelease } from "../support/releases.ts";
import { calling, withModel } from "./support/setup.ts";
import { CRITERIA, sprintIn, storyText } from "./support/sprint.ts";

const PLANNING = "_bmad-output/planning-artifacts";
const BUILDING = "_bmad-output/implementation-artifacts";
const installed = {};

beforeAll(async () => {
  for (const version of ["6.0.4", "6.2.0"]) installed[version] = await installedRelease(version);
}, 400_000);

/** Looks at a file before each piece of work, as models do, and answers decisions in a sentence. */
function writer(fieldsFor, decide) {
  return ({ prompt, tools, isFollowUp }) => {
    const task = prompt.slice(prompt.lastIndexOf("\n## Your task"));
    if (!tools.includes("hand_in")) return `I would go with [${decide(task)}] here.`;
    if (!isFollowUp) return calling("list_files", { path: PLANNING });
    return calling("hand_in", { text: "Done.", ...fieldsFor(task) });
  };
}

describe.each([
  ["anthropic/m", "6.2.0"],
  ["openai/m", "6.0.4"],
])("%s on release %s", (executor, version) => {
  test("takes create-prd to its end", async () => {
    const titles = [];
    const section = (task) => {
      titles.push(/## Your task: (.*)/.exec(task)[1]);
      return { content: `## Section ${titles.length}\n\nOn ${titles.at(-1)}.` };
    };
    const decide = (task) => [...task.matchAll(/^- \[(.+?)\]/gm)].at(-1)[1];
    const { root, environment } = await withModel(writer(section, decide), { from: installed[version] });

    const state = await bmad(root, ["run", "create-prd", "--executor", executor, "--yolo"], environment);

    expect(state).toMatchObject({ exit: 0, status: "completed", outputs: [`${PLANNING}/prd.md`] });
    const prd = await read(root, `${PLANNING}/prd.md`);
    expect(titles.length).toBeGreaterThan(11);
    expect(prd.match(/^## Section \d+/gm)).toEqual(titles.map((_, index) => `## Section ${index + 1}`));
    expect(prd).toMatch(/stepsCompleted:.*step-01-init.*step-11-polish/s);
    expect(prd).not.toContain("Done.");
  });

  test("takes the project's create-story to its end", async () => {
    const text = storyText(`${PLANNING}/architecture.md#Storage`);
    const story = (task) => (/\bcreate\b.*\bstory file\b/i.test(task) ? { content: text, replace: true } : {});
    const options = { from: installed[version], files: sprintIn(PLANNING, BUILDING) };
    const { root, environment, requests } = await withModel(
      writer(story, () => "no"),
      options,
    );

    const state = await bmad(root, ["run", "create-story", "--executor", executor], environment);

    expect(state).toMatchObject({ exit: 0, source: "project", status: "completed" });
    expect(await read(root, `${BUILDING}/1-1-record-an-entry.md`)).toBe(text);
    expect(await read(root, `${BUILDING}/sprint-status.yaml`)).toContain("1-1-record-an-entry: ready-for-dev");
    expect(requests[0].prompt).toContain(CRITERIA[1]);
  });

  test("ends the project's create-story with a story, though the model hands in none", async () => {
    const options = { from: installed[version], files: sprintIn(PLANNING, BUILDING) };
    const { root, project } = await withModel(
      writer(
        () => ({}),
        () => "no",
      ),
      options,
    );

    const state = await project.run("create-story", { executor });

    expect(state).toMatchObject({
      status: "completed",
      warnings: expect.arrayContaining([expect.stringContaining("was empty")]),
    });
    for (const criterion of CRITERIA)
      expect(await read(root, `${BUILDING}/1-1-record-an-entry.md`)).toContain(criterion);
  });
});
