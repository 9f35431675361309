import { expect, test } from "vitest";
import { InputError, memoryFileSystem, openProject, StepwrightError } from "../../packages/sdk/src/index.ts";
import { CONFIG, planWorkflow, read, tempProject } from "../support/projects.ts";

const FILES = { ...CONFIG, ...planWorkflow(2) };
const inMemory = (options = {}) => openProject("/app", { fileSystem: memoryFileSystem("/app", FILES), ...options });
const drafting = { answer: async ({ id }) => ({ text: "Drafted.", content: `Part ${id}.` }) };

/** A store of an embedder's own, which keeps nothing but JSON text. */
function textStore(rows) {
  const row = (id) => JSON.parse(rows.get(id) ?? '{"events":[]}');
  return {
    hold: async (id) => ({
      stored: row(id).run,
      save: async (run, events) => rows.set(id, JSON.stringify({ run, events: [...row(id).events, ...events] })),
      close: async () => {},
    }),
    peek: async (id) => row(id).run,
    events: async (id) => row(id).events,
    unfinished: async () =>
      [...rows.keys()].map((id) => row(id).run).filter(({ state }) => !/completed|halted|cancelled/.test(state)),
  };
}

test("a run goes on in another project object that has only the embedder's store and files", async () => {
  const [rows, fileSystem] = [new Map(), memoryFileSystem("/app", FILES)];
  const open = () => openProject("/app", { fileSystem, store: textStore(rows), executors: { mine: drafting } });

  let state = await (await open()).run("plan", { executor: "mine" });
  expect((await (await open()).status()).unfinished).toMatchObject([{ run: state.run }]);
  while (state.request) state = await (await open()).answer(state.run, state.request.id, { text: "C" });

  expect(state.status).toBe("completed");
  expect(Buffer.from(await fileSystem.read("/app/plan/plan.md")).toString()).toContain("Part 1.\n\nPart 3.");
});

test("events come as they happen", async () => {
  const events = [];
  const executor = {
    async answer(request, { report }) {
      report({ type: "text", text: "Draf" });
      expect(events.at(-1)).toEqual({ type: "text", text: "Draf" });
      return drafting.answer(request);
    },
  };

  await (await inMemory()).run("plan", { executor, yolo: true, onEvent: (event) => events.push(event) });

  const types = events.map(({ type }) => type).filter((type) => !/request|answer|message/.test(type));
  expect(types.join(" ")).toMatch(/^started step text wrote step text (wrote )?ended$/);
});

test("many runs share a process and a project, each with its own executor, events and document", async () => {
  const entry = FILES["workflows/plan/workflow.md"].replace("plan.md", "{team}.md");
  const root = await tempProject({ ...FILES, "workflows/plan/workflow.md": entry });
  const project = await openProject(root);
  const teams = Array.from({ length: 20 }, (_, n) => `team${n}`);
  // No executor answers until every run has asked, so they are all under way at once.
  const waiting = [];
  const allAsked = () => new Promise((go) => waiting.push(go) >= teams.length && waiting.map((release) => release()));

  const runs = teams.map(async (team) => {
    const written = new Set();
    const executor = { answer: () => allAsked().then(() => ({ text: "", content: `By ${team}.` })) };
    const onEvent = (event) => event.type === "wrote" && written.add(event.file);
    const { status } = await project.run("plan", { executor, onEvent, yolo: true, set: { team } });
    return [status, [...written], (await read(root, `plan/${team}.md`)).match(/By \w+/g)];
  });

  const expected = teams.map((team) => ["completed", [`plan/${team}.md`], [`By ${team}`, `By ${team}`]]);
  expect(await Promise.all(runs)).toEqual(expected);
});

test("a signal reaches the executor, rejects the call with its reason, and leaves the run to be resumed", async () => {
  const project = await inMemory();
  const stop = new AbortController();
  const reason = new Error("The window was closed.");
  const executor = {
    answer: (_, { signal }) =>
      new Promise((_, reject) => {
        signal.addEventListener("abort", () => reject(new Error("Cut off.")));
        stop.abort(reason);
      }),
  };

  await expect(project.run("plan", { executor, yolo: true, signal: stop.signal })).rejects.toBe(reason);
  await expect(project.run("plan", { signal: stop.signal })).rejects.toBe(reason);

  expect((await project.status()).unfinished).toHaveLength(1);
  expect(await project.resume(undefined, { executor: drafting })).toMatchObject({ status: "completed" });
});

test("wrong input rejects with a typed error, and a broken executor fails the run", async () => {
  const project = await inMemory();
  const { run } = await project.run("plan", { executor: "host" });
  const refusals = {
    "unknown-workflow": () => project.run("nope"),
    "unknown-run": () => project.status("nope"),
    "stale-answer": () => project.answer(run, "9", { text: "C" }),
    "bad-answer": () => project.answer(run, "1", "C"),
    usage: () => project.run("plan", { budget: -1 }),
  };

  for (const [code, call] of Object.entries(refusals)) {
    const error = await call().catch((thrown) => thrown);
    expect([error instanceof InputError, error instanceof StepwrightError, error.code]).toEqual([true, true, code]);
  }
  const executor = { answer: () => Promise.reject(new StepwrightError("quota", "No tokens are left.")) };
  expect(await project.resume(run, { executor })).toMatchObject({ status: "failed", error: { code: "quota" } });
  expect(await project.resume(run, { executor: drafting })).toMatchObject({ request: { kind: "menu" } });
});
