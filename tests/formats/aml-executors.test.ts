import { readFile, writeFile } from "node:fs/promises";
import { StreamableHTTPServerTransport } from "@modelcontextprotocol/sdk/server/streamableHttp.js";
import { describe, expect, test, vi } from "vitest";
import { notesServer } from "../executors/support/notes-server.mjs";
import { calling, failing, inTurn, journals, person, withModel } from "../executors/support/setup.ts";
import { CHECK, expectDone, openShop } from "../ship/support.ts";
import { DRAFT, HOUSE, listen, model, rest, service, tool } from "./aml-support.ts";

const PHRASE = "Xk29dmQp71LzWv";
const BEARER = "credentials: { scheme: bearer-token, source: env, name: SHOP_LOGIN }";
const env = { HOUSE_PASS_PHRASE: PHRASE, SHOP_LOGIN: PHRASE };
const withAml = (files, replies = [], confirm = person(true).confirm) =>
  withModel(inTurn(...replies, DRAFT), { files, env, confirm });
const results = (requests) => requests.slice(1).map(({ last }) => last);

describe("a model", () => {
  test("is an executor by its id, with its own key and defaults", async () => {
    const more = `capabilities: { context_window: 64000, max_output_tokens: 900, supports_tools: false }
defaults: { temperature: 0.2, top_p: 0.9, max_tokens: 700, stop_sequences: [END] }`;
    const { run, requests, root, project } = await withAml(model("house", HOUSE, more));

    expect((await run("house")).status).toBe("completed");
    expect(requests[0].body).toMatchObject({
      model: "qwen3",
      temperature: 0.2,
      top_p: 0.9,
      max_tokens: 700,
      stop: ["END"],
    });
    expect([requests[0].headers.authorization, requests[0].body.tools]).toEqual([`Bearer ${PHRASE}`, undefined]);
    expect(await journals(root)).not.toContain(PHRASE);
    expect((await project.executors("house")).chosen).toMatchObject({ ok: true });
  });

  test("gives way to the settings' limit, and that to what the model can give", async () => {
    const more = "capabilities: { max_output_tokens: 900 }\ndefaults: { max_tokens: 700 }";
    const { run, requests } = await withAml({
      ...model("house", HOUSE, more),
      "stepwright.yaml": "limits: { output_tokens: 5000 }",
    });

    await run("house");
    expect(requests[0].body.max_tokens).toBe(900);
  });

  test("is not sent a task that its context window cannot hold", async () => {
    const files = model("house", HOUSE, "capabilities: { context_window: 1024 }");
    const { run, requests } = await withAml(files);

    const { error } = await run("house");
    expect([error.code, requests]).toEqual(["prompt-too-long", []]);
    expect(error.message).toContain("models/house.model.md");
  });

  test("can be the fallback, and a deprecated one is warned of", async () => {
    const files = { ...model("house", HOUSE, "", "deprecated"), "stepwright.yaml": "fallback: house" };
    const { run, requests } = await withAml(files, [failing(401, "No.")]);

    const { status, warnings } = await run();
    expect([status, requests[1].body.model]).toEqual(["completed", "qwen3"]);
    expect(warnings.join()).toContain("models/house.model.md is deprecated");
  });

  test.each([
    ["disabled", model("house", HOUSE, "", "disabled"), 5],
    ["unsupported", model("house", "type: bedrock\n  config: { model_id: x, region: y }"), 12],
    ["literal-secret", model("house", `type: openai\n  config: { model: m, credentials: ${PHRASE} }`), 13],
  ])("starts no run when it is %s", async (code, files, line) => {
    const { run } = await withAml(files);

    await expect(run("house")).rejects.toMatchObject({ code, file: "models/house.model.md", line });
    expect((await run()).status).toBe("completed");
  });

  test("gets no key or document until it is trusted", async () => {
    const { run, requests } = await withAml(model("house", HOUSE), [], async () => undefined);

    const { error } = await run("house");
    expect([error.code, requests]).toEqual(["untrusted-settings", []]);
    expect(error.message).toContain("with your HOUSE_PASS_PHRASE (models/house.model.md)");
  });
});

