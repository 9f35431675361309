import { describe, expect, test } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { playOn } from "../support/driving.ts";
import { tempProject } from "../support/projects.ts";
import { installedRelease } from "../support/releases.ts";

const EPICS = "## Epic 1: Accounts\n\n### Story 1.1: Open\n\n**Acceptance Criteria:**\n\n1. It opens.\n";

async function tasksOf(version, workflow) {
  const root = await tempProject(
    { "_bmad-output/planning-artifacts/epics.md": EPICS },
    await installedRelease(version),
  );
  const project = await openProject(root);
  await project.run("sprint-planning");
  const { state, seen } = await playOn(project, await project.run(workflow, { executor: "host" }));
  expect(state.status).toBe("completed");
  return seen.map(({ request }) => request.text).join("\n\n");
}

describe("what an executor is told", () => {
  test.each(["6.0.4", "6.2.0", "6.12.0"])("in create-story of %s leaves the tracker to code", async (version) => {
    const tasks = await tasksOf(version, "create-story");

    expect(tasks).toContain("1-1-open.md");
    expect(tasks).not.toMatch(/development_status|sprint-status\.yaml/);
    expect(tasks).not.toMatch(/\S - [A-Z*].* - [A-Z*]/);
  });

  test.each(["create-prd", "create-architecture"])("in %s has no template tags or other step counts", async (name) => {
    const tasks = await tasksOf("6.2.0", name);

    expect(tasks).toContain("⟦if ");
    expect(tasks).not.toMatch(/\{\{[#/]?(?:if|else)|Step \w+ of \d+|Invoke the `bmad-party-mode`/);
  });
});
