import { describe, expect, test } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { headingsIn, playOn } from "../support/driving.ts";
import { read, tempProject } from "../support/projects.ts";
import { installedRelease } from "../support/releases.ts";

const PLANNING = "_bmad-output/planning-artifacts";
const STORY = "_bmad-output/implementation-artifacts/1-1-open-an-account.md";
const TRACKER = "_bmad-output/implementation-artifacts/sprint-status.yaml";
const EPIC = `## Epic 1: Accounts\n\n### Story 1.1: Open an account\n\nAs a saver, I want an account.\n
**Acceptance Criteria:**\n\n**Given** a name\n**When** I open an account\n**Then** its balance is 0\n`;

async function installed(version, files = {}) {
  const root = await tempProject(files, await installedRelease(version));
  return { root, project: await openProject(root) };
}

describe.each(["6.0.4", "6.2.0"])("the step files of BMad %s", { timeout: 240_000 }, (version) => {
  test.each([
    ["create-prd", "prd.md", 14, /^stepsCompleted: \[step-01-init(\.md)?, step-02-discovery/m],
    ["create-architecture", "architecture.md", 8, /^stepsCompleted: \[1, 2, 3, 4, 5, 6, 7, 8\]$/m],
  ])("take %s to its end, each draft once", async (name, file, steps, progress) => {
    const { root, project } = await installed(version, {
      [`${PLANNING}/shop-brief.md`]: "# Brief\n\nA shop for savers.\n",
    });
    const { state, seen } = await playOn(project, await project.run(name, { executor: "host" }));
    expect(state).toMatchObject({ status: "completed", outputs: [`${PLANNING}/${file}`] });

    const worked = seen.filter(({ request }) => request.kind === "work");
    const document = await read(root, state.outputs[0]);
    expect(worked).toHaveLength(steps);
    expect(headingsIn(document)).toEqual(worked.map(({ step }) => `## For ${step}`));
    expect(worked.at(-1).request.prompt).toContain("A shop for savers.");
    expect(document).toMatch(progress);
    expect(document).toMatch(/^inputDocuments: .*shop-brief\.md/m);
    expect(document).not.toContain("{{");
    expect((await project.status()).unfinished).toEqual([]);
  });
});

describe.each(["6.0.4", "6.2.0", "6.12.0"])("BMad %s", { timeout: 240_000 }, (version) => {
  test("writes epics from which its own create-story writes a story in few requests", async () => {
    const { root, project } = await installed(version);
    const writeEpics = ({ step, request }) => ({
      text: "Done.",
      slots: Object.fromEntries(request.slots.map((slot) => [slot, "None."])),
      content: step.includes("step-03") ? EPIC : undefined,
    });
    await playOn(project, await project.run("create-epics-and-stories", { executor: "host" }), { work: writeEpics });
    expect(await read(root, `${PLANNING}/epics.md`)).not.toContain("{{");
    await project.run("sprint-planning");

    const story = `# Story 1.1: Open an account\n\nStatus: ready-for-dev\n\n## Story\n\nAs a saver, I want an account.\n
## Acceptance Criteria\n\n1. **Given** a name **When** I open an account **Then** its balance is 0\n
## Tasks / Subtasks\n\n- [ ] Add the table (AC: #1)\n\n## Dev Notes\n\nKeep it small.\n\n## Dev Agent Record\n`;
    const work = ({ step }) => (step === "5" ? { text: "Written.", content: story, replace: true } : { text: "Done." });
    const { state, seen } = await playOn(project, await project.run("create-story", { executor: "host", yolo: true }), {
      work,
    });

    expect(state).toMatchObject({ status: "completed", source: "project", outputs: [STORY, TRACKER] });
    expect(seen.length).toBeLessThanOrEqual(15);
    expect(seen[0].request.prompt).toContain("its balance is 0");
    expect(await read(root, STORY)).toBe(story);
    expect(await read(root, TRACKER)).toContain("1-1-open-an-account: ready-for-dev");
  });
});

test("a link into steps that moved to a neighbouring workflow is followed, with a warning", async () => {
  const project = await openProject(
    await tempProject({
      "stepwright.yaml": "version: 1\n",
      "workflows/edit/workflow.md": "Read fully and follow `./steps-e/step-01-edit.md`.\n",
      "workflows/edit/steps-e/step-01-edit.md": "# Edit\n\nEdit it, then load `./steps-v/step-02-check.md`.\n",
      "workflows/check/steps-v/step-02-check.md": "# Check\n\nCheck it.\n",
    }),
  );
  const { state, seen } = await playOn(project, await project.run("edit", { executor: "host" }));
  expect(seen.at(-1).request.text).toContain("Check it.");
  expect(state).toMatchObject({
    status: "completed",
    warnings: [expect.stringContaining("no longer part of this workflow")],
  });
});
