import { spawn } from "node:child_process";
import { once } from "node:events";
import { symlink } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { BIN, bmad } from "../support/cli.ts";
import { lay, read } from "../support/projects.ts";
import { changedProject, STORY } from "../support/review.ts";
import { calling, failing, person, withModel } from "./support/setup.ts";

const AGENT = [process.execPath, fileURLToPath(new URL("./support/scripted-agent.mjs", import.meta.url))];
const SETTINGS = `providers:
  responses: { base_url: "\${MOCK_URL}", protocol: openai-responses }
acp:
  own: { command: ${JSON.stringify(AGENT)} }
limits:
  retries: 0
`;
const READING = ["read_file", "read_section", "list_files", "search_files"];
const FINDING = "- **An empty list throws** (`src/sum.js:1`): there is no start value.";
const NOTHING = { Blind: "No findings.", Edge: "[]", Acceptance: "No findings." };
const verdict = (name) => JSON.stringify([{ id: 1, class: name }]);
const roleOf = ({ prompt }) => /^# (\w+)/.exec(prompt)[1];

/** `script` gives the replies that differ from finding nothing. */
async function withReview(script, files = {}) {
  const from = await changedProject({
    "stepwright.yaml": SETTINGS,
    "AGENTS.md": "Prefer small functions.\n",
    ...files,
  });
  const setup = await withModel(
    async (request) => (await script(roleOf(request), request)) ?? NOTHING[roleOf(request)],
    {
      from,
      files: { "src/new.js": "export const untracked = 1;\n" },
      confirm: person(false).confirm,
    },
  );
  const run = (executor = "anthropic/m") =>
    setup.project.run("code-review", { executor, args: ["spec", STORY], yolo: true });
  return { ...setup, run, reportOf: ({ outputs }) => read(setup.root, outputs[0]) };
}

test.each(["anthropic/m", "openai/m", "responses/m"])(
  "%s gets three reviewers at once, each with only what it may see",
  async (executor) => {
    const waiting = [];
    const { run, requests, reportOf } = await withReview(async (role, { isFollowUp }) => {
      if (role === "Triage") return verdict("patch");
      if (isFollowUp) return role === "Blind" ? FINDING : undefined;
      await new Promise((resolve) => {
        if (waiting.push(resolve) === 3) for (const release of waiting) release();
      });
      return calling("read_file", { path: "AGENTS.md" });
    });

    const state = await run(executor);

    const seen = (role) => {
      const { tools, body } = requests.findLast((request) => roleOf(request) === role);
      const texts = ["untracked = 1", "whole cents", "Never use floats", "small functions"];
      return [tools, texts.filter((text) => JSON.stringify(body).includes(text))];
    };
    expect(seen("Blind")).toEqual([[], ["untracked = 1"]]);
    expect(seen("Edge")).toEqual([READING, ["untracked = 1", "small functions"]]);
    expect(seen("Acceptance")).toEqual([[], ["untracked = 1", "whole cents", "Never use floats"]]);
    expect(seen("Triage")).toEqual([READING, ["untracked = 1", "whole cents", "Never use floats", "small functions"]]);
    expect(await reportOf(state)).toContain("## Patch\n\n### 1. An empty list throws");
  },
);

test("leaves out of the diff just what a reviewer's tools may not read", async () => {
  const hidden = ["a/vault/x.js", "credentials.json", "opencode.json", "prod.env", "top/x.js"];
  const { run, root, requests, reportOf } = await withReview(
    (role, { isFollowUp }) =>
      role === "Edge" && !isFollowUp ? calling("search_files", { pattern: "Private|Public" }) : undefined,
    {
      "stepwright.yaml": `policy:\n  protected: ["\${CLOSED}", /top]\n`,
      [STORY]: "---\ncontext: link.md\n---\nSum.\n",
    },
  );
  vi.stubEnv("CLOSED", "vault/");
  await lay(root, { ...Object.fromEntries(hidden.map((path) => [path, "Private\n"])), "a/top/x.js": "Public\n" });
  await symlink("top/x.js", `${root}/link.md`);

  const state = await run();

  expect(await reportOf(state)).toContain(
    "Left out (protected): credentials.json, prod.env, a/vault/x.js, opencode.json, top/x.js",
  );
  expect(state.warnings).toEqual([expect.stringContaining("link.md as context, but it is protected")]);
  const { prompt, last } = requests.find(({ isFollowUp }) => isFollowUp);
  expect([prompt.match(/Private|Public/g)[0], last]).toEqual(["Public", "a/top/x.js:1: Public"]);
  expect(JSON.stringify(requests.map(({ body }) => body))).not.toMatch(/Private(?!\|)/);
});

