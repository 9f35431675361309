import { expect, test } from "vitest";
import { setUp, workflowOf } from "./engine.test-support.ts";

const WORKFLOW = workflowOf("long", [{ op: "action", name: "long", line: 1 }]);
const HEARD = { key: "heard" };

/** Asks three times, and counts how often it is started. */
function asking(assignment) {
  const starts = [];
  const long = async (run) => {
    const heard = [...(run.recall(HEARD) ?? []), ...(run.shift.answer ? [run.shift.answer] : [])];
    starts.push(run.shift.answer?.text);
    run.remember(HEARD, heard);
    await run.shift.checkpoint();
    if (heard.length < 3 && !run.options.yolo) await run.shift.waitOn(assignment);
    run.tell(JSON.stringify(heard));
  };
  return { starts, actions: { long } };
}

test("an action that keeps checkpoints is given each answer once", async () => {
  const { starts, actions } = asking({ kind: "work", for: "executor", text: "Build.", role: "build", story: "1.1" });
  const { engine, reply } = setUp({ actions });

  let state = await engine.start(WORKFLOW);
  expect(state.request).toMatchObject({ prompt: "Build.", role: "build", story: "1.1" });
  for (const text of ["a", "b", "c"]) state = await reply(state, text, { findings: "as it came" });

  expect(starts).toEqual([undefined, "a", "b", "c"]);
  expect(JSON.parse(state.messages[0])[2]).toEqual({ text: "c", findings: "as it came" });
});

test("a checkpoint outlives a failure", async () => {
  const seen = [];
  const long = async (run) => {
    seen.push(run.recall(HEARD));
    run.remember(HEARD, "kept");
    await run.shift.checkpoint();
    run.remember(HEARD, "lost");
    throw new Error("broken");
  };
  const { engine } = setUp({ actions: { long } });

  await engine.resume((await engine.start(WORKFLOW)).run);

  expect(seen).toEqual([undefined, "kept"]);
});

test("resuming with yolo withdraws the person's question, where it would go to the executor", async () => {
  const { actions } = asking({ kind: "ask", for: "person", text: "Which?" });
  const executor = async () => ({ answer: async () => expect.unreachable() });
  const { engine } = setUp({ actions, executor });
  const { run, request } = await engine.start(WORKFLOW);

  expect((await engine.resume(run)).request.id).toBe(request.id);
  expect(await engine.resume(run, { options: { yolo: true } })).toMatchObject({
    status: "completed",
    messages: ["[]"],
  });
});

test("assignments go to the executors that they name, side by side", async () => {
  const gate = { open: () => {} };
  const opened = new Promise((resolve) => Object.assign(gate, { open: resolve }));
  const executor = async (name) =>
    name === "none"
      ? undefined
      : { answer: async () => ({ text: `${name} ${name === "a" ? await opened : gate.open("late")}` }) };
  const long = async ({ shift, tell }) => {
    const watch = { signal: new AbortController().signal, onEvent() {} };
    const ask = async (name) => (await shift.assignee(name))?.({ kind: "work", for: "executor", text: "Go." }, watch);
    tell((await Promise.all(["a", "b", "none"].map(ask))).map((answer) => answer?.text).join());
  };

  const state = await setUp({ actions: { long }, executor }).engine.start(WORKFLOW);

  expect(state.messages).toEqual(["a late,b undefined,"]);
});
