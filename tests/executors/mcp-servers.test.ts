import { once } from "node:events";
import { createServer } from "node:http";
import { StreamableHTTPServerTransport } from "@modelcontextprotocol/sdk/server/streamableHttp.js";
import { expect, onTestFinished, test } from "vitest";
import { NOTES_SERVER, notesServer } from "./support/notes-server.mjs";
import { calling, inTurn, isRunning, person, withModel } from "./support/setup.ts";

const DRAFT = "<draft>Drafted.</draft>";
const NOTES = `mcp_servers:
  notes:
    command: ${JSON.stringify([process.execPath, NOTES_SERVER])}
    env: { NOTES_TOKEN: Wq83nfUe0aLp }
    allow: [look]
`;
const withNotes = (script, settings = NOTES, confirm = person(false).confirm) =>
  withModel(script, { files: { "stepwright.yaml": settings }, confirm });

test("a model is offered a server's tools, under the policy, and the server gets no model's key", async () => {
  const { asked, confirm } = person(false);
  const calls = [
    calling("notes__look", {}),
    calling("notes__erase", { all: true }),
    calling("notes__look", { path: ".env" }),
  ];
  const { run, requests } = await withNotes(inTurn(...calls, DRAFT), NOTES, confirm);

  expect((await run()).status).toBe("completed");
  expect(requests[0].tools).toEqual(expect.arrayContaining(["notes__look", "notes__erase", "hand_in"]));
  expect(requests.slice(1).map(({ last }) => last)).toEqual([
    expect.stringMatching(/^Did look in process \d+ with NOTES_TOKEN,\[secret:\w+\]\.$/),
    "Refused: the person said no.",
    "Refused: .env is protected.",
  ]);
  expect(asked).toEqual([expect.stringContaining('erase of the MCP server notes, with {"all":true}')]);
});

test("a server lasts through a step, and no longer", async () => {
  const look = calling("notes__look", {});
  const { project, run, requests } = await withNotes(inTurn(look, "<ask>Why?</ask>", look, DRAFT));
  const reply = ({ run, request }, text) => project.answer(run, request.id, { text });

  await reply(await reply(await run("anthropic/m", { yolo: false }), "Because."), "C");

  const [pid] = /\d+/.exec(requests[1].last);
  expect([requests[3].last, isRunning(pid)]).toEqual([requests[1].last, false]);
});

test("a server is reached over HTTP, with its headers", async () => {
  const teams = new Set();
  const http = createServer(async (request, response) => {
    teams.add(request.headers["x-team"]);
    const transport = new StreamableHTTPServerTransport({});
    await notesServer().connect(transport);
    await transport.handleRequest(request, response);
  });
  await once(http.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void http.close());
  const settings = `mcp_servers:\n  web: { url: "http://127.0.0.1:${http.address().port}/", headers: { X-Team: blue }, allow: "*" }\n`;
  const { run, requests } = await withNotes(inTurn(calling("web__erase", {}), DRAFT), settings);

  expect((await run()).status).toBe("completed");
  expect([requests[1].last, [...teams]]).toEqual([expect.stringContaining("Did erase"), ["blue"]]);
});

test("no server is started until the settings are trusted", async () => {
  const { run, requests } = await withNotes(inTurn(DRAFT), NOTES, async () => undefined);

  expect((await run()).error).toMatchObject({
    code: "untrusted-settings",
    message: expect.stringContaining("MCP server notes"),
  });
  expect(requests).toEqual([]);
});

test("a read-only policy offers none", async () => {
  const { run, requests } = await withNotes(inTurn(DRAFT), `${NOTES}policy: { filesystem: read-only }\n`);

  await run();

  expect(requests[0].tools.join()).not.toContain("notes");
});

test.each([
  ["{ command: [no-such-server] }", "mcp-server", /`no-such-server`, which was not found/],
  [`{ command: [node, -e, 'console.error("No shelf.")'] }`, "mcp-server", /No shelf.*`mcp_servers.notes`/],
  ["{ allow: [look] }", "bad-settings", /needs `command` or `url`/],
])("a server set up as %s stops the run", async (entry, code, words) => {
  const { run } = await withNotes(inTurn(DRAFT), `mcp_servers:\n  notes: ${entry}\n`);

  expect((await run()).error).toMatchObject({ code, message: expect.stringMatching(words) });
});