test.each([
  ["anthropic/m", failing(401, "Bad key"), "answered 401 (Bad key); check ANTHROPIC_API_KEY."],
  ["openai/m", failing(429, "Slow down"), "answered 429 (Slow down); wait a while."],
  ["anthropic/m", failing(500, "Oops"), "answered 500 (Oops)."],
  ["anthropic/m", failing(400, "Prompt is too long"), "fewer files with --set only=PATHS"],
  ["openai/m", { content: "No findings.", cut: (stream) => stream.split("\n\n", 3).join("\n\n") }, "broke off"],
  ["anthropic/m", { content: "No findings.", finishReason: "length" }, "was cut off"],
])("names a reviewer that fails, and offers no resume of the finished run: %s %#", async (executor, fault, cause) => {
  const { run, reportOf } = await withReview((role) => (role === "Blind" ? fault : undefined));
  const state = await run(executor);

  expect(state).toMatchObject({ status: "completed", warnings: [expect.stringContaining(cause)] });
  const report = await reportOf(state);
  expect(report).toContain(state.warnings[0]);
  expect(report).toContain("The review is incomplete");
  expect(report).not.toMatch(/clean|bmad resume/i);
});

test.each([
  ["two fail and the rest is deferred", { Blind: FINDING, Edge: failing(500, ""), Acceptance: " " }, "defer"],
  ["one fails and the rest is to patch", { Blind: FINDING, Edge: failing(500, "") }, "patch"],
  ["a reply ends within a finding", { Edge: '[{"location": "src/sum.js:1", "trigger' }, "reject"],
  ["a reply ends between findings", { Edge: '[{"location": "src/sum.js:1"},' }, "reject"],
])("vouches for nothing when %s", async (_, replies, kind) => {
  const { run, reportOf } = await withReview((role) => (role === "Triage" ? verdict(kind) : replies[role]));
  const report = await reportOf(await run());
  expect(report).toContain("The review is incomplete");
  expect(report).not.toMatch(/clean|needs nothing/i);
});

