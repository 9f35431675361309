// Stand-ins for three coding agents, each acting as the source of this release does:
//   codex   @agentclientprotocol/codex-acp 2.13.0
//   claude  @agentclientprotocol/claude-agent-acp 0.101.0
//   gemini  @google/gemini-cli 0.72.0
// The first argument picks one. What its model does is read from script.json, and all that it is told goes to heard.jsonl.
import { appendFileSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { createInterface } from "node:readline";

const [which, version] = process.argv.slice(2);
const turns = JSON.parse(readFileSync("script.json", "utf8"));
const sessionId = "s";
const waiting = new Map();
let offered = {};
let isSignedIn = process.env.LOGGED_IN === "yes";

const send = (message) => process.stdout.write(`${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`);
const update = (sessionUpdate, fields) =>
  send({ method: "session/update", params: { sessionId, update: { sessionUpdate, ...fields } } });
const chunk = (text, more) => void update("agent_message_chunk", { content: { type: "text", text }, ...more });
const request = (method, params) =>
  new Promise((done) => {
    const id = `asked-${waiting.size}`;
    waiting.set(id, done);
    send({ id, method, params: { sessionId, ...params } });
  });
const options = ["allow_once", "reject_once"].map((kind) => ({ kind, optionId: kind, name: kind }));
async function useTool(call) {
  const toolCallId = `call-${waiting.size}`;
  update("tool_call", { toolCallId, status: "pending", ...call });
  await request("session/request_permission", { toolCall: { toolCallId }, options });
}
const AUTH_REQUIRED = { code: -32000, message: "Authentication required" };

// A move that gives a value ends the turn with that error.
const AGENTS = {
  codex: {
    agentInfo: { name: "@agentclientprotocol/codex-acp", version: "2.13.0" },
    authMethods: [
      { id: "chat-gpt", name: "ChatGPT" },
      { id: "api-key", name: "API Key" },
    ],
    authenticate({ methodId }) {
      isSignedIn = methodId === "api-key" && Boolean(process.env.CODEX_API_KEY || process.env.OPENAI_API_KEY);
    },
    refusal: () => !isSignedIn && AUTH_REQUIRED,
    say: (text) => chunk(text, { messageId: "item" }),
    warn: (title) =>
      offered.session?.notices ? void update("notice", { severity: "warning", title }) : chunk(`Warning: ${title}\n\n`),
    fail([codexErrorInfo, message]) {
      if (codexErrorInfo === "unauthorized") return AUTH_REQUIRED;
      if (message) chunk(`${message}\n\n`);
      else update("session_info_update", { _meta: { codex: { threadStatus: { type: "systemError" } } } });
      if (codexErrorInfo === "usageLimitExceeded")
        return { code: -32603, message: "Internal error", data: { message, codexErrorInfo } };
    },
    call: ([server, tool]) =>
      useTool({ kind: "execute", title: `${server}: ${tool}`, rawInput: { server, tool, arguments: {} } }),
  },
  claude: {
    agentInfo: { name: "@agentclientprotocol/claude-agent-acp", version: version ?? "0.101.0" },
    say: chunk,
    fail([errorKind, message, resetsAt]) {
      const _meta = { "_claude/rateLimit": { status: "rejected", resetsAt } };
      if (resetsAt) update("usage_update", { used: 1, size: 200_000, _meta });
      chunk(message);
      return { code: -32603, message: `Internal error: ${message}`, data: { errorKind } };
    },
    call: ([server, tool]) => useTool({ kind: "other", title: `mcp__${server}__${tool}`, rawInput: {} }),
  },
  gemini: {
    agentInfo: { name: "gemini-cli", version: "0.72.0" },
    say: chunk,
    fail: ([code, message]) => ({ code, message }),
    call: ([server, tool]) => useTool({ kind: "other", title: `${tool} (${server} MCP Server)` }),
    // It looks for "not found" in an Error's message, and is handed the bare JSON, so to it every error is a fault.
    async write([file, content]) {
      const path = resolve(file);
      if (!(await request("fs/read_text_file", { path })).error) await request("fs/write_text_file", { path, content });
    },
  },
};
const agent = AGENTS[which];

const METHODS = {
  initialize({ clientCapabilities }) {
    offered = clientCapabilities;
    const { agentInfo, authMethods } = agent;
    return {
      result: { protocolVersion: 1, agentInfo, authMethods, agentCapabilities: { mcpCapabilities: { http: true } } },
    };
  },
  authenticate: (params) => ({ result: agent.authenticate(params) ?? {} }),
  "session/new": () => (agent.refusal?.() ? { error: agent.refusal() } : { result: { sessionId } }),
  async "session/prompt"() {
    for (const move of turns.shift() ?? []) {
      const [[name, argument]] = Object.entries(move);
      const error = await agent[name](argument);
      if (error) return { error };
    }
    return { result: { stopReason: "end_turn" } };
  },
};

createInterface({ input: process.stdin }).on("line", async (line) => {
  const { id, method, params, ...reply } = JSON.parse(line);
  appendFileSync("heard.jsonl", `${JSON.stringify({ pid: process.pid, method, params, ...reply })}\n`);
  if (!method) waiting.get(id)(reply);
  else if (id !== undefined) send({ id, ...(await METHODS[method](params)) });
});
