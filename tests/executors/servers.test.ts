import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { bmad } from "../support/cli.ts";
import { lay, planWorkflow, withPrd } from "../support/projects.ts";
import { NOTES_SERVER } from "./support/notes-server.mjs";
import { failing, inTurn, journals, person, withModel } from "./support/setup.ts";

const DRAFT = "<draft>Drafted.</draft>";
const { confirm } = person(false);
const SENTENCE = "The clerk can see each entry of the ledger, and correct it before the month is closed. ";
const PRD = Array.from({ length: 80 }, (_, n) => `## Need ${n}\n\n${SENTENCE.repeat(10)}`).join("\n\n");
const BIG = withPrd(planWorkflow(1), `# PRD\n\nUse postgres://app:Tr0ub4dor-3@db for the plan.\n\n${PRD}`);
const provider = (more = "") => ({ "stepwright.yaml": `providers:\n  own:\n    base_url: \${MOCK_URL}\n${more}` });
const tokensIn = (value) => Math.ceil(JSON.stringify(value).length / 4);

const answering = (status, body) => (response) =>
  response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));

function streaming(delta, finish_reason = "stop", usage = undefined) {
  const chunks = [{ choices: [{ index: 0, delta }] }, { choices: [{ index: 0, delta: {}, finish_reason }], usage }];
  const events = chunks.map((chunk) => `data: ${JSON.stringify(chunk)}\n\n`);
  return (response) => response.writeHead(200, { "content-type": "text/event-stream" }).end(events.join(""));
}

const readCall = (path) => ({
  id: "c",
  type: "function",
  function: { name: "read_file", arguments: JSON.stringify({ path }) },
});

async function listening(handle) {
  const server = createServer(handle);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { server, address: `127.0.0.1:${server.address().port}` };
}

