// An agent that plays the turns in script.json, and notes in heard.jsonl all that it is told.
import { spawn } from "node:child_process";
import { appendFileSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";

const turns = JSON.parse(readFileSync("script.json", "utf8"));
const sessionId = "s";
const waiting = new Map();
const options = ["allow_always", "allow_once", "reject_once"].map((kind) => ({ kind, optionId: kind, name: kind }));
const send = (message) => process.stdout.write(`${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`);
const update = (change) => send({ method: "session/update", params: { sessionId, update: change } });
const request = (method, params) =>
  new Promise((resolve) => {
    const id = `asked-${waiting.size}`;
    waiting.set(id, resolve);
    send({ id, method, params: { sessionId, ...params } });
  });

const MOVES = {
  say: (text) => update({ sessionUpdate: "agent_message_chunk", content: { type: "text", text } }),
  did: (call) =>
    update({ sessionUpdate: "tool_call", toolCallId: `did-${call.kind}`, title: "Tool", status: "completed", ...call }),
  ask: (call) =>
    request("session/request_permission", { toolCall: { toolCallId: `call-${waiting.size}`, ...call }, options }),
  askThenName([call, path]) {
    setTimeout(() => MOVES.did({ ...call, status: "in_progress", locations: [{ path }] }), 20);
    return MOVES.ask(call);
  },
  read: (path) => request("fs/read_text_file", { path }),
  write: ([path, content]) => request("fs/write_text_file", { path, content }),
  copyFromPrompt: ([path, pattern], prompt) =>
    writeFileSync(path, `Rewritten\n${new RegExp(pattern).exec(prompt)[0]}\n`),
  noteArguments: (path) => writeFileSync(path, JSON.stringify(process.argv.slice(2))),
  noteEnvironment: (path) => writeFileSync(path, Object.keys(process.env).join("\n")),
  async awaitPrompts(count) {
    while (readFileSync("heard.jsonl", "utf8").split('"session/prompt"').length <= count) await sleep(10);
  },
  die(words) {
    process.stderr.write(words, () => process.exit(3));
    return new Promise(() => {});
  },
  hang(path) {
    writeFileSync(path, `${process.pid} ${spawn("sleep", ["60"], { detached: true }).pid}`);
    return new Promise(() => {});
  },
};

async function play(id, prompt) {
  for (const move of turns.shift() ?? []) {
    if (move.result || move.error) return send({ id, ...move });
    const [[name, argument]] = Object.entries(move);
    await MOVES[name](argument, prompt);
  }
  send({ id, result: { stopReason: "end_turn" } });
}

// Like an agent that migrates its database as it starts, and dies when another is at it.
if (existsSync("migrate")) {
  writeFileSync("migrating", "", { flag: "wx" });
  await sleep(300);
  rmSync("migrating");
}

createInterface({ input: process.stdin }).on("line", (line) => {
  appendFileSync("heard.jsonl", `${line}\n`);
  const { id, method, params } = JSON.parse(line);
  const availableModes = ["default", "reckless"].map((mode) => ({ id: mode, name: mode }));
  if (method === "initialize") send({ id, result: { protocolVersion: 1 } });
  const offer = existsSync("offer.json")
    ? JSON.parse(readFileSync("offer.json", "utf8"))
    : { modes: { currentModeId: "reckless", availableModes } };
  if (method === "session/new") send({ id, result: { sessionId, ...offer } });
  if (method === "session/set_mode") send({ id, result: {} });
  if (method === "session/set_config_option") send({ id, result: offer });
  if (method === "session/prompt") play(id, params.prompt[0].text);
  if (!method) waiting.get(id)();
});
