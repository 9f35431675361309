import { expect, test, vi } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { lay, read } from "../support/projects.ts";
import { calling, failing, inTurn, journals, KEY, PLAN, person, withModel } from "./support/setup.ts";
import { authored, sprintIn } from "./support/sprint.ts";

const PASSWORD = "Tr0ub4dor-3";
const DATABASE = `Use postgres://app:${PASSWORD}@db/ledger`;
const markedLine = (prompt) => /Use postgres:\S+/.exec(prompt)[0];

test("a key that a provider echoes reaches no error, event or journal", async () => {
  const script = inTurn(
    calling("read_file", { path: `${KEY}.md` }),
    `Your key is ${KEY}, it seems. <draft>Key: ${KEY}</draft>`,
    failing(401, `${"x".repeat(285)} ${KEY} is wrong`),
  );
  const { root, run, events } = await withModel(script, { steps: 2 });

  const state = await run();

  expect(state.error.code).toBe("unauthorized");
  const streamed = events.map(({ text }) => text ?? "").join("");
  expect(streamed).toContain("Your key is [secret:");
  expect(JSON.stringify([state, events, await journals(root), await read(root, PLAN)])).not.toContain(KEY.slice(0, 12));
});

test("credentials in an address are sent as a header, and never shown", async () => {
  const { root, run, url, requests } = await withModel(({ headers }) =>
    failing(403, `No: ${headers.authorization} ${PASSWORD}`),
  );
  vi.stubEnv("OLLAMA_HOST", url.replace("//", `//dev:${PASSWORD}@`));

  const { error } = await run("ollama/m");

  const login = btoa(`dev:${PASSWORD}`);
  expect(requests[0].headers.authorization).toBe(`Basic ${login}`);
  expect(error.message).toMatch(/No: Basic \[secret:\w+\] \[secret:\w+\]/);
  for (const secret of [PASSWORD, login]) expect(await journals(root)).not.toContain(secret);
});

test("tools show a model no secret, and a file that it changes keeps its own", async () => {
  const script = ({ last }, index) =>
    [
      () => calling("run_command", { command: "cat notes.md" }),
      () => calling("search_files", { pattern: "Tr0ub" }),
      () => calling("read_file", { path: "notes.md" }),
      () => calling("write_file", { path: "notes.md", content: `First\n${last}\nEnd\n` }),
      () => calling("edit_file", { path: "notes.md", old_text: "End", new_text: "Last" }),
      () => "Done.",
    ][index]();
  const { root, run, requests } = await withModel(script, {
    files: { "notes.md": DATABASE },
    confirm: person(true).confirm,
  });

  await run();

  expect(requests[2].last).toBe("Nothing matches.");
  expect(JSON.stringify(requests)).not.toContain(PASSWORD);
  expect(await read(root, "notes.md")).toBe(`First\n${DATABASE}\nLast\n`);
});

test.each(["anthropic/m", "host"])(
  "a document that %s rewrites keeps its secret, though another process saves it",
  async (executor) => {
    const rewrite = (prompt) => `# Better\n\n${markedLine(prompt)}\n\nOr redis://app:made-up-42@cache`;
    const script = ({ prompt }, index) =>
      index === 0 ? "<draft># Plan</draft>" : `<draft replace="true">${rewrite(prompt)}</draft>`;
    const { root, run, project, requests } = await withModel(script, { steps: 2 });
    const answer = (state, fields) => project.answer(state.run, state.request.id, { text: "", ...fields });
    let state = await run(executor, { yolo: false });
    if (executor === "host") state = await answer(state, { content: "# Plan" });
    await lay(root, { [PLAN]: `${DATABASE}\n` });

    state = await answer(state, { text: "C" });
    const prompt = executor === "host" ? state.request.prompt : requests[1].prompt;
    if (executor === "host") state = await answer(state, { content: rewrite(prompt), replace: true });
    await (await openProject(root)).answer(state.run, state.request.id, { text: "C" });

    expect(prompt).not.toContain(PASSWORD);
    expect(await read(root, PLAN)).toContain(`# Better\n\n${DATABASE}\n\nOr redis://app:made-up-42@cache\n`);
    expect(await journals(root)).not.toContain(PASSWORD);
  },
);

test("a value in the person's own draft survives a model's revision", async () => {
  const script = ({ prompt }, index) => `<draft>${index === 0 ? "First" : `${markedLine(prompt)} now`}</draft>`;
  const { run, project, root, requests } = await withModel(script);
  let state = await run("openai/m", { yolo: false });

  for (const answer of [{ text: "", content: DATABASE }, { text: "Add a word" }, { text: "C" }]) {
    state = await project.answer(state.run, state.request.id, answer);
  }

  expect(requests[1].prompt).not.toContain(PASSWORD);
  expect(await read(root, PLAN)).toContain(`${DATABASE} now`);
  expect(JSON.stringify(await project.log(state.run))).not.toContain(PASSWORD);
});

test.each(["openai/m", "host"])(
  "a secret in create-story's inputs reaches neither %s nor the journal",
  async (executor) => {
    const files = sprintIn("plan", "impl");
    files["plan/architecture.md"] += `\nAn entry has a date and an amount. ${DATABASE}\n`;
    const content = `${authored("plan/architecture.md#Storage")}\nIn tests, redis://app:made-up-42@cache`;
    const { root, project, requests } = await withModel(inTurn(`<draft>${content}</draft>`), { files });

    const { run, request } = await project.run("create-story", { executor });
    if (request) await project.answer(run, request.id, { text: "", content });

    expect(markedLine((request ?? requests[0]).prompt)).toMatch(/app:\[secret:\w+\]@db/);
    expect(await journals(root)).not.toContain(PASSWORD);
    expect(await read(root, "impl/1-1-record-an-entry.md")).toContain("made-up-42");
  },
);
