import { memoryFileSystem, memoryLock } from "@stepwright/files";
import { describe, expect, test } from "vitest";
import { setUp, workflowOf, xml } from "./engine.test-support.ts";
import { memoryStore, sealedStore } from "./index.ts";

describe("conditions", () => {
  test("are settled by code where it can, and the actions between them are one request", async () => {
    const { engine } = setUp({ texts: { "docs/notes.md": "x" } });
    const workflow = xml(
      `<step n="1" goal="Go"><action>Begin.</action>
        <check if="{{size}} > 9"><action>Go big.</action></check>
        <check if="{{size}} &lt; 9"><action>Go small.</action><action>HALT</action></check>
        <check if="{notes} exists"><action>Read the notes.</action></check>
      </step>`,
      { variables: { notes: "docs/notes.md" } },
    );
    const { request } = await engine.start(workflow, { options: { set: { size: "10" } } });
    expect(request).toMatchObject({ id: "1", kind: "work", text: "Begin.\n\nGo big.\n\nRead the notes." });
  });

  test("wait for the work that sets their variable, and become a decision if it does not", async () => {
    const workflow = xml(`<step n="1" goal="Go"><action>Set {{mode}} from the notes</action>
      <check if="{{mode}} == 'stop'"><action>HALT - stopped</action></check></step>`);
    const { engine, reply } = setUp();
    const first = await engine.start(workflow, { options: { set: { mode: "stale" } } });
    expect(first.request.variables).toEqual(["mode"]);
    expect((await reply(first, "", { set: { mode: "stop" } })).status).toBe("halted");

    const decision = await reply(await engine.start(workflow), "");
    expect(decision.request).toMatchObject({ kind: "decide", options: [{ key: "yes" }, { key: "no" }] });
    await expect(reply(decision, "perhaps")).rejects.toMatchObject({ name: "InputError", code: "bad-answer" });
    expect((await reply(decision, "No")).status).toBe("completed");
  });
});

describe("an XML step", () => {
  test("sends its closing rules with the work that they govern", async () => {
    const workflow = xml(`<step n="1" goal="Paint"><action>Paint.</action>
      <action if="the paint has run out">HALT</action><critical>Spare the shed.</critical></step>`);
    const { engine, reply } = setUp();
    const work = await engine.start(workflow);
    expect(work.request.text).toContain("Spare the shed.");
    expect((await reply(work, "", { next: "no" })).status).toBe("completed");
  });

  test.each([
    ["nobody gave it", {}, {}, "Find one."],
    ["it was set", { set: { shed_path: "a" } }, {}, "Open it."],
    ["the arguments may hold it", { args: ["a"] }, {}, "Does this hold? {{shed_path}} is provided"],
    ["the workflow speaks of it", {}, { guidance: "Infer shed_path." }, "Does this hold? {{shed_path}} is provided"],
  ])("that tests for a variable, when %s", async (_, options, fields, text) => {
    const steps = `<step n="1" goal="Pick"><check if="{{shed_path}} is provided"><action>Open it.</action><goto step="2"/></check>
      <action>Find one.</action></step><step n="2" goal="Paint"><action>Paint.</action></step>`;
    expect((await setUp().engine.start(xml(steps, fields), { options })).request.text).toBe(text);
  });
});

describe("saves", () => {
  const steps = `<step n="1" goal="Write"><template-output>goals</template-output><template-output>risks</template-output></step>`;

  test("each wait at a checkpoint, until the person says yolo", async () => {
    const { engine, files, reply } = setUp();
    let state = await engine.start(xml(steps + steps.replace('"1"', '"2"'), { automatic: false, output: "out.md" }));
    state = await reply(state, "", { content: "Goals." });
    expect(state.request).toMatchObject({ kind: "menu", draft: "Goals." });
    expect(await files.read("out.md")).toBeUndefined();

    state = await reply(await reply(state, "y"), "", { content: "Risks." });
    expect(state.request.text).toMatch(/goals[\s\S]*risks/);
    expect((await reply(state, "", { content: "Both." })).status).toBe("completed");
    expect(await files.read("out.md")).toBe("Goals.\n\nRisks.\n\nBoth.\n");
  });

  test("ask for a part of the path that nothing has set", async () => {
    const { engine, files, reply } = setUp();
    const asked = await reply(await engine.start(xml(steps, { output: "research-{{topic}}.md" })), "", {
      content: "Found.",
    });
    expect(asked.request).toMatchObject({ kind: "ask", text: expect.stringContaining("topic") });
    expect((await reply(asked, "../Solar Power")).outputs).toEqual(["research-solar-power.md"]);
    expect(await files.read("research-solar-power.md")).toBe("Found.\n");
  });
});

describe("loops", () => {
  test("go over a known list without asking", async () => {
    const { engine, reply } = setUp();
    const workflow = xml(
      `<step n="1" goal="Each" for-each="fruit in {{fruits}}"><action>Peel {{fruit}}.</action></step>`,
    );
    const first = await engine.start(workflow, { options: { set: { fruits: "pear, fig" } } });
    const second = await reply(first, "");
    expect([first.request.text, second.request.text]).toEqual(["Peel pear.", "Peel fig."]);
    expect((await reply(second, "")).status).toBe("completed");
  });

  test("with no way out fail at the jump, whether or not they ask for work", async () => {
    for (const body of ["", "<action>Again.</action>"]) {
      const { engine } = setUp({ executor: async () => ({ answer: async () => ({ text: "" }) }) });
      const state = await engine.start(xml(`<step n="1" goal="Spin">${body}\n<goto step="1"/></step>`));
      expect(state).toMatchObject({
        status: "failed",
        error: { code: "endless-loop", file: "main/workflow.md", line: 3 },
      });
    }
  });
});

