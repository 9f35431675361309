import { expect, test, vi } from "vitest";
import { read } from "../support/projects.ts";
import { calling, failing, inTurn, PLAN, person, withModel } from "./support/setup.ts";

const DRAFT = "<draft>Drafted.</draft>";
const { confirm } = person(false);
const SETTINGS = `providers:
  responses:
    base_url: \${MOCK_URL}
    protocol: openai-responses
limits:
  retries: 1
`;
const options = { files: { "stepwright.yaml": SETTINGS }, confirm };

function streaming(...chunks) {
  const events = chunks.map((chunk) => `data: ${JSON.stringify(chunk)}\n\n`);
  return (response) => response.writeHead(200, { "content-type": "text/event-stream" }).end(events.join(""));
}
const BEGUN = { choices: [{ index: 0, delta: { content: "Well" } }] };
const anthropic = (type, message) => streaming({ type: "error", error: { type, message } });

test.each([
  ["anthropic/m", "provider-error", 2, anthropic("api_error", "Internal")],
  ["anthropic/m", "rate-limited", 2, anthropic("rate_limit_error", "Slow down")],
  ["anthropic/m", "prompt-too-long", 1, anthropic("invalid_request_error", "prompt is too long")],
  ["ollama/m", "no-credit", 1, streaming({ error: { code: 402, message: "Top up" } })],
  ["ollama/m", "prompt-too-long", 1, streaming({ error: { code: 500, message: "Context size has been exceeded" } })],
  ["ollama/m", "stream-dropped", 2, streaming(BEGUN, { error: { message: "It took too long" } })],
  ["openai/m", "unauthorized", 1, streaming(BEGUN, { error: { type: "authentication_error", message: "Revoked" } })],
  ["openai/m", "no-credit", 1, streaming(BEGUN, { error: { code: "insufficient_quota", message: "Spent" } })],
])("%s: an error within a stream is known as %s, and tried %i times", async (executor, code, tries, reply) => {
  const { run, requests } = await withModel(inTurn(reply), options);

  expect([(await run(executor)).error.code, requests.length]).toEqual([code, tries]);
});

test.each([
  [500, "tools param requires --jinja flag"],
  [404, "No endpoints found that support tool use"],
  [400, "This model doesn't support function calling"],
])("does without tools after %i %s", async (status, message) => {
  const { run, requests } = await withModel(({ tools }) => (tools.length > 0 ? failing(status, message) : DRAFT));

  expect([(await run("ollama/m")).status, requests.length]).toEqual(["completed", 2]);
});

test.each([
  ["max_tokens", "length-limit"],
  ["model_length", "length-limit"],
  ["abort", "stream-dropped"],
  ["eos_token", undefined],
  ["tool_use", undefined],
])("a compatible server's finish reason %s means %s", async (reason, code) => {
  const cut = (stream) => stream.replace('"finish_reason":"tool_calls"', `"finish_reason":"${reason}"`);
  const { run } = await withModel(inTurn({ ...calling("hand_in", { content: "Text" }), cut }), options);

  expect((await run("ollama/m")).error?.code).toBe(code);
});

test("runs no call of a response that is incomplete for a reason of its own", async () => {
  const incomplete = '"type":"response.incomplete","response":{"incomplete_details":{"reason":"max_messages"},';
  const cut = (stream) =>
    stream.replace(/"type":"response.completed",(.*?)"response":\{(.*?)"completed"/, `$1${incomplete}$2"incomplete"`);
  const { run } = await withModel(inTurn({ ...calling("hand_in", { content: "Half" }), cut }), options);

  expect(await run("responses/m")).toMatchObject({ error: { code: "length-limit" }, outputs: [] });
});

test.each([
  ["own", "openai", "/v1/chat/completions"],
  ["openai", "openai", "/v1/chat/completions"],
  ["own", "openai-responses", "/v1/responses"],
  ["own", "anthropic", "/v1/messages"],
])("%s, speaking %s, keeps the query and the login of its address", async (name, protocol, path) => {
  const files = { "stepwright.yaml": `providers:\n  ${name}:\n    base_url: \${ADDRESS}\n    protocol: ${protocol}\n` };
  const { run, requests, url } = await withModel(inTurn(DRAFT), { files, confirm });
  vi.stubEnv("ADDRESS", `${url.replace("//", "//me:100%-sure@")}/v1?api-version=7`);

  expect((await run(`${name}/m`)).status).toBe("completed");
  expect(requests).toMatchObject([
    { path: `${path}?api-version=7`, headers: { authorization: `Basic ${btoa("me:100%-sure")}` } },
  ]);
});

test("repeats to Anthropic a call whose arguments are no JSON as an object, which it demands", async () => {
  const cut = (stream) => stream.replace('"partial_json":"{', '"partial_json":"{{');
  const { run, requests } = await withModel(inTurn({ ...calling("hand_in", { content: "x" }), cut }, DRAFT));

  expect((await run()).status).toBe("completed");
  expect(requests[1].body.messages[1].content.map(({ input }) => typeof input)).toEqual(["object"]);
});

test.each([
  ["names the tag", "Here is the <draft> that you wanted:\n<draft>Drafted.</draft>"],
  ["leaves a second draft open", "<draft>The first half</draft> and <draft>the sec"],
])("saves nothing of a reply that %s, until it comes again", async (_, reply) => {
  const { root, run, project } = await withModel(inTurn(reply, "Sorry.", reply, DRAFT));

  const failed = await run();

  expect(failed).toMatchObject({ error: { code: "bad-reply" }, outputs: [] });
  expect((await project.resume(failed.run)).status).toBe("completed");
  expect(await read(root, PLAN)).toMatch(/---\n\nDrafted\.\n$/);
});

test.each([
  ["speaks of both tags", `I put it between <draft> and </draft>, as asked.\n${DRAFT}`],
  ["wraps the content of hand_in in tags", calling("hand_in", { content: DRAFT })],
  ["gives its draft as the text of hand_in", calling("hand_in", { text: `Here it is. ${DRAFT}` })],
])("only the draft reaches the document when a model %s", async (_, reply) => {
  const { root, run } = await withModel(inTurn(reply));

  await run();

  expect(await read(root, PLAN)).toMatch(/---\n\nDrafted\.\n$/);
});
