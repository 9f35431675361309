import { fileURLToPath } from "node:url";
import { describe, expect, test, vi } from "vitest";
import { bmad } from "../support/cli.ts";
import { lay, read, tempProject } from "../support/projects.ts";
import { inTurn, isRunning, PLAN, person, withModel } from "./support/setup.ts";

const ADAPTERS = fileURLToPath(new URL("./support/adapters.mjs", import.meta.url));
const DRAFT = { say: "<draft>Drafted.</draft>" };

async function withAgent(which, turns, { settings = "", env = {}, ...options } = {}) {
  const [name] = which.split(" ");
  const command = JSON.stringify([process.execPath, ADAPTERS, ...which.split(" ")]);
  const files = {
    "stepwright.yaml": `acp:\n  ${name}:\n    command: ${command}\n${settings}`,
    "script.json": JSON.stringify(turns),
  };
  const setup = await withModel(inTurn(""), { files, env, confirm: person(false).confirm, ...options });
  const heard = async (method) =>
    (await read(setup.root, "heard.jsonl"))
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line))
      .filter((message) => message.method === method);
  return { ...setup, heard, run: (more) => setup.run(`acp:${name}`, more) };
}

describe("Codex", () => {
  test("is installed from the package that is maintained", async () => {
    const { run } = await withModel(inTurn(""), { env: { PATH: await tempProject() } });

    expect((await run("acp:codex")).error.message).toContain("npm install -g @agentclientprotocol/codex-acp`");
  });

  test.each([
    ["a key", {}, "completed", 1],
    ["a key and a login, which stays", { LOGGED_IN: "yes" }, "completed", 0],
    ["neither", { OPENAI_API_KEY: undefined }, "failed", 0],
  ])("with %s", async (_, env, status, signIns) => {
    const { run, heard } = await withAgent("codex", [[DRAFT]], { env });

    expect((await run()).status).toBe(status);
    expect(await heard("authenticate")).toHaveLength(signIns);
  });

  test("has its warnings passed on, and kept out of its reply", async () => {
    const { run } = await withAgent("codex", [[{ warn: "Model metadata not found." }, { say: "Here.\n\n" }, DRAFT]]);

    expect(await run()).toMatchObject({
      status: "completed",
      messages: ["Here."],
      warnings: ["acp:codex: Model metadata not found."],
    });
  });
});

const IN_AN_HOUR = "You've hit your usage limit. Upgrade to Pro or try again in 1 hour.";

test.each([
  ["codex", "agent-error", /newer version/, [{ fail: ["other", "The 'm' model requires a newer version of Codex."] }]],
  ["codex", "agent-error", /disconnected/, [DRAFT, { fail: ["other", "stream disconnected before completion"] }]],
  ["codex", "agent-error", /no reason/, [DRAFT, { fail: ["other"] }]],
  ["codex", "prompt-too-long", /--budget/, [{ fail: ["contextWindowExceeded", "No room in the context window."] }]],
  [
    "codex",
    "rate-limited",
    /wait for/,
    [{ fail: ["other", "exceeded retry limit, last status: 429 Too Many Requests"] }],
  ],
  ["codex", "rate-limited", /wait until/, [{ fail: ["usageLimitExceeded", IN_AN_HOUR] }]],
  [
    "codex",
    "no-credit",
    /billing/,
    [{ fail: ["usageLimitExceeded", "Quota exceeded. Check your plan and billing details."] }],
  ],
  ["codex", "unauthorized", /correct the key/, [{ fail: ["unauthorized"] }]],
  ["claude", "rate-limited", /wait until/, [{ say: "You've hit your limit · resets 3pm (Europe/Berlin)" }]],
  ["claude", "no-credit", /billing/, [{ fail: ["billing_error", "Credit balance is too low"] }]],
  ["claude", "unauthorized", /sign in/, [{ say: "Invalid API key · Please run /login" }]],
  ["claude", "rate-limited", /twice ended its turn with no word/, []],
  ["gemini", "rate-limited", /wait for/, [{ fail: [429, "Slow down."] }]],
  ["gemini", "unauthorized", /valid key/, [{ fail: [400, "API key not valid. Please pass a valid API key."] }]],
])("a failed turn of %s is %s (%s), and no finished step", async (agent, code, words, moves) => {
  const { root, run, project } = await withAgent(agent, [moves]);

  const failed = await run();

  expect(failed).toMatchObject({
    status: "failed",
    outputs: [],
    error: { code, message: expect.stringMatching(words) },
  });
  await lay(root, { "script.json": JSON.stringify([[DRAFT]]) });
  expect((await project.resume(failed.run)).status).toBe("completed");
});

test("a usage limit says when it lifts, to a later process too", async () => {
  const { project, run } = await withAgent("claude", [
    [{ fail: ["rate_limit", "You've hit your limit", 4_000_000_000] }],
  ]);

  const { error } = await project.status((await run()).run);

  expect(error).toMatchObject({ code: "rate-limited", retryAt: "2096-10-02T07:06:40.000Z" });
});