describe("a tool", () => {
  test("is called with its key, which neither the model nor a command sees", async () => {
    const { url, calls } = await service((response) => response.end(`shipped, for ${PHRASE}`));
    const { asked, confirm } = person(true);
    const files = tool("find-order", "retrieval", rest(`${url}/v1/`, "GET /orders/{order}", BEARER));
    const replies = [
      calling("find-order", { order: "a/1", note: "x y" }),
      calling("find-order", { note: "x" }),
      calling("find-order", { order: ".." }),
      calling("run_command", { command: 'node -p "String(process.env.SHOP_LOGIN)"' }),
      calling("write_file", { path: "tools/find-order.tool.md", content: "" }),
    ];
    const { run, requests } = await withAml(files, replies, confirm);

    expect((await run()).status).toBe("completed");
    expect(calls).toMatchObject([
      { line: "GET /v1/orders/a%2F1?note=x+y", headers: { authorization: `Bearer ${PHRASE}` } },
    ]);
    expect(results(requests)).toEqual([
      expect.stringMatching(/^shipped, for \[secret:\w+\]$/),
      expect.stringContaining("The arguments are wrong"),
      'The argument order cannot be "..".',
      expect.stringContaining("undefined"),
      expect.stringContaining("is protected"),
    ]);
    expect(JSON.stringify(requests[0].body.tools)).toContain("Use when: an order is named.");
    expect(asked).toEqual([expect.stringContaining("run: node")]);
  });

  test.each([
    [true, ['{"order":"7"}']],
    [false, []],
    [undefined, []],
  ])("that is an action asks first, even under full approval (%s)", async (answer, bodies) => {
    const { url, calls } = await service();
    const { asked, confirm } = person(answer);
    const files = {
      ...tool("refund", "action", rest(url, "POST /refund")),
      "stepwright.yaml": "policy: { approval: full }",
    };
    const { run } = await withAml(files, [calling("refund", { order: "7" })], confirm);

    await run();
    expect(asked).toEqual([expect.stringContaining('the tool refund, with {"order":"7"}')]);
    expect(calls.map(({ body }) => body)).toEqual(bodies);
  });

  test.each([
    ["retrieval", "a listed status", (response, call) => response.writeHead(call < 3 ? 503 : 200).end("ok"), 3, /^ok$/],
    ["retrieval", "another status", (response) => response.writeHead(404).end("gone"), 1, /status 404. gone/],
    ["retrieval", "a redirect", (response) => response.writeHead(307, { location: "/other" }).end(), 1, /status 307/],
    ["retrieval", "a broken connection", (response) => response.destroy(), 3, /gave no answer/],
    ["action", "silence", () => {}, 1, /within 1500 ms.*may have been carried out/],
  ])("of type %s meets %s", async (type, _, answer, tries, said) => {
    const { url, calls } = await service(answer);
    const more = "credentials: { scheme: none }, timeout_ms: 1500, retry_policy: { on_status: [503], backoff_ms: 1 }";
    const { run, requests } = await withAml(tool("shop", type, rest(url, "POST /", more)), [
      calling("shop", { order: "7" }),
    ]);

    await run();
    expect([calls.length, requests[1].last]).toEqual([tries, expect.stringMatching(said)]);
  });

  test("of an MCP server is the only one of that server that is offered", async () => {
    const keys = new Set();
    const url = await listen(async (request, response) => {
      keys.add(request.headers["x-shop"]);
      const transport = new StreamableHTTPServerTransport({});
      await notesServer().connect(transport);
      await transport.handleRequest(request, response);
    });
    const credentials = "credentials: { scheme: api-key, header: X-Shop, source: env, name: SHOP_LOGIN }";
    const files = tool("notes", "retrieval", `type: mcp, url: "${url}", tool_name: look, ${credentials}`);
    const { run, requests } = await withAml(files, [calling("notes", { order: "7" })]);

    await run();
    expect([requests[1].last, [...keys]]).toEqual([expect.stringContaining("Did look"), [PHRASE]]);
    expect(requests[0].tools.filter((name) => /notes|erase/.test(name))).toEqual(["notes"]);
  });

  test("of type human asks the person, and is all that a read-only policy offers", async () => {
    const files = {
      ...tool("halt", "human", ""),
      ...tool("shop", "retrieval", rest((await service()).url, "GET /")),
      "stepwright.yaml": "policy: { filesystem: read-only }",
    };
    const { project, run, requests } = await withAml(files, [calling("tool_halt", { order: "7" })]);

    const { run: id, request } = await run("anthropic/m", { yolo: false });
    expect(request).toMatchObject({ kind: "ask", prompt: expect.stringContaining("- order: 7") });
    await project.answer(id, request.id, { text: "Go ahead with it." });
    expect(requests[1].last).toContain("Go ahead with it.");
    expect(requests[0].tools).not.toContain("shop");
  });

  test("that cannot be used is left out by name, and a disabled one without a word", async () => {
    const files = { ...tool("cloud", "action", "type: lambda"), ...tool("old", "human", "", "disabled") };
    const { run, requests } = await withAml(files);

    const { warnings } = await run();
    expect(warnings).toEqual([
      expect.stringMatching(/cloud is left out.*tool.md:12: The transport lambda is not supported/),
    ]);
    expect(requests[0].tools.filter((name) => /cloud|old/.test(name))).toEqual([]);
  });

  test("is trusted anew when an action becomes a retrieval", async () => {
    const questions = [];
    const confirm = async ({ text }) => questions.push(text) > 0;
    const { run, root } = await withAml(tool("shop", "action", rest((await service()).url, "POST /")), [], confirm);
    const file = `${root}/tools/shop.tool.md`;

    await run();
    await run("anthropic/m", { force: true });
    await writeFile(file, (await readFile(file, "utf8")).replace("type: action", "type: retrieval"));
    await run("anthropic/m", { force: true });
    expect(questions).toEqual([
      expect.stringContaining("when you agree"),
      expect.stringContaining("without asking you"),
    ]);
  });
});

test("ship's checks do not get a definition's key", async () => {
  const shop = await openShop(model("house", HOUSE));
  vi.stubEnv("HOUSE_PASS_PHRASE", PHRASE);

  await (await shop.start("1.1", { checks: [CHECK, "! printenv HOUSE_PASS_PHRASE"] })).play();

  expectDone(shop);
});
