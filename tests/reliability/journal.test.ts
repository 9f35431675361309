import { appendFile, constants, open, readFile, rm, writeFile } from "node:fs/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { bmad } from "../support/cli.ts";
import { playOn } from "../support/driving.ts";
import { CONFIG, planWorkflow, read, tempProject } from "../support/projects.ts";

async function started() {
  const root = await tempProject({ ...CONFIG, ...planWorkflow(2) });
  const project = await openProject(root);
  const state = await project.run("plan", { executor: "host" });
  const folder = `${root}/.stepwright/runs/${state.run}`;
  return { root, project, state, folder, journal: `${folder}/journal.jsonl` };
}

test("a last line torn at any byte leaves the run at the request before it", async () => {
  const { root, project, state, journal } = await started();
  const whole = (await readFile(journal)).length;
  const draft = { text: "Voilà", content: "## Ünïcode 计划" };
  const menu = await project.answer(state.run, "1", draft);
  const bytes = await readFile(journal);

  for (let length = whole; length < bytes.length; length++) {
    await writeFile(journal, bytes.subarray(0, length));
    expect((await project.status(state.run)).request.id, `torn at ${length}`).toBe("1");
    if (length % 50 === 0) expect(await project.answer(state.run, "1", draft)).toEqual(menu);
  }
  await writeFile(journal, bytes.subarray(0, -1));
  await playOn(project, await project.answer(state.run, "1", draft));
  expect((await read(root, "plan/plan.md")).match(/Ünïcode/g)).toHaveLength(1);
});

test("a torn line is mended where a handle may not truncate, as one that appends may not on Windows", async () => {
  const { project, state, journal } = await started();
  await appendFile(journal, '{"events":[{"ty');
  const handle = await open(journal);
  await handle.close();
  const { truncate } = Object.getPrototypeOf(handle);
  // Node's own `truncate` by name opens a handle that may write anywhere, and goes through this too.
  const spy = vi.spyOn(Object.getPrototypeOf(handle), "truncate").mockImplementation(async function (length) {
    const flags = /^flags:\s*(\d+)/m.exec(await readFile(`/proc/self/fdinfo/${this.fd}`, "utf8").catch(() => ""));
    if (Number.parseInt(flags?.[1], 8) & constants.O_APPEND) throw Object.assign(new Error("EPERM"), { code: "EPERM" });
    return truncate.call(this, length);
  });
  onTestFinished(() => spy.mockRestore());

  await project.answer(state.run, "1", { text: "Drafted." });

  expect((await project.status(state.run)).request.kind).toBe("menu");
});

test("a first entry torn at any byte is no run at all", async () => {
  const { project, journal } = await started();
  const bytes = await readFile(journal);
  for (const length of [...Array(80).keys(), bytes.length - 1]) {
    await writeFile(journal, bytes.subarray(0, length));
    expect((await project.status()).unfinished).toEqual([]);
  }
});

test("the checkpoint only saves reading: without it, or with a broken one, the run is the same", async () => {
  const { project, state, folder } = await started();
  const menu = await project.answer(state.run, "1", { text: "Long.", content: "word ".repeat(40_000) });
  const talked = await project.answer(state.run, menu.request.id, { text: "Shorter?" });
  expect(await project.status(state.run)).toEqual(talked);
  await writeFile(`${folder}/checkpoint.json`, (await readFile(`${folder}/checkpoint.json`)).subarray(0, 500));
  expect(await project.status(state.run)).toEqual(talked);
  await rm(`${folder}/checkpoint.json`);
  expect(await project.status(state.run)).toEqual(talked);
});

test.each([
  ["from a newer version", (text) => text.replace('"version":1', '"version":99'), "newer-format", "version 99"],
  ["damaged in the middle", (text) => text.replace('{"events"', "{oops"), "bad-journal", "bmad resume DOCUMENT"],
])("a journal %s is refused by name, and left untouched", async (_, spoil, code, remedy) => {
  const { root, project, state, journal } = await started();
  await project.answer(state.run, "1", { text: "Done." });
  const spoilt = spoil(await readFile(journal, "utf8"));
  await writeFile(journal, spoilt);
  for (const args of [
    ["resume", state.run],
    ["answer", state.run, "2", "C"],
    ["cancel", state.run],
  ]) {
    const error = {
      code,
      file: `.stepwright/runs/${state.run}/journal.jsonl`,
      message: expect.stringContaining(remedy),
    };
    expect(await bmad(root, args)).toMatchObject({ exit: 2, error });
  }
  expect(await readFile(journal, "utf8")).toBe(spoilt);
});

test("of several processes that answer one request, exactly one is taken", async () => {
  const { root, project, state } = await started();
  const results = await Promise.all(
    ["a", "b", "c", "d"].map((name) => bmad(root, ["answer", state.run, "1", "", "--content", name])),
  );
  expect(results.map(({ exit }) => exit).sort()).toEqual([2, 2, 2, 3]);
  expect((await project.status(state.run)).request.draft).toBe(results.find(({ exit }) => exit === 3).request.draft);
});

test("a large result arrives whole through a pipe", async () => {
  const { root, project, state } = await started();
  const content = "A line of a very long draft.\n".repeat(60_000);
  await project.answer(state.run, "1", { text: "", content });
  expect((await bmad(root, ["status", state.run])).request.draft).toBe(content);
});
