import { expect, test, vi } from "vitest";
import { bmad, reply } from "../support/cli.ts";
import { CONFIG, planWorkflow, read, tempProject } from "../support/projects.ts";
import { accept, connect } from "./client.ts";

/** A run at its first work, with a person who fills in each form with the next of `replies`. */
async function started(...replies) {
  const root = await tempProject({ ...CONFIG, ...planWorkflow(2) });
  const forms = [];
  const agent = await connect(root, (form) => {
    forms.push(form);
    const next = replies.shift();
    return typeof next === "function" ? next() : next;
  });
  return { root, agent, forms, work: await agent.call("start_workflow", { workflow: "plan" }) };
}

test("shows the person the draft and the menu, and gives the agent the work after it", async () => {
  const { root, agent, forms, work } = await started(accept({ choice: "C" }));

  const next = await agent.answer(work, "Here is a start.", { content: "## One" });

  expect(forms[0].message).toMatch(/step 1 of 2.*Here is a start.*## One/s);
  expect(forms[0].requestedSchema.properties.choice).toMatchObject({
    enum: ["A", "P", "C"],
    enumNames: ["[A] Advanced Elicitation", "[P] Party Mode", "[C] Continue"],
  });
  expect(next).toMatchObject({ kind: "work", text: expect.stringContaining("Draft part 2") });
  expect(await read(root, "plan/plan.md")).toContain("## One");
});

test("takes what the person types as discussion, even with a choice filled in", async () => {
  const { agent, forms, work } = await started(
    accept({ choice: "A", reply: "Shorter, please." }),
    accept({ choice: "C" }),
  );

  const revision = await agent.answer(work, "Drafted.", { content: "## A long one" });
  expect(revision.text).toMatch(/has not picked.*Shorter, please/s);
  await agent.answer(revision, "Cut.", { content: "## Short" });

  expect(forms[1].message).toContain("## Short");
  expect(forms[1].message).not.toContain("A long one");
});

test("shows the agent no secret that the person types into a form", async () => {
  const { agent, work } = await started(accept({ reply: "Use redis://app:made-up-42@cache" }));

  const { text } = await agent.answer(work, "Which cache?", { question: true });

  expect(text).toMatch(/in a form: "Use redis:\/\/app:\[secret:\w+\]@cache"/);
  expect(text).not.toContain("made-up-42");
});

test("asks a question, and goes through menus that follow each other", async () => {
  const replies = [{ reply: "Bookkeepers" }, { choice: "A" }, { choice: "X" }, { choice: "C" }];
  const { agent, forms, work } = await started(...replies.map(accept));

  const again = await agent.answer(work, "Who is it for?", { question: true });
  expect(forms[0].message).toContain("Who is it for?");
  expect(again.text).toContain("**The person:** Bookkeepers");

  expect((await agent.answer(again, "Drafted.")).text).toContain("Draft part 2");
  expect(forms).toHaveLength(4);
});

test.each([
  ["declines", { action: "decline" }],
  ["cancels", { action: "cancel" }],
  ["sends it empty", accept({ reply: " " })],
])("leaves the run waiting when the person %s, and shows the form again on resuming", async (_, dismissal) => {
  const { root, agent, work } = await started(dismissal, accept({ choice: "C" }));

  const menu = await agent.answer(work, "Drafted.", { content: "## One" });

  expect(menu.next).toMatch(/closed the form.*end your turn.*Never answer for them/);
  expect(await bmad(root, ["status", work.run])).toMatchObject({ status: "waiting", request: { draft: "## One" } });
  expect((await agent.call("resume_workflow", { run: work.run })).text).toContain("Draft part 2");
});

test("has the agent ask in the chat when the client fails to show a form", async () => {
  const { agent, work } = await started(() => Promise.reject(new Error("No window.")));

  expect((await agent.answer(work, "Drafted.")).next).toContain("Show the person");
});

test("keeps the person's words when someone else answered while the form was open", async () => {
  const { root, agent, work } = await started(async () => {
    await reply(root, await bmad(root, ["status", work.run]), "C");
    return accept({ reply: "Mention the tax year." });
  });

  const result = await agent.answer(work, "Drafted.");

  expect(result.isError).toBe(false);
  expect(result.text).toMatch(/Mention the tax year.*was refused.*Draft part 2/s);
});

test("leaves the run at its menu when the call is cancelled", async () => {
  const stop = new AbortController();
  const giveUp = () => new Promise(() => stop.abort());
  const { agent, work } = await started(giveUp, accept({ choice: "C" }));

  const args = { run: work.run, request: work.request, text: "Drafted.", content: "## One" };
  await expect(agent.call("answer_request", args, { signal: stop.signal })).rejects.toThrow();

  expect((await agent.call("resume_workflow")).text).toMatch(/## One.*Draft part 2/s);
});

test("keeps a form short, and has a long draft shown in the chat on request", async () => {
  const { agent, forms, work } = await started(accept({ choice: "A", show: true }));
  expect(work.next).toContain("show them your draft");

  const menu = await agent.answer(work, "Drafted.", { content: `## One\n\n${"- A line.\n".repeat(40)}` });

  expect(forms[0].message.length).toBeLessThan(300);
  expect(forms[0].message).toMatch(/step 1 of 2.*more than fits/s);
  expect(menu).toMatchObject({ kind: "menu", text: expect.stringMatching(/## One.*A line.*Show the person/s) });
});

test("shows none with --no-forms", async () => {
  const person = vi.fn();
  const agent = await connect(await tempProject({ ...CONFIG, ...planWorkflow(2) }), person, { flags: ["--no-forms"] });

  const menu = await agent.answer(await agent.call("start_workflow", { workflow: "plan" }), "Drafted.");

  expect(menu.next).toContain("Show the person");
  expect(person).not.toHaveBeenCalled();
});

/** The client gives up on a call while the person is still typing into its form. */
async function timedOut(...later) {
  const stop = new AbortController();
  let type = (_reply) => {};
  const slow = () =>
    new Promise((resolve) => {
      type = (reply) => resolve(accept({ reply }));
      stop.abort();
    });
  const setup = await started(slow, ...later);
  const args = { run: setup.work.run, request: setup.work.request, text: "Who is it for?", question: true };
  await expect(setup.agent.call("answer_request", args, { signal: stop.signal })).rejects.toThrow();
  return { ...setup, type, again: () => setup.agent.call("answer_request", args) };
}

test("stores a reply that is typed after the client's time-out, and tells an agent that tries again", async () => {
  const { root, work, type, again } = await timedOut();

  type("Bookkeepers");

  await vi.waitFor(async () => expect((await bmad(root, ["status", work.run])).request.kind).toBe("work"), 30_000);
  expect(await again()).toMatchObject({
    isError: false,
    text: expect.stringMatching(/first answer.*was taken.*in a form: "Bookkeepers"/s),
  });
});

test("takes a reply from the first form while a second is open", async () => {
  const { agent, forms, type } = await timedOut(() => new Promise(() => {}));
  const resumed = agent.call("resume_workflow");
  await vi.waitFor(() => expect(forms).toHaveLength(2), 30_000);

  type("Bookkeepers");

  expect(await resumed).toMatchObject({ kind: "work", text: expect.stringContaining("Bookkeepers") });
});
