import { readdirSync } from "node:fs";
import { rename } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { read, tempProject } from "../support/projects.ts";
import { answerTo } from "./scenarios.ts";

// Each folder is a project as the release of that journal version left it. Never regenerate one: add another.
const STORED = fileURLToPath(new URL("stored-runs", import.meta.url));

describe.each(readdirSync(STORED))("runs stored in %s", (version) => {
  async function restored(workflow) {
    const root = await tempProject({}, `${STORED}/${version}`);
    await rename(`${root}/state`, `${root}/.stepwright`);
    const project = await openProject(root);
    const { run } = (await project.status()).unfinished.find((item) => item.workflow === workflow);
    return { root, project, run };
  }

  test("go on inside party mode, inside a nested workflow", async () => {
    const { root, project, run } = await restored("outer");
    let state = await project.resume(run);
    expect(state.request).toMatchObject({ kind: "menu", options: [{ key: "Y" }, { key: "N" }] });
    expect((await project.log(run)).filter(({ type }) => type === "answer")).toHaveLength(Number(state.request.id) - 1);
    state = await project.answer(run, state.request.id, { text: "Y" });
    expect(state.request.draft).toMatch(/^Partied/);

    while (state.status === "waiting") state = await project.answer(run, state.request.id, answerTo(state));
    expect(state.status).toBe("completed");
    expect(await read(root, "out/outer.md")).toMatch(/^# Outer\n\nOwner: Part 2\.\n\nPart \d+\n$/);
  });

  test("finish a story that was waiting for its tasks", async () => {
    const { root, project, run } = await restored("create-story");
    const { request } = await project.resume(run);
    const state = await project.answer(run, request.id, {
      text: "",
      content: "## Tasks / Subtasks\n\n- [ ] Build it (AC: #1)",
    });
    expect(state.status).toBe("completed");
    expect(await read(root, "impl/1-1-open.md")).toMatch(/\*\*Then\*\* it opens[\s\S]*- \[ \] Build it/);
    expect(await read(root, "impl/sprint-status.yaml")).toContain("1-1-open: ready-for-dev");
  });
});

// The same holds for these, by the version of their seals.
const SEALED = fileURLToPath(new URL("stored-seals", import.meta.url));

test.each(readdirSync(SEALED))("a draft that was sealed in %s is saved whole", async (version) => {
  const root = await tempProject({}, `${SEALED}/${version}`);
  await rename(`${root}/state`, `${root}/.stepwright`);
  const project = await openProject(root);
  const { run, request } = await project.resume();

  expect((await project.answer(run, request.id, { text: "C" })).warnings).toEqual([]);
  expect(await read(root, "plan/plan.md")).toContain("postgres://app:made-up-42@db/ledger");
});