test.each([
  ["is about limits", [{ say: "Rate limit exceeded errors now say when to try again." }]],
  ["comes with a draft", [{ say: "Added the banner.\n" }, { say: `<draft>${IN_AN_HOUR}</draft>` }]],
  ["follows work", [{ write: ["banner.txt", "x"] }, { say: IN_AN_HOUR }]],
])("a reply that %s is no usage limit", async (_, moves) => {
  const { run } = await withAgent("gemini", [moves]);

  expect((await run()).status).toBe("completed");
});

test("Gemini can create a file, but no protected one", async () => {
  const { root, run } = await withAgent("gemini", [
    [{ write: ["src/new.txt", "hello"] }, { write: [".env", "x"] }, DRAFT],
  ]);

  expect((await run()).outputs).toEqual(["src/new.txt", PLAN]);
  expect(await read(root, "src/new.txt")).toBe("hello");
});

test("Claude's adapter is said to need Node 22, when it is missing and when it is old", async () => {
  const { run } = await withAgent("claude 0.49.0", [[DRAFT]]);
  expect((await run()).warnings).toEqual([expect.stringMatching(/0\.49\.0 is old.*Node 22/)]);

  const bare = await withModel(inTurn(""), { env: { PATH: await tempProject() } });
  expect((await bare.run("acp:claude")).error.message).toContain("on Node 22 or later");
});

test.each(["codex", "claude", "gemini"])(
  "%s is handed the MCP servers, and asks for what is not allowed",
  async (agent) => {
    const settings = `mcp_servers:
  notes: { command: [node, notes.mjs], env: { SHELF: top }, allow: [look] }
  web: { url: "http://127.0.0.1:9/mcp", headers: { X-Team: blue } }
`;
    const { asked, confirm } = person(false);
    const moves = [{ call: ["notes", "look"] }, { call: ["notes", "erase"] }, DRAFT];
    const { run, heard } = await withAgent(agent, [moves], { settings, confirm });

    expect((await run()).status).toBe("completed");
    expect((await heard("session/new")).at(-1).params.mcpServers).toEqual([
      {
        name: "notes",
        command: expect.stringMatching(/^\/.*node$/),
        args: ["notes.mjs"],
        env: [{ name: "SHELF", value: "top" }],
      },
      { name: "web", type: "http", url: "http://127.0.0.1:9/mcp", headers: [{ name: "x-team", value: "blue" }] },
    ]);
    expect((await heard(undefined)).map(({ result }) => result.outcome.optionId)).toEqual([
      "allow_once",
      "reject_once",
    ]);
    expect(asked).toEqual([`acp:${agent} wants to use: erase of the MCP server notes\nAllow it?`]);
  },
);

describe("an agent's conversation", () => {
  const TURNS = [[{ say: "<ask>Who is it for?</ask>" }], [DRAFT]];
  const reply = (project, { run, request }, text) => project.answer(run, request.id, { text });

  test("lasts through a step, is sent only what is new, and ends with the step", async () => {
    const { project, run, heard } = await withAgent("claude", TURNS, { steps: 2 });

    const menu = await reply(project, await run({ yolo: false }), "Bookkeepers");
    const second = await reply(project, menu, "C");

    const [first, again, next] = await heard("session/prompt");
    expect([again.pid, isRunning(first.pid), isRunning(next.pid)]).toEqual([first.pid, false, true]);
    expect(again.params.prompt[0].text).toContain("Bookkeepers");
    const isBriefed = ({ params }) => params.prompt[0].text.includes("You are a planner.");
    expect([first, again, next].map(isBriefed)).toEqual([true, false, true]);
    await project.cancel(second.run);
    expect(isRunning(next.pid)).toBe(false);
  });

  test("starts afresh when the agent has died while the person was thinking", async () => {
    const { root, project, run, heard } = await withAgent("claude", TURNS);
    const question = await run({ yolo: false });
    const [{ pid }] = await heard("session/prompt");
    process.kill(pid);
    await vi.waitFor(() => expect(() => process.kill(pid, 0)).toThrow());
    await lay(root, { "script.json": JSON.stringify([[DRAFT]]) });

    const menu = await reply(project, question, "Bookkeepers");

    expect(menu.request.draft).toBe("Drafted.");
    expect((await heard("session/prompt"))[1].params.prompt[0].text).toMatch(/You are a planner.*Bookkeepers/s);
    await project.cancel(menu.run);
  });

  test("neither holds up a command that has to wait, nor outlives it", async () => {
    const { root, home, heard } = await withAgent("claude", TURNS);

    const state = await bmad(root, ["run", "plan", "--executor", "acp:claude", "--trust"], { HOME: home });

    expect(state.exit).toBe(3);
    await vi.waitFor(async () => expect(isRunning((await heard("initialize"))[0].pid)).toBe(false));
  });
});