describe("calls", () => {
  const calling = (target, name) =>
    workflowOf(name, [
      { op: "call", target, inputs: { who: "{who}!" }, line: 4 },
      { op: "work", text: "After {found}.", line: 5 },
    ]);

  test("pass inputs in and variables out", async () => {
    const inner = workflowOf("inner", [{ op: "work", text: "Greet {who}", line: 1 }]);
    const { engine, reply } = setUp({ others: [inner] });
    const state = await engine.start(calling("inner", "main"), { options: { set: { who: "Dev" } } });
    expect(state).toMatchObject({ workflow: "main", request: { text: "Greet Dev!" } });
    expect((await reply(state, "", { set: { found: "it" } })).request.text).toBe("After it.");
  });

  test("of a workflow to itself are refused at the line", async () => {
    const others = [calling("second", "first"), calling("first", "second")];
    await expect(setUp({ others }).engine.start(others[0])).rejects.toMatchObject({
      code: "calls-itself",
      message: expect.stringContaining("first → second → first"),
      file: "second/workflow.md",
      line: 4,
    });
  });
});

describe("work", () => {
  const once = workflowOf("main", [{ op: "work", text: "Find the audience.", line: 1 }]);

  test("is a dialogue for as long as the executor asks", async () => {
    const { engine, reply } = setUp();
    const asked = await reply(await engine.start(once), "Who is it for?", { question: true });
    expect(asked.request).toMatchObject({ kind: "ask", for: "person", prompt: "Who is it for?" });
    const again = await reply(asked, "Savers {date}");
    expect(again.request.prompt).toMatch(/Find the audience[\s\S]*Who is it for\?[\s\S]*Savers \{date\}/);
  });

  test("that fails is taken up again at the same request", async () => {
    const outcomes = [() => Promise.reject(new Error("overloaded")), async ({ id }) => ({ text: `did ${id}` })];
    const { engine } = setUp({ executor: async () => ({ answer: (request) => outcomes.shift()(request) }) });
    const failed = await engine.start(once);
    expect(failed).toMatchObject({ status: "failed", error: { message: "overloaded" } });
    expect(await engine.resume(failed.run)).toMatchObject({ status: "completed", messages: ["did 1"], error: null });
  });

  test("takes exactly one of several answers", async () => {
    const { engine, reply } = setUp();
    const state = await engine.start(once);
    const results = await Promise.allSettled(["a", "b", "c"].map((text) => reply(state, text)));
    expect(results.map(({ status }) => status)).toEqual(["fulfilled", "rejected", "rejected"]);
  });
});

describe("an action", () => {
  const running = workflowOf("main", [{ op: "action", name: "greet", line: 2 }]);

  test("is run again with its answers, and says each thing once", async () => {
    async function greet(run) {
      run.tell("Hello.");
      const name = await run.ask("Name?");
      const key = await run.menu("Loudly?", [{ key: "Y", label: "Yes" }]);
      await run.update("out.txt", () => `${name} ${key}`);
    }
    const { engine, files, reply } = setUp({ actions: { greet } });
    let state = await engine.start(running);
    for (const text of ["Dev", "what?", "y"]) state = await reply(state, text);
    expect(state).toMatchObject({ status: "completed", outputs: ["out.txt"] });
    expect(await files.read("out.txt")).toBe("Dev Y");
    expect((await engine.events(state.run)).filter(({ type }) => type === "message")).toHaveLength(1);
  });

  test.each([
    ["a plain store", false, "[hidden]"],
    ["a sealed store", true, "s3cret"],
  ])("leaves no secret that it remembers in %s", async (_, isSealed, recalled) => {
    const mask = (text) => text.replaceAll("s3cret", "[hidden]");
    const actions = {
      async keep(run) {
        run.remember({ key: "note" }, "s3cret");
      },
      async use(run) {
        await run.ask("Go on?");
        await run.update("out.txt", () => run.recall({ key: "note" }));
      },
    };
    const plain = memoryStore();
    const place = { root: "/project", system: memoryFileSystem("/project"), lock: memoryLock() };
    const store = isSealed ? sealedStore(plain, { mask, learn: () => false }, place) : plain;
    const { engine, files, reply } = setUp({ actions, mask, store });
    const steps = Object.keys(actions).map((name) => ({ op: "action", name, line: 2 }));

    const state = await engine.start(workflowOf("main", steps), { options: { executor: "host" } });

    expect(JSON.stringify(await plain.peek(state.run))).not.toContain("s3cret");
    await reply(state, "Yes");
    expect(await files.read("out.txt")).toBe(recalled);
  });

  test("that is not known leaves no run behind", async () => {
    const { engine } = setUp({ actions: { greed: async () => {} } });
    await expect(engine.start(running)).rejects.toMatchObject({ line: 2, message: expect.stringContaining("greed?") });
    expect(await engine.unfinished()).toEqual([]);
  });
});
