import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { memoryFileSystem, memoryStore, openProject } from "../../packages/sdk/src/index.ts";
import { answerTo, SCENARIOS, withoutRunIds } from "./scenarios.ts";

/**
 * Takes a scenario to its end, dying at each of the given moments. There is a moment before and a moment after every
 * write, to a file or to the journal. A dead process writes nothing more; a new one then looks at what is there.
 */
async function play({ files, workflow, options }, deaths = []) {
  const system = memoryFileSystem("/project", files);
  const store = memoryStore();
  const written = { ...files };
  const taken = [];
  let moments = 0;

  function newProcess() {
    let isDead = false;
    const pass = () => {
      isDead ||= deaths.includes(++moments);
      if (isDead) throw new Error("killed");
    };
    const mortal =
      (write) =>
      async (...args) => {
        pass();
        await write(...args);
        pass();
      };
    const write = mortal(async (path, bytes) => {
      written[path.replace("/project/", "")] = Buffer.from(bytes).toString();
      await system.write(path, bytes);
    });
    const hold = async (id) => {
      const held = await store.hold(id);
      const save = mortal(async (run, events) => {
        taken.push(...events.filter(({ type }) => type === "answer").map((event) => event.id));
        await held.save(JSON.parse(JSON.stringify(run)), events);
      });
      return { ...held, save };
    };
    return openProject("/project", {
      fileSystem: { ...system, write },
      store: { ...store, hold },
      now: () => new Date(0),
    });
  }

  let run: string | undefined;
  const onEvent = (event) => {
    if (event.type === "started") run = event.run;
  };
  for (;;) {
    try {
      const project = await newProcess();
      let state =
        run && (await store.peek(run))
          ? await project.resume(run)
          : await project.run(workflow, { ...options, onEvent });
      while (state.status === "waiting") state = await project.answer(state.run, state.request.id, answerTo(state));
      return { status: state.status, outputs: state.outputs, files: withoutRunIds(written), taken, moments };
    } catch (error) {
      if (error.message !== "killed") throw error;
    }
  }
}

describe.each(Object.entries(SCENARIOS))("%s", (_, scenario) => {
  test("ends the same after a kill before or after any write, with no answer taken twice", async () => {
    const { moments, ...calm } = await play(scenario);
    expect(calm.status).toBe("completed");
    expect(calm.files).not.toEqual(scenario.files);
    for (let moment = 1; moment <= moments; moment++) {
      const { moments: _, ...killed } = await play(scenario, [moment]);
      expect(killed, `killed at moment ${moment}`).toEqual(calm);
    }
  });

  test("ends the same after any series of kills", async () => {
    const { moments, ...calm } = await play(scenario);
    const deaths = fc.array(fc.integer({ min: 1, max: moments * 2 }), { minLength: 2, maxLength: 12 });
    const property = fc.asyncProperty(deaths, async (at) => void expect(await play(scenario, at)).toMatchObject(calm));
    await fc.assert(property, { seed: 22, numRuns: 20 });
  });
});

test("the nested scenario goes through all that it is meant to", async () => {
  const { files } = await play(SCENARIOS["a nested workflow with party mode, slots and a rewrite"]);
  expect(files["out/outer.md"]).toMatch(/^# Outer\n\nOwner: Part 2\.\n\nPart \d+\n$/);
  expect(Object.entries(files).find(([path]) => path.endsWith(".bak"))[1]).toMatch(/Part \d+\n\nPartied \d+\n$/);
});

test("a full disk fails the run with the file and the remedy, and it resumes once there is room", async () => {
  const { files, workflow } = SCENARIOS["create-story"];
  const system = memoryFileSystem("/project", files);
  let isFull = true;
  const write = (path, bytes) =>
    isFull && path.endsWith(".yaml")
      ? Promise.reject(Object.assign(new Error(), { code: "ENOSPC" }))
      : system.write(path, bytes);
  const project = await openProject("/project", { fileSystem: { ...system, write } });
  const failed = await project.run(workflow);
  expect(failed).toMatchObject({
    status: "failed",
    error: { file: "impl/sprint-status.yaml", message: expect.stringContaining("disk is full") },
  });
  isFull = false;
  expect(await project.resume()).toMatchObject({
    status: "completed",
    outputs: ["impl/1-1-open.md", "impl/sprint-status.yaml"],
  });
});
