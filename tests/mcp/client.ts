import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { ElicitRequestSchema } from "@modelcontextprotocol/sdk/types.js";
import { expect, onTestFinished } from "vitest";
import { BIN, cleanEnvironment } from "../support/cli.ts";

/** The SDK's own client on `bmad mcp`. With a `person`, it has forms, and that function fills them in. */
export async function connect(root, person?, { name = "test", flags = [], ...launch } = {}) {
  const client = new Client({ name, version: "1" }, { capabilities: person ? { elicitation: {} } : {} });
  if (person) client.setRequestHandler(ElicitRequestSchema, ({ params }, extra) => person(params, extra));
  // The client reports here any line on the server's output that is not the protocol.
  const faults = [];
  client.onerror = (error) => faults.push(error.message);
  const transport = new StdioClientTransport({
    env: cleanEnvironment(),
    command: process.execPath,
    args: [BIN, "mcp", ...flags],
    ...launch,
    cwd: root,
  });
  await client.connect(transport);
  onTestFinished(async () => {
    await client.close();
    expect(faults).toEqual([]);
  });

  const call = async (name, args = {}, options = {}) =>
    readResult(await client.callTool({ name, arguments: args }, undefined, options));
  /** The texts of all of a result's pages. */
  async function pagesOf({ text, next }) {
    const [, result] = /read_page with result "(\w+)"/.exec(next) ?? [];
    const [, total = 1] = /\(End of page 1 of (\d+)/.exec(text) ?? [];
    const pages = [text];
    for (let page = 2; page <= total; page++) pages.push((await call("read_page", { result, page })).text);
    return pages;
  }
  return {
    client,
    call,
    pagesOf,
    answer: ({ run, request }, text, fields = {}) => call("answer_request", { run, request, text, ...fields }),
    kill: () =>
      new Promise((closed) => {
        client.onclose = closed;
        process.kill(transport.pid, "SIGKILL");
      }),
  };
}

/** Takes from a result only what an agent could read in it. */
function readResult({ content: [{ text }], isError = false }) {
  const next = text.slice(text.lastIndexOf("\nNext: ") + 1);
  const [, request] = /answer_request with run "\w+", request "(\w+)"/.exec(next) ?? [];
  const [, run] = /^Run (\w+) /.exec(text) ?? [];
  const [, kind] = /^.* waits on request \w+: (\w+)/.exec(text) ?? [];
  return { text, isError, next, run, request, kind };
}

export const accept = (content) => ({ action: "accept", content });
