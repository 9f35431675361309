import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, vi } from "vitest";
import { startModel } from "../executors/support/model-server.mjs";
import { BIN, cleanEnvironment } from "../support/cli.ts";
import { draftFor, modelEnvironment } from "./fixtures.mjs";

export const MODEL = "anthropic/m";

export function storedRun(id, data = {}, state = "waiting") {
  return { state, data: { id, ...data } };
}

export function message(text) {
  return { type: "message", from: "workflow", text, at: "2026-01-01T00:00:00.000Z" };
}

export async function save(store, run, events = []) {
  const held = await store.hold(run.data.id);
  await held.save(run, events).finally(held.close);
}

export function until(check, timeout = 50_000) {
  return vi.waitFor(check, { timeout, interval: 100 });
}

export function untilStatus(project, run, status) {
  return until(async () => {
    const state = await project.status(run);
    expect(state).toMatchObject({ status });
    return state;
  });
}

/** A model that drafts each part. It waits for `before`, which is how a test keeps a run in mid-step. */
export async function draftingModel(before = (_request, _index) => {}) {
  const model = await startModel(async (request, index) => {
    await before(request, index);
    return draftFor(request, index);
  });
  onTestFinished(model.stop);
  return { requests: model.requests, env: modelEnvironment(model) };
}

/** `bmad worker`, once it says that it is taking runs. */
export async function startWorker(root, url, env, ...flags) {
  const child = spawn(process.execPath, [BIN, "-C", root, "worker", "--store", url, ...flags], {
    env: cleanEnvironment(env),
    stdio: ["ignore", "pipe", "pipe"],
  });
  const closed = once(child, "close").then(([exit]) => exit);
  const worker = {
    output: "",
    closed,
    end(signal) {
      child.kill(signal);
      return closed;
    },
  };
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text) => {
      worker.output += text;
    });
  }
  onTestFinished(() => worker.end("SIGKILL"));
  await until(() => expect(worker.output).toContain("Taking the runs"));
  return worker;
}

export function partsOf(document) {
  return document.match(/^## Part \d/gm);
}

export const ALL_PARTS = ["## Part 1", "## Part 2", "## Part 3"];
