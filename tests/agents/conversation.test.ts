import { describe, expect, test } from "vitest";
import { lay, read } from "../support/projects.ts";
import { item, KEEPER, keeper, labels, projectWith, say } from "./support.ts";

async function talk(files = {}, options = {}) {
  const { root, project } = await projectWith(files);
  const state = await project.run("builtin:agent", { as: "keeper", executor: "host", ...options });
  return { root, project, state };
}

const withItems = (...items) => ({ [KEEPER]: keeper(items.join("")) });
const EPICS =
  "## Epic 1: Books\n\n### Story 1.1: Open\n\nAs a clerk, I want a ledger, so that I can post.\n\n### Story 1.2: Close\n\nAs a clerk, I want to close, so that I can report.\n";

describe("the menu", () => {
  test("greets, numbers the items, and ends when dismissed", async () => {
    const { root, state } = await talk();
    expect(state.messages).toEqual(["📒 Hello, Dev. I am Kit, Bookkeeper."]);
    expect(state.request.options.map(({ key, label }) => key + label.slice(0, 2))).toEqual([
      "1MH",
      "2CH",
      "3SU",
      "4PM",
      "5DA",
    ]);
    expect((await say(root, state, "goodbye")).status).toBe("completed");
  });

  test.each(["3", "su", "summarise", "books in a page"])("%s chooses the item", async (reply) => {
    const { root, state } = await talk();
    const { request } = await say(root, state, reply);
    expect(request.text).toContain("Summarise the books for ledger.");
    expect(request.prompt).toContain("You are Kit, Bookkeeper.");
    expect(request.prompt).toContain("Give amounts in euros, Dev.");
  });

  test("asks which is meant when several fit", async () => {
    const { root, state } = await talk(
      withItems(item("TR", "tax-report", "action: Do tax."), item("CR", "cash-report", "action: Do cash.")),
    );
    const asked = await say(root, state, "report");
    expect(labels(asked)).toEqual(["TR · tax report", "CR · cash report", "MH · Show this menu again"]);
    expect((await say(root, asked, "cash")).request.text).toContain("Do cash.");
  });

  test.each([
    ["exec: todo", "is marked todo"],
    ["exec: skill:audit", "runs skill:audit, which is not installed"],
    ['workflow: "{project-root}/gone/workflow.yaml"', "which is not installed"],
    ['action: "#gone"', "uses the prompt #gone, which is not defined"],
    ['action: Do it.\n      data: "{project-root}/gone.csv"', "gone.csv, which does not exist"],
  ])("says what is wrong with %j, and comes back", async (handler, complaint) => {
    const { root, state } = await talk(withItems(item("AU", "audit", handler)));
    const back = await say(root, state, "AU");
    expect(back.messages.join()).toContain(complaint);
    expect(back.messages.join()).toContain(`${KEEPER}:25`);
    expect(labels(back)).toEqual(labels(state));
  });

  test("takes the persona and a first choice as arguments, and leaves after it under yolo", async () => {
    const { root, project } = await projectWith();
    const state = await project.run("agent", { args: ["Kit", "SU"], executor: "host", yolo: true });
    expect(state.request.text).toContain("Summarise the books");
    expect((await say(root, state, "All square.")).status).toBe("completed");
  });

  test("refuses an unknown or broken persona before a run is made", async () => {
    const { project } = await projectWith({ "agents/bad.agent.yaml": "agent:\n  menu: [\n  x: y: z\n" });
    await expect(project.run("builtin:agent", { as: "keper" })).rejects.toThrow("did you mean keeper?");
    await expect(project.run("builtin:agent", { as: "bad" })).rejects.toMatchObject({
      file: "agents/bad.agent.yaml",
      line: 3,
    });
    await expect(project.run("builtin:agent")).rejects.toThrow("No persona is named");
    expect((await project.status()).unfinished).toEqual([]);
  });
});