test("keeps the remedy of a limit that one reviewer reaches", async () => {
  const { run } = await withReview((role) => (role === "Edge" ? calling("list_files", {}) : undefined), {
    "stepwright.yaml": "limits:\n  turns: 2\n",
  });
  expect((await run()).warnings).toEqual([expect.stringMatching(/Edge Case Hunter failed: .* turns; raise `limits/)]);
});

test("gives the cause once when all fail alike, and reviews on resuming", async () => {
  let fault = failing(401, "Bad key");
  const { run, project, reportOf } = await withReview(() => fault);

  const failed = await run();
  expect(failed).toMatchObject({ status: "failed", error: { code: "review-failed" } });
  expect(failed.error.message.match(/Bad key|bmad resume/g)).toEqual(["Bad key", "bmad resume"]);
  expect(await reportOf(failed)).toMatch(/^# Code review: not finished/);

  fault = undefined;
  expect(await reportOf(await project.resume(failed.run))).toContain("Clean review");
});

test("stops at the token limit, which is no reviewer's failure", async () => {
  const { run, root, project, requests, reportOf } = await withReview(
    (role, { isFollowUp }) => (role === "Edge" && !isFollowUp ? calling("list_files", {}) : undefined),
    { "stepwright.yaml": "limits:\n  tokens: 10\n" },
  );
  const stopped = await run();
  expect(stopped).toMatchObject({ status: "failed", error: { code: "token-limit" }, outputs: [] });

  await lay(root, { "stepwright.yaml": "" });
  const before = requests.length;
  expect(await reportOf(await project.resume(stopped.run))).toContain("Clean review");
  expect(requests.slice(before).map(roleOf)).toEqual(["Edge", "Edge"]);
  const asked = (await project.log(stopped.run)).filter(({ type }) => type === "request");
  expect(asked.map(({ id }) => id)).toEqual(["0.1", "0.2", "0.3", "0.4"]);
});

test("keeps the reviews that had come when the process is killed", async () => {
  const { root, environment, requests, project } = await withReview((role) =>
    role === "Edge" && !child.killed ? () => {} : { Blind: FINDING, Triage: verdict("patch") }[role],
  );
  const args = [BIN, "-C", root, "run", "code-review", "--yolo", "--executor", "openai/m"];
  const child = spawn(process.execPath, args, { env: environment, stdio: "ignore" });
  onTestFinished(() => void child.kill("SIGKILL"));
  const hasAnswer = async () => {
    const [{ run }] = (await project.status()).unfinished;
    expect(await project.log(run)).toContainEqual(expect.objectContaining({ type: "answer" }));
    expect(requests).toHaveLength(2);
  };
  await vi.waitFor(hasAnswer, { timeout: 50_000 });
  child.kill("SIGKILL");
  await once(child, "close");

  const { outputs } = await bmad(root, ["resume"], environment);

  expect(requests.slice(2).map(roleOf)).toEqual(["Edge", "Triage"]);
  expect(await read(root, outputs[0])).toContain("An empty list throws");
});

test("goes on after Ctrl-C, and logs and traces what the reviewers did", async () => {
  const { root, environment } = await withReview((role) => {
    if (role === "Edge" && !child.killed) return () => child.kill("SIGINT");
    return { Blind: FINDING, Triage: verdict("patch") }[role];
  });
  const args = [BIN, "-C", root, "run", "code-review", "--yolo", "--executor", "openai/m"];
  const child = spawn(process.execPath, args, { env: environment, stdio: "ignore" });
  expect(await once(child, "close")).toEqual([130, null]);

  const { exit, run } = await bmad(root, ["resume"], environment);
  expect(exit).toBe(0);
  const { steps, totals } = await bmad(root, ["log", run, "--trace", "trace.json"]);
  expect(steps.filter(({ tokens }) => tokens).map(({ title }) => title)).toEqual(["Review", "Triage"]);
  const trace = JSON.parse(await read(root, "trace.json"));
  expect(trace.metrics.total_tokens).toBe(totals.tokens.input + totals.tokens.output);
  expect(trace.steps).toContainEqual(expect.objectContaining({ type: "reasoning", content: FINDING }));
});

test("fails when the agents die after saying that all is well, and serves only the edge reviewer's reads", async () => {
  const script = (...moves) => ({ "script.json": JSON.stringify([moves]) });
  const { run, root, project, reportOf } = await withReview(() => "", script({ say: "No findings." }, { die: "Oom" }));
  const failed = await run("acp:own");
  expect(failed.error).toMatchObject({ code: "review-failed", message: expect.stringContaining("exit code 3: Oom") });

  await lay(root, script({ read: `${root}/AGENTS.md` }, { write: [`${root}/a.md`, ""] }, { say: "No findings." }));
  const state = await project.resume(failed.run);
  expect(state.outputs).toEqual(failed.outputs);
  expect(await reportOf(state)).toContain("Clean review");
  expect((await read(root, "heard.jsonl")).match(/small functions/g)).toHaveLength(1);
});

test("starts the reviewers' agents one by one, and lets them work side by side", async () => {
  const script = JSON.stringify([[{ awaitPrompts: 3 }, { say: "No findings." }]]);
  const { run, reportOf } = await withReview(() => "", {
    "stepwright.yaml": `${SETTINGS}  timeout: 20\n`,
    "script.json": script,
    migrate: "",
  });
  const state = await run("acp:own");
  expect(state.warnings).toEqual([]);
  expect(await reportOf(state)).toContain("Clean review");
});

test("starts the next reviewer's agent when one has died as it started", async () => {
  const { run } = await withReview(() => "", { "script.json": "[]", migrate: "", migrating: "" });
  const { error } = await run("acp:own");
  expect(error).toMatchObject({ code: "review-failed", message: expect.stringContaining("exit code 1") });
  expect(error.message).not.toContain("time-out");
});
