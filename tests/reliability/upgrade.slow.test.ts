import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { freshClone, run } from "../packaging/scratch.ts";
import { headingsIn, playOn } from "../support/driving.ts";
import { read, tempProject } from "../support/projects.ts";
import { installedRelease } from "../support/releases.ts";
import { changedProject, STORY } from "../support/review.ts";

// A journal of one of BMad's workflows holds BMad's text, so it cannot be a stored fixture. The release makes it anew.
const RELEASES = ["87efa52"];
const EPICS = "## Epic 1: Accounts\n\n### Story 1.1: Open\n\n**Acceptance Criteria:**\n\n1. It opens.\n";

describe.each(RELEASES)("a run begun on %s", (commit) => {
  let clone = null;
  let released = null;
  beforeAll(async () => {
    clone = await freshClone();
    await run(clone.folder, "git", "checkout", "--quiet", commit);
    await run(clone.folder, "node", "scripts/setup.mjs");
    released = await import(join(clone.folder, "apps/cli/dist/index.js"));
  }, 600_000);
  afterAll(() => clone?.remove());

  /** Gives so many answers to the release, and the rest to this build. */
  async function handOver(root, workflow, answers, { work, ...options } = {}) {
    const old = await released.openProject(root);
    let left = answers;
    const first = await old.run(workflow, { executor: "host", ...options });
    const { state: stopped } = await playOn(old, first, { until: () => left-- === 0, work });
    expect(stopped.status).toBe("waiting");

    const project = await openProject(root);
    const resumed = await project.resume(stopped.run);
    expect(resumed.request).toMatchObject({ id: stopped.request.id, kind: stopped.request.kind });
    return (await playOn(project, resumed, { work })).state;
  }

  test.each([0, 3, 12])("ends create-prd after %i answers, with each section once", async (answers) => {
    const root = await tempProject({}, await installedRelease("6.2.0"));

    const state = await handOver(root, "create-prd", answers);

    expect(state.status).toBe("completed");
    const headings = headingsIn(await read(root, "_bmad-output/planning-artifacts/prd.md"));
    expect(headings).toEqual([...new Set(headings)]);
    expect(headings.length).toBeGreaterThanOrEqual(12);
  });

  test.each([0, 4, 9])("ends dev-story after %i answers", async (answers) => {
    const root = await tempProject(
      { "_bmad-output/planning-artifacts/epics.md": EPICS },
      await installedRelease("6.2.0"),
    );
    const old = await released.openProject(root);
    await old.run("sprint-planning");
    await old.run("create-story");

    const state = await handOver(root, "dev-story", answers, { work: () => ({ text: "Built." }) });

    expect(state).toMatchObject({ status: "completed", error: null });
  });

  test.each([0, 1, 2, 3])("ends code-review after %i answers, with its report", async (answers) => {
    const root = await changedProject();
    const options = { args: ["uncommitted"], set: { spec_file: STORY }, work: () => ({ text: "No findings." }) };

    const state = await handOver(root, "builtin:code-review", answers, options);

    expect(state.status).toBe("completed");
    expect(await read(root, state.outputs.at(-1))).toContain("Clean review");
  });
});
