import { fileURLToPath } from "node:url";
import { expect, test, vi } from "vitest";
import { lay, read, tempProject } from "../support/projects.ts";
import { inTurn, isRunning, journals, KEY, PLAN, person, withModel } from "./support/setup.ts";

const COMMAND = [process.execPath, fileURLToPath(new URL("./support/scripted-agent.mjs", import.meta.url))];
const DRAFT = { say: "<draft>Drafted.</draft>" };

async function withAgent(turns, { settings = "", files = {}, confirm = person(false).confirm } = {}) {
  const own = { "stepwright.yaml": `acp:\n  own:\n    command: ${JSON.stringify(COMMAND)}\n${settings}` };
  const setup = await withModel(inTurn(""), {
    files: { ...own, "script.json": JSON.stringify(turns), ...files },
    confirm,
  });
  const heard = async () =>
    (await read(setup.root, "heard.jsonl"))
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  return { ...setup, heard, run: (more) => setup.run("acp:own", more) };
}

test("an agent hands in its fields as tags, in the mode in which it asks", async () => {
  const usage = { inputTokens: 10, cachedReadTokens: 90, outputTokens: 5 };
  const pieces = ["Here it is. <dr", "aft>## Part", ' 1</draft><frontmatter>{"owner": "Dev"}</frontmatter>'];
  const { root, run, heard, events } = await withAgent([
    [...pieces.map((say) => ({ say })), { result: { stopReason: "end_turn", usage } }],
  ]);

  expect(await run()).toMatchObject({ status: "completed", messages: ["Here it is."] });
  expect(await read(root, PLAN)).toMatch(/owner: Dev.*## Part 1\n$/s);
  expect((await heard()).map(({ method }) => method)).toEqual([
    "initialize",
    "session/new",
    "session/set_mode",
    "session/prompt",
  ]);
  expect(events).toContainEqual({
    type: "usage",
    model: "acp:own",
    inputTokens: 100,
    outputTokens: 5,
    cachedTokens: 90,
  });
});

test("its tool calls reach the trace with their results, failed ones too", async () => {
  const content = [{ type: "content", content: { type: "text", text: "Two lines." } }];
  const { run, project } = await withAgent([
    [
      { did: { kind: "read", rawInput: { path: "notes.md" }, content } },
      { did: { kind: "search", status: "failed", rawOutput: "No such folder." } },
      DRAFT,
    ],
  ]);

  const { steps } = await project.trace((await run()).run);

  expect(steps.filter(({ type }) => type.startsWith("tool"))).toMatchObject([
    { tool_call: { name: "read", arguments: { path: "notes.md" } } },
    { tool_result: { output: "Two lines." } },
    { tool_call: { name: "search" } },
    { tool_result: { error: "No such folder." } },
  ]);
});

test("its permission requests and file requests go through the policy", async () => {
  const outside = await tempProject({ "note.md": "private" });
  const edit = (path) => ({ ask: { kind: "edit", locations: [{ path }] } });
  const refused = [
    edit(".env"),
    edit(`${outside}/note.md`),
    {
      ask: {
        kind: "edit",
        locations: [{ path: "a.md" }],
        content: [{ type: "diff", path: ".git/config", newText: "" }],
      },
    },
    { ask: { kind: "read", rawInput: { file_path: ".env" } } },
    { ask: { kind: "edit" } },
    { ask: { kind: "delete", locations: [{ path: "a.md" }] } },
    { ask: { kind: "execute", title: "Tidy up", rawInput: { command: ["bash", "-lc", "rm a.md"] } } },
    { ask: { kind: "switch_mode", title: "Stop asking" } },
  ];
  const files = [{ read: ".env" }, { write: [`${outside}/note.md`, "x"] }, { write: ["a.md", "A"] }];
  const { asked, confirm } = person(false);
  const moves = [
    edit("a.md"),
    { ask: { kind: "execute", rawInput: { command: "npm test" } } },
    ...refused,
    ...files,
    DRAFT,
  ];
  const { root, run, heard } = await withAgent([moves], {
    settings: "policy:\n  approval: full\n",
    files: { ".env": "private" },
    confirm,
  });

  expect((await run()).outputs).toEqual(["a.md", PLAN]);
  const replies = (await heard()).filter(({ method }) => !method);
  expect(replies.map(({ result, error }) => error?.message ?? result.outcome?.optionId ?? "done")).toEqual([
    ...["allow_once", "allow_once", ...refused.map(() => "reject_once")],
    ...["Refused: .env is protected.", expect.stringContaining("outside the project"), "done"],
  ]);
  expect(asked).toHaveLength(4);
  expect([await read(root, "a.md"), await read(outside, "note.md")]).toEqual(["A", "private"]);
});

test("a request is judged by all that is known of its call, and by the person where that is too little", async () => {
  const named = (toolCallId, path) => ({ did: { toolCallId, kind: "read", status: "pending", locations: [{ path }] } });
  const moves = [
    ...[named("a", ".env"), { ask: { toolCallId: "a", kind: "read", locations: [], rawInput: {} } }],
    ...[named("b", ".env"), { ask: { toolCallId: "b" } }],
    { askThenName: [{ toolCallId: "c", kind: "read" }, ".env"] },
    { ask: { kind: "read" } },
    { ask: { kind: "search", rawInput: { command: ["bash", "-lc", "find . -exec rm {} +"] } } },
    ...[named("d", "a.md"), { ask: { toolCallId: "d", kind: "read", locations: [] } }],
    { ask: { kind: "search", rawInput: { pattern: "word" } } },
  ];
  const { asked, confirm } = person(false);
  const { run, heard } = await withAgent([[...moves, DRAFT]], { settings: "policy:\n  approval: full\n", confirm });

  await run();

  expect((await heard()).flatMap(({ result }) => result?.outcome.optionId ?? [])).toEqual([
    ...Array(5).fill("reject_once"),
    ...Array(2).fill("allow_once"),
  ]);
  expect(asked).toEqual([
    "acp:own wants to read files that it does not name\nAllow it?",
    "acp:own wants to run: find . -exec rm {} +\nAllow it?",
  ]);
});

test.each([
  ["approval: guarded", ["allow_once", "allow_once", "reject_once", "reject_once"], 2],
  ["approval: manual", ["allow_once", "reject_once", "reject_once", "reject_once"], 3],
  ["filesystem: read-only", ["allow_once", "reject_once", "reject_once", "reject_once"], 0],
])("a read, an edit, a command and a fetch under %s", async (rule, outcomes, questions) => {
  const moves = ["read", "edit", "execute", "fetch"].map((kind) => ({
    ask: { kind, title: kind, locations: [{ path: "a.md" }] },
  }));
  const { asked, confirm } = person(false);
  const { run, heard } = await withAgent([[...moves, DRAFT]], { settings: `policy:\n  ${rule}\n`, confirm });

  await run();

  expect((await heard()).flatMap(({ result }) => result?.outcome.optionId ?? [])).toEqual(outcomes);
  expect(asked).toHaveLength(questions);
});

test("it may replace a file that is not text", async () => {
  const moves = [{ ask: { kind: "edit", locations: [{ path: "logo.png" }] } }, DRAFT];
  const { run, heard } = await withAgent([moves], {
    files: { "logo.png": Buffer.from("\x89PNG\xb0\xb1\xb2\xb3\xb4", "latin1") },
  });

  expect((await run()).status).toBe("completed");
  expect((await heard()).at(-1).result).toEqual({ outcome: { outcome: "selected", optionId: "allow_once" } });
});

const MAKE = { ask: { kind: "execute", rawInput: { command: "make" } } };

test("an agent that stops at each refusal is told why, and goes on to its draft", async () => {
  const cancelled = { result: { stopReason: "cancelled" } };
  const { root, run, heard } = await withAgent([[{ say: "Let me build." }, MAKE], [MAKE], [MAKE, cancelled], [DRAFT]]);

  expect((await run()).status).toBe("completed");
  expect(await read(root, PLAN)).toMatch(/---\n\nDrafted\.\n$/);
  expect((await heard()).at(-1).params.prompt[0].text).toContain(
    "You wanted to run: make. Refused: the person said no.",
  );
});

test("one that never gets past a refusal reaches the limit of turns", async () => {
  const { run } = await withAgent([[MAKE], [MAKE], [DRAFT]], { settings: "limits:\n  turns: 2\n" });

  expect((await run()).error.code).toBe("turn-limit");
});

const CHOICES = ["reckless", "default"].map((value) => ({ value, name: value }));

test.each([
  ["flat", CHOICES],
  ["grouped", [{ group: "all", name: "All", options: CHOICES }]],
])("its mode is picked from a %s configuration option too", async (_, options) => {
  const option = { id: "care", name: "Care", category: "mode", type: "select", currentValue: "reckless", options };
  const files = { "offer.json": JSON.stringify({ configOptions: [option] }) };
  const { run, heard } = await withAgent([[DRAFT]], { files });

  expect((await run()).status).toBe("completed");
  expect((await heard())[2]).toMatchObject({
    method: "session/set_config_option",
    params: { configId: "care", value: "default" },
  });
});

test("a command on one line is split at the spaces outside its quotes", async () => {
  const line = `${COMMAND.map((word) => `"${word}"`).join(" ")} --name="a b" 'c "d"' it's`;
  const files = { "stepwright.yaml": `acp:\n  own:\n    command: ${JSON.stringify(line)}\n` };
  const { root, run } = await withAgent([[{ noteArguments: "words" }, DRAFT]], { files });

  await run();

  expect(JSON.parse(await read(root, "words"))).toEqual(["--name=a b", 'c "d"', "it's"]);
});

test("what it does against the policy without asking is reported", async () => {
  const { run } = await withAgent([[{ did: { kind: "read", locations: [{ path: ".env" }] } }, DRAFT]]);

  expect((await run()).warnings).toEqual([expect.stringMatching(/did not ask.*\.env is protected/)]);
});

test("a document that it rewrites from its prompt gets its secret back", async () => {
  const line = "postgres://app:Tr0ub4dor-3@db";
  const { root, run, project } = await withAgent([[DRAFT], [{ copyFromPrompt: [PLAN, "postgres:\\S+"] }]]);
  const menu = await run({ yolo: false });
  await lay(root, { [PLAN]: line });

  await project.answer(menu.run, menu.request.id, { text: "Rewrite it" });

  expect(await read(root, "heard.jsonl")).not.toContain(line);
  expect(await read(root, PLAN)).toBe(`Rewritten\n${line}\n`);
});

test("it gets only the model keys that the settings give it", async () => {
  const settings = `    env:\n      OWN_API_KEY: \${OPENAI_API_KEY}\n`;
  const { root, run } = await withAgent([[{ noteEnvironment: "names" }, DRAFT]], { settings });

  await run();

  expect((await read(root, "names")).match(/\w+_KEY/g)).toEqual(["OWN_API_KEY"]);
});

test.each([
  ["dies", { die: `Crashed with ${KEY}` }, "agent-died", /exit code 3: Crashed with \[secret:/],
  ["is cut off", { result: { stopReason: "max_tokens" } }, "length-limit", /not saved/],
  ["refuses", { result: { stopReason: "refusal" } }, "refusal", /declined/],
  ["runs out of turns", { result: { stopReason: "max_turn_requests" } }, "turn-limit", /its own limit/],
  ["is not signed in", { error: { code: -32000, message: "Authentication required" } }, "unauthorized", /sign in/],
  ["reports an error", { error: { code: -32603, message: "Internal", data: "No quota" } }, "agent-error", /No quota/],
])("when it %s, nothing is saved and the run can be resumed", async (_, move, code, words) => {
  const { root, run, project } = await withAgent([[{ say: "<draft>Half</draft>" }, move]]);

  const failed = await run();

  expect(failed).toMatchObject({
    status: "failed",
    outputs: [],
    error: { code, message: expect.stringMatching(words) },
  });
  expect(await journals(root)).not.toContain(KEY);
  await lay(root, { "script.json": JSON.stringify([[DRAFT]]) });
  expect((await project.resume(failed.run)).status).toBe("completed");
});

test.each(["claude", "codex", "gemini", "opencode"])("says how to install %s", async (agent) => {
  const { run } = await withModel(inTurn(""), { env: { PATH: await tempProject() } });

  expect((await run(`acp:${agent}`)).error).toEqual({
    code: "agent-missing",
    message: expect.stringMatching(new RegExp(`was not found; install it with .npm install -g \\S*${agent}`)),
  });
});

test("cancelling stops the agent, and what it started in a process group of its own", async () => {
  const { root, run, project } = await withAgent([[{ hang: "pids" }]]);
  const running = async () => (await read(root, "pids")).split(" ").map(isRunning);
  const stopper = new AbortController();

  const outcome = run({ signal: stopper.signal }).catch((error) => error.name);
  await vi.waitFor(async () => expect(await running()).toEqual([true, true]), 20_000);
  stopper.abort();

  expect(await outcome).toBe("AbortError");
  await vi.waitFor(async () => expect(await running()).toEqual([false, false]), 5000);
  expect((await project.status()).unfinished).toHaveLength(1);
});
