import { spawnSync } from "node:child_process";
import { onTestFinished, vi } from "vitest";
import { openProject } from "../../../packages/sdk/src/index.ts";
import { CONFIG, planWorkflow, snapshot, tempProject } from "../../support/projects.ts";
import { startModel } from "./model-server.mjs";

export { calling } from "./model-server.mjs";

export const KEY = "key-4-the-mock-0123456789";
export const PLAN = "plan/plan.md";

/** Replies in order, and then the last one for ever. */
export function inTurn(...replies) {
  return (_request, index) => replies[Math.min(index, replies.length - 1)];
}

export function failing(status, message, headers = {}) {
  return (response) =>
    response
      .writeHead(status, { "content-type": "application/json", ...headers })
      .end(JSON.stringify({ type: "error", error: { type: "error", message } }));
}

/** A project whose every provider is a mock, in a process that has nothing else in its environment. */
export async function withModel(script, { files = {}, steps = 1, from = undefined, env = {}, ...options } = {}) {
  const model = await startModel(script);
  onTestFinished(model.stop);
  const home = await tempProject();
  const environment = {
    PATH: process.env.PATH,
    HOME: home,
    ANTHROPIC_API_KEY: KEY,
    ANTHROPIC_BASE_URL: model.url,
    OPENAI_API_KEY: KEY,
    OPENAI_BASE_URL: `${model.url}/v1`,
    OLLAMA_HOST: model.url,
    MOCK_URL: `${model.url}/v1`,
    ...env,
  };
  for (const name of Object.keys(process.env)) if (!/^VITEST|^TMPDIR$/.test(name)) vi.stubEnv(name, undefined);
  for (const [name, value] of Object.entries(environment)) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());

  const root = await tempProject(from ? files : { ...CONFIG, ...planWorkflow(steps), ...files }, from);
  const project = await openProject(root, options);
  const events = [];
  const run = (executor = "anthropic/m", more = {}) =>
    project.run("plan", { executor, yolo: true, onEvent: (event) => events.push(event), ...more });
  return { root, home, project, run, events, environment, url: model.url, requests: model.requests };
}

/** All that is stored about the project's runs. */
export async function journals(root) {
  return Object.values(await snapshot(`${root}/.stepwright`)).join("\n");
}

/** A person who trusts the settings, and gives this answer to everything else. */
export function person(answer) {
  const asked = [];
  const confirm = async ({ kind, text }) => {
    if (kind === "action") asked.push(text);
    return kind === "trust" || answer;
  };
  return { asked, confirm };
}

/** An orphan that has ended stays listed until something reaps it, so its state is asked for. */
export function isRunning(pid) {
  return /^\s*[^Z\s]/.test(spawnSync("ps", ["-o", "stat=", "-p", String(pid).trim()], { encoding: "utf8" }).stdout);
}