describe("Ollama, as in its server/prompt.go and openai/openai.go of August 2026", () => {
  /** Each text part is a message, the earliest are dropped until the rest fit, and a last one that is too long is halved. */
  async function withOllama(window, { files = BIG, tellsWindow = true, replies = [] } = {}) {
    const seen = [];
    let isLoaded = false;
    const { address } = await listening(async (request, response) => {
      const models = isLoaded ? [{ name: "m:latest", ...(tellsWindow && { context_length: window }) }] : [];
      if (request.url === "/api/ps") return answering(200, { models })(response);
      isLoaded = true;
      if (request.url === "/api/generate") return answering(200, { done: true })(response);
      const { messages: given, tools } = await json(request);
      const messages = given.flatMap(({ content }) => content ?? "");
      while (messages.length > 1 && tokensIn([messages, tools]) > window) messages.shift();
      const size = tokensIn([messages, tools]);
      seen.push(JSON.stringify(messages));
      const usage = { prompt_tokens: size > window ? window / 2 + 2 : size, completion_tokens: 5 };
      streaming(replies.shift() ?? { content: DRAFT }, "stop", usage)(response);
    });
    const setup = await withModel(inTurn(""), { files, env: { OLLAMA_HOST: address.replace("127.0.0.1", "0.0.0.0") } });
    return { ...setup, seen, run: () => setup.run("ollama/m") };
  }

  test("is asked for its window, and gets as much of the inputs as fits, with no secret", async () => {
    const { run, seen } = await withOllama(8192);

    expect(await run()).toMatchObject({ status: "completed", warnings: [expect.stringContaining("room for 8192")] });
    expect(seen).toEqual([expect.stringMatching(/You are a planner.*app:\[secret:.*The clerk.*Omitted.*Draft part 1/)]);
  });

  test("stops the run, with the remedy, when it has cut the prompt", async () => {
    const { run } = await withOllama(4096, { tellsWindow: false });

    expect(await run()).toMatchObject({
      outputs: [],
      error: { code: "prompt-too-long", message: expect.stringMatching(/read only 2050.*OLLAMA_CONTEXT_LENGTH/) },
    });
  });

  const READING = { files: { "notes.md": SENTENCE.repeat(135) } };
  const reads = (times) => Array(times).fill({ tool_calls: [{ index: 0, ...readCall("notes.md") }] });

  test("stops it too when a tool's result has pushed the task out", async () => {
    const { run } = await withOllama(4096, { ...READING, tellsWindow: false, replies: reads(1) });

    expect((await run()).error.code).toBe("prompt-too-long");
  });

  test("keeps the task through a tool loop once its window is known", async () => {
    const { run, seen } = await withOllama(4096, { ...READING, replies: reads(3) });

    expect((await run()).status).toBe("completed");
    expect(seen.map((prompt) => prompt.includes("Draft part 1"))).toEqual([true, true, true, true]);
    expect(seen[3]).toMatch(/Call the tool again.*The clerk.*Ask for less/);
  });

  test("is not called with a task that cannot fit", async () => {
    const step = { "workflows/plan/steps/step-01-part.md": `# Step 1\n\n${SENTENCE.repeat(300)}` };
    const { run, seen } = await withOllama(4096, { files: step });

    expect([(await run()).error.message, seen]).toEqual([expect.stringContaining("has room for 4096 tokens"), []]);
  });
});

test.each([
  [400, "This model's maximum context length is 8192 tokens. However, you requested 20000 tokens."],
  [429, "Request too large for m in organization o on tokens per min (TPM): Limit 8192, Requested 20000."],
])("a window is learnt from %i %s", async (status, message) => {
  const script = ({ body }) => (tokensIn(body) > 8192 ? failing(status, message) : DRAFT);
  const { run, requests } = await withModel(script, { files: BIG });

  expect([(await run("openai/m")).status, requests.length]).toEqual(["completed", 2]);
});

test("a refusal that names no size halves the prompt, and one that nothing can help is not repeated", async () => {
  const fitting = await withModel(({ body }) => (tokensIn(body) > 8192 ? failing(413, "Too big.") : DRAFT), {
    files: BIG,
  });
  expect([(await fitting.run()).status, fitting.requests.length]).toEqual(["completed", 3]);

  const { run, requests } = await withModel(inTurn(failing(400, "prompt is too long: 9000 tokens > 8192 maximum")));
  expect([(await run()).error.message, requests.length]).toEqual([expect.stringContaining("8192 maximum"), 1]);
});

test("a window is taken from the settings", async () => {
  const files = { ...BIG, ...provider("    context_window: 8_000\n") };
  const { run, requests } = await withModel(inTurn(DRAFT), { files, confirm });

  await run("own/m");

  expect(requests.map(({ body }) => Math.ceil(tokensIn(body) / 4000))).toEqual([2]);
});

describe("a tool loop", () => {
  const sentBack = async (delta, executor, refuses = () => false) => {
    const script = ({ body, isFollowUp }) => (isFollowUp ? refuses(body.messages[1]) || DRAFT : streaming(delta));
    const { run, requests } = await withModel(script, { files: provider(), confirm });
    expect((await run(executor)).status).toBe("completed");
    return requests.slice(1).map(({ body }) => body.messages[1]);
  };
  const tool_calls = [{ index: 0, ...readCall("stepwright.md") }];

  test.each(["own/m", "openai/gemini-3-pro"])("gives Gemini its thought signature back, as %s", async (executor) => {
    // Its calls have no index, and it ends them with "stop".
    const call = { ...readCall("a.md"), extra_content: { google: { thought_signature: "signed" } } };

    expect(await sentBack({ tool_calls: [call] }, executor)).toMatchObject([{ tool_calls: [call] }]);
  });

  test("does so over Google's own protocol", async () => {
    const parts = [{ functionCall: { name: "read_file", args: { path: "a.md" } }, thoughtSignature: "signed" }];
    const saying = (said) => (response) => {
      const chunk = { candidates: [{ content: { role: "model", parts: said }, finishReason: "STOP" }] };
      response.writeHead(200, { "content-type": "text/event-stream" }).end(`data: ${JSON.stringify(chunk)}\n\n`);
    };
    const files = provider("    protocol: google\n    api_key: key-4-gemini-0123\n");
    const { run, requests } = await withModel(inTurn(saying(parts), saying([{ text: DRAFT }])), { files, confirm });

    expect((await run("own/gemini-3-pro")).status).toBe("completed");
    expect(requests[1]).toMatchObject({
      path: "/v1/models/gemini-3-pro:streamGenerateContent?alt=sse",
      headers: { "x-goog-api-key": "key-4-gemini-0123" },
      body: { contents: [{}, { parts }, {}] },
    });
  });

  test.each([
    ["Groq and Cerebras", "reasoning"],
    ["DeepSeek", "reasoning_content"],
  ])("gives %s their reasoning back as %s", async (_, field) => {
    const [message] = await sentBack({ [field]: "Let me see.", tool_calls }, "own/m");

    expect(Object.entries(message).filter(([name]) => name.startsWith("reasoning"))).toEqual([[field, "Let me see."]]);
  });

  test("leaves reasoning out for a server that refuses it", async () => {
    const refuses = (message) => message.reasoning && failing(400, "property 'reasoning' is unsupported");

    const messages = await sentBack({ reasoning: "Let me see.", tool_calls }, "own/m", refuses);

    expect(messages.map((message) => "reasoning" in message)).toEqual([true, false]);
  });
});

const gemini = (code, message, details = []) => answering(code, [{ error: { code, message, details } }]);

test.each([
  ["provider-error", /400 \(Unknown name "x"\)/, gemini(400, 'Unknown name "x"')],
  ["unauthorized", /API key not valid/, gemini(400, "API key not valid. Please pass a valid API key.")],
  ["no-credit", /limit: 0/, gemini(429, "Quota exceeded for metric: requests, limit: 0. Please retry in 1s.")],
  ["rate-limited", /tomorrow/, gemini(429, "Please retry in 1s.", [{ quotaId: "GenerateRequestsPerDayPerProject" }])],
  [
    "rate-limited",
    /regain/,
    failing(400, "You have reached your API usage limits. You will regain access on 2999-01-01 at 00:00 UTC."),
  ],
  ["prompt-too-long", /too large/, failing(429, "Request too large for this plan.")],
  ["provider-error", /No such field/, answering(422, { message: "No such field", type: "invalid_request_error" })],
  ["rate-limited", /hit your limit/, "You've hit your limit · resets 3pm (UTC)"],
])("%s shows its cause, %s, and is not tried again", async (code, words, reply) => {
  const { run, requests } = await withModel(inTurn(reply));

  expect((await run("ollama/m")).error).toMatchObject({ code, message: expect.stringMatching(words) });
  expect(requests).toHaveLength(1);
});

test("a rate limit that outlasts the request says when to try again", async () => {
  const { run } = await withModel(inTurn(failing(429, "Rate limit reached. Please try again in 2h0m.")));

  const { error } = await run("openai/m");

  expect([error.code, Math.round((Date.parse(error.retryAt) - Date.now()) / 3_600_000)]).toEqual(["rate-limited", 2]);
});

test("a model that Anthropic's client does not know is asked for a long reply, or the longest that it has", async () => {
  const script = ({ body }) => (body.max_tokens > 8192 ? failing(400, "max_tokens must be at most 8192") : DRAFT);
  const { run, requests } = await withModel(script);

  expect((await run("anthropic/glm")).status).toBe("completed");
  expect(requests.map(({ body }) => body.max_tokens)).toEqual([32_000, 8192]);
});

test("a provider's usual key is not sent to another address", async () => {
  const files = { "stepwright.yaml": "providers:\n  groq:\n    base_url: $" + "{MOCK_URL}\n" };
  const { run, requests } = await withModel(inTurn(DRAFT), { files, confirm, env: { GROQ_API_KEY: "gsk-0123456789" } });

  await run("groq/m");

  expect(requests[0].headers.authorization).toBeUndefined();
  expect((await run("cerebras/m")).error.message).toContain("set CEREBRAS_API_KEY");
});

describe("a proxy", () => {
  /** It answers for every host itself, and opens no tunnel. */
  async function withProxy(env) {
    const asked = [];
    const { server, address } = await listening((request, response) => {
      asked.push(request.url);
      streaming({ content: DRAFT })(response);
    });
    server.on("connect", (request, socket) => {
      asked.push(`${request.url} ${atob(request.headers["proxy-authorization"].slice(6))}`);
      socket.end("HTTP/1.1 403 Forbidden\r\n\r\n");
    });
    const proxies = { http_proxy: address, HTTPS_PROXY: `http://me:Pr0xy-w0rd@${address}` };
    return {
      asked,
      ...(await withModel(inTurn(""), { env: { ...proxies, ...env } })),
    };
  }

  test("carries plain HTTP", async () => {
    const { run, asked } = await withProxy({ OLLAMA_HOST: "model.invalid" });

    expect((await run("ollama/m")).status).toBe("completed");
    expect(asked).toEqual(["http://model.invalid:11434/v1/chat/completions"]);
  });

  test("does so for the built command, which also has MCP servers and Google's client to load", async () => {
    const { root, environment, asked } = await withProxy({ OLLAMA_HOST: "model.invalid" });
    const notes = JSON.stringify([process.execPath, NOTES_SERVER]);
    const google = "providers: { google: { base_url: 'https://google.invalid', protocol: google } }";
    await lay(root, {
      "stepwright.yaml": `${google}\nfallback: ollama/m\nmcp_servers: { notes: { command: ${notes} } }\n`,
    });

    const args = ["run", "plan", "--executor", "google/m", "--yolo", "--trust"];
    const state = await bmad(root, args, environment);

    expect(state).toMatchObject({ error: null, status: "completed" });
    expect(asked).toEqual([expect.stringMatching(/^google\.invalid:443/), expect.stringContaining("model.invalid")]);
  });

  test("is asked for a tunnel for HTTPS, and its refusal is shown and not tried again", async () => {
    const { root, run, asked } = await withProxy({ OPENAI_BASE_URL: "https://model.invalid/v1" });

    expect((await run("openai/m")).error).toMatchObject({ code: "unreachable", message: expect.stringMatching(/403/) });
    expect(asked).toEqual(["model.invalid:443 me:Pr0xy-w0rd"]);
    expect(await journals(root)).not.toContain("Pr0xy-w0rd");
  });
});