describe("a workflow on the menu", () => {
  test("runs in the persona's voice with its data and what was said, and returns", async () => {
    const { root, project, state } = await talk({
      ...withItems(item("PL", "plan", 'exec: skill:plan\n      data: "{project-root}/rates.csv"')),
      "rates.csv": "vat,21\n",
    });
    const work = await say(root, state, "plan the third quarter");
    for (const part of ["You are Kit", "You are a planner.", "vat,21", "`arguments`: the third quarter"])
      expect(work.request.prompt).toContain(part);
    expect((await project.resume(state.run)).request).toEqual(work.request);

    const back = await say(root, work, { text: "Drafted.", content: "## Part 1" }, "C");
    expect(await read(root, "plan/plan.md")).toContain("## Part 1");
    expect(labels(back)).toEqual(labels(state));
  });

  test("gets its arguments with no executor, and returns when it halts", async () => {
    const files = { ...withItems(item("CS", "create-story", "exec: skill:bmad-create-story")), "plan/epics.md": EPICS };
    const { root, state } = await talk(files, { executor: "none", args: ["CS", "1.2"] });
    expect(state.outputs).toContain("impl/1-2-close.md");

    const halted = await say(root, state, "create story 1.2");
    expect(halted.messages.join("\n")).toContain(
      "create-story stopped. impl/1-2-close.md: This story is written already",
    );
    expect((await say(root, halted, "cs 1.1")).outputs).toContain("impl/1-1-open.md");
  });

  test("casts party mode from the project's personas", async () => {
    const { root, state } = await talk({ "agents/auditor.agent.yaml": keeper().replace("Kit", "Ash") });
    const { request } = await say(root, state, "party mode");
    expect(request.text).toMatch(/- Ash, Bookkeeper: Keeps the books\..*\n- Kit, Bookkeeper/);
    expect(request.text).not.toContain("The product lead");
  });
});

describe("chat", () => {
  test("keeps both sides of the talk, and takes no word for an item", async () => {
    const { root, state } = await talk();
    const { request } = await say(root, state, "Are we solvent?", "Barely.", "CH", "summarise");
    expect(request.text).toContain("The person says:\n\nsummarise");
    expect(request.prompt).toMatch(/The person[^\n]*Are we solvent\?\n\n\*\*You[^\n]*Barely\./);
  });

  test("goes on for longer than any loop may", async () => {
    const { project } = await projectWith();
    const executor = { answer: async () => ({ text: "Quite." }) };
    let state = await project.run("builtin:agent", { as: "keeper", executor });
    for (let turn = 0; turn < 60; turn++)
      state = await project.answer(state.run, state.request.id, { text: `Is ${turn} right?` });
    expect(state).toMatchObject({ status: "waiting", messages: ["Quite."] });
  });

  test.each(["CH", "Are we solvent?"])("with no executor, %j says that it needs one", async (reply) => {
    const { root, state } = await talk({}, { executor: "none" });
    const back = await say(root, state, reply);
    expect(back.messages.join()).toContain("Chat needs an executor");
    expect(labels(back)).toEqual(labels(state));
  });

  test("saves a document only when told to, and keeps what it replaces", async () => {
    const { root, state } = await talk({ "out/books.md": "Mine.\n" });
    const offer = await say(root, state, "SU", { text: "Here.", content: "# Books", set: { save_as: "out/books.md" } });
    expect(await read(root, "out/books.md")).toBe("Mine.\n");
    const { messages } = await say(root, offer, "S");
    expect(await read(root, "out/books.md")).toBe("# Books\n");
    expect(await read(root, messages[0].split(" ").at(-1))).toBe("Mine.\n");
  });
});

describe("sidecar memory", () => {
  const MEMORIES = "_bmad/_memory/keeper-sidecar/memories.md";
  const SEED = { "agents/keeper-sidecar/memories.md": "# Notes\r\n\r\n- The year ends in March.\r\n" };

  test("is loaded, and added to once by the person or the executor", async () => {
    const { root, state } = await talk(SEED);
    const work = await say(root, state, "remember that VAT is 21%", "RM", "VAT is 21%", "What is due?");
    expect(work.request.prompt).toContain("The year ends in March.");
    expect(work.request.prompt).toContain("VAT is 21%");
    await say(root, work, { text: "Rent.", set: { remember: "Rent is due\non the first." } });

    expect((await read(root, MEMORIES)).replace(/[\d-]{10}/g, "DAY")).toBe(
      "# Notes\r\n\r\n- The year ends in March.\r\n- DAY: VAT is 21%\r\n- DAY: Rent is due on the first.\r\n",
    );
    expect(await read(root, "agents/keeper-sidecar/memories.md")).not.toContain("VAT");
  });

  test("is read as the person has edited it, and once", async () => {
    const { root, state } = await talk({
      [MEMORIES]: "- Old.\n",
      ...withItems(item("RC", "recall", `action: Read ${MEMORIES}.`)),
    });
    await lay(root, { [MEMORIES]: "- Keep {user_name} as typed.\n" });
    expect((await say(root, state, "RC")).request.prompt.match(/- Keep \{user_name\} as typed/g)).toHaveLength(1);
  });
});

test("--as lends a persona to any workflow, and the run remembers it", async () => {
  const { root, project } = await projectWith();
  const state = await project.run("plan", { as: "Bookkeeper", executor: "host" });
  const later = await say(root, state, { text: "Drafted.", content: "## Part 1" }, "Make it shorter");
  expect(later.request.prompt).toMatch(/You are Kit, Bookkeeper.*You are a planner\./s);
});
