import { describe, expect, test } from "vitest";
import { setUp, workflowOf, xml } from "../engine.test-support.ts";

const TWO_STEPS = `<step n="1" goal="Pack"><action>Pack the crates.</action></step>
  <step n="2" goal="Send"><action>Send the crates.</action></step>`;
const running = (name) => workflowOf("main", [{ op: "action", name, line: 1 }]);

describe("work that halts", () => {
  test("stops the run with its reason, and is put again on resume with word of that", async () => {
    const { engine, reply } = setUp();
    const halted = await reply(await engine.start(xml(TWO_STEPS)), "Sorry.", { halt: "There are no crates" });

    expect(halted).toMatchObject({ status: "halted", resumable: true, step: "1", request: null });
    expect(halted.error.message).toBe(`There are no crates. To do this step again: \`bmad resume ${halted.run}\`.`);
    expect(await engine.unfinished()).toHaveLength(1);

    const again = await engine.resume(halted.run);
    expect(again).toMatchObject({ step: "1", error: null, request: { text: "Pack the crates." } });
    expect(again.request.prompt).toContain("There are no crates");
    expect(await reply(again, "Packed.")).toMatchObject({ step: "2" });
  });

  test("writes nothing, and its draft is not doubled by the next try", async () => {
    const { engine, files, reply } = setUp();
    const first = await engine.start(xml(TWO_STEPS, { output: "list.md" }));
    const { run } = await reply(first, "", { halt: "No tape.", content: "Half", frontmatter: { status: "blocked" } });
    expect(await files.read("list.md")).toBeUndefined();

    await reply(await engine.resume(run), "", { content: "Whole" });
    expect(await files.read("list.md")).not.toMatch(/Half|blocked/);
    expect(await files.read("list.md")).toContain("Whole");
  });

  test.each([{ frontmatter: { status: "Blocked" } }, { content: "---\nstatus: blocked\n---\nHalf" }])(
    "may say so by its document's status: %j",
    async (fields) => {
      const { engine, files, reply } = setUp();
      const halted = await reply(await engine.start(xml(TWO_STEPS, { output: "list.md" })), "No tape.", fields);
      expect(halted).toMatchObject({
        status: "halted",
        step: "1",
        error: { message: expect.stringMatching(/^No tape/) },
      });
      expect(await reply(await engine.resume(halted.run), "", { content: "Whole" })).toMatchObject({ step: "2" });
      expect(await files.read("list.md")).not.toMatch(/Half|blocked/i);
    },
  );

  test("is seen by the guard first, and what changes in the meantime is the person's", async () => {
    const seen = [];
    const { engine, reply } = setUp({ actions: { guard: async (run) => void seen.push([run.with, run.halting]) } });
    const { run } = await reply(await engine.start(xml(TWO_STEPS, { guard: "guard" })), "", { halt: "No tape." });
    await engine.resume(run);

    expect(seen).toEqual([
      ["work", "No tape."],
      ["person", undefined],
    ]);
  });

  test("can be cancelled, or sent to another step", async () => {
    const { engine, reply } = setUp();
    const halt = async () => (await reply(await engine.start(xml(TWO_STEPS)), "", { halt: "No." })).run;

    expect((await engine.cancel(await halt())).status).toBe("cancelled");
    expect((await engine.resume(await halt(), { to: { step: "2" } })).request.text).toBe("Send the crates.");
  });

  test("within an action keeps the earlier answers, unless the action deals with it", async () => {
    const actions = {
      twice: async (run) => run.tell((await run.work("One.")).text + (await run.work("Two.")).text),
      own: async (run) => run.tell(`Parked: ${(await run.attempt("Try.")).halt}`),
    };
    const { engine, reply } = setUp({ actions });
    const { run, status } = await reply(await reply(await engine.start(running("twice")), "A"), "", { halt: "No." });
    const again = await engine.resume(run);

    expect([status, again.request.text]).toEqual(["halted", "Two."]);
    expect((await reply(again, "B")).messages).toContain("AB");
    expect(await reply(await engine.start(running("own")), "", { halt: "No." })).toMatchObject({
      status: "completed",
      messages: ["Parked: No."],
    });
  });

  test.each([[" "], [true]])("is refused with %j for a reason", async (halt) => {
    const { engine, reply } = setUp();
    await expect(reply(await engine.start(xml(TWO_STEPS)), "", { halt })).rejects.toMatchObject({ code: "bad-answer" });
  });
});

test("an action's block keeps what it remembered, and resume goes where it said", async () => {
  const guard = async (run) => {
    if (run.with !== "work" || run.recall({ key: "stopped" })) return;
    run.remember({ key: "stopped" }, true);
    await run.block({ code: "packed", message: "Packed, as asked." }, { step: "2" });
  };
  const { engine, reply } = setUp({ actions: { guard } });
  const { run, error } = await reply(await engine.start(xml(TWO_STEPS, { guard: "guard" })), "Packed.");

  expect(error).toEqual({ code: "packed", message: `Packed, as asked. To go on: \`bmad resume ${run}\`.` });
  expect((await reply(await engine.resume(run), "Sent.")).status).toBe("completed");
});

test("a block that names a command of its own keeps it, also in the log", async () => {
  const error = { code: "dirty", message: "Commit, then `bmad resume`, or `bmad run other`." };
  const { engine } = setUp({ actions: { stop: (run) => run.block(error) } });
  const { run } = await engine.start(running("stop"));

  expect((await engine.events(run)).at(-1)).toMatchObject({ type: "ended", error });
});

test("a workflow's own halt is final, and names the command that does its step again", async () => {
  const { engine } = setUp();
  const { run, error, resumable } = await engine.start(
    xml(`<step n="4" goal="Go"><action>HALT: "No van"</action></step>`),
  );

  expect([error.message, resumable]).toEqual([
    `No van. To do this step again: \`bmad resume ${run} --from 4\`.`,
    undefined,
  ]);
  expect(await engine.unfinished()).toEqual([]);
});

describe("a halt that wants approval", () => {
  const steps = `<step n="1" goal="Pack"><action>Pack.</action>
    <action if="a van is needed">HALT: "A van needs user approval"</action></step>
    <step n="2" goal="Send"><action>Send.</action></step>`;

  test("asks the person, whose answer the work gets", async () => {
    const { engine, reply } = setUp();
    const asked = await reply(await engine.start(xml(steps)), "", { next: "yes" });
    expect(asked.request).toMatchObject({ kind: "menu", for: "person", text: "A van needs user approval" });

    const work = await reply(asked, "Only a small one.");
    expect(work.request.prompt).toContain("Only a small one.");
    expect((await reply(work, "Hired.")).step).toBe("2");
  });

  test("halts when they decline, and asks again on resume", async () => {
    const { engine, reply } = setUp();
    const asked = await reply(await engine.start(xml(TWO_STEPS)), "", { halt: "I need your approval for a van." });
    const { run, status } = await reply(asked, "S");

    expect(status).toBe("halted");
    expect((await reply(await engine.resume(run), "A")).request.text).toBe("Pack the crates.");
  });

  test("is never the executor's to give, even under yolo", async () => {
    const answer = async ({ options }) => ({ text: "A", ...(options && { next: "yes" }) });
    const { engine } = setUp({ executor: async () => ({ answer }) });
    const { run, status } = await engine.start(xml(steps), { options: { yolo: true } });

    expect(status).toBe("halted");
    for (const _ of [1, 2]) expect((await engine.resume(run, { options: { yolo: true } })).request.for).toBe("person");
  });
});
