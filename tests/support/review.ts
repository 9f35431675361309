import { execFileSync } from "node:child_process";
import { openProject } from "../../packages/sdk/src/index.ts";
import { cleanEnvironment } from "./cli.ts";
import { CONFIG, lay, tempProject } from "./projects.ts";

export const STORY = "impl/1-1-sum.md";
export const PATCH = "--- a/x.js\n+++ b/x.js\n@@ -1 +1 @@\n-old\n+new\n";

export function git(root, ...args) {
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"];
  return execFileSync("git", [...identity, ...args], { cwd: root, env: cleanEnvironment(), stdio: "pipe" }).toString();
}

export async function commit(root, files, message = "Change") {
  await lay(root, files);
  git(root, "add", "-A");
  git(root, "commit", "-m", message);
}

/** A repository with one commit, and an uncommitted change to `src/sum.js`. */
export async function changedProject(files = {}) {
  const root = await tempProject();
  git(root, "init", "-b", "main");
  await commit(root, {
    ...CONFIG,
    [STORY]: "---\ncontext: [docs/money.md]\n---\n# Story 1.1: Sum\n\nTotals are in whole cents.\n",
    "docs/money.md": "Never use floats.\n",
    "src/sum.js": "export const sum = 0;\n",
    ...files,
  });
  await lay(root, { "src/sum.js": "export const sum = (list) => list.reduce((a, b) => a + b);\n" });
  return root;
}

/** An executor whose replies go by the first word of a prompt's title: text, a function, or a list to take in turn. */
export function scripted(replies = {}) {
  const requests = {};
  return {
    requests,
    async answer(request) {
      const who = /^# (\w+)/.exec(request.prompt)[1].toLowerCase();
      requests[who] = [...(requests[who] ?? []), request];
      const script = replies[who] ?? "No findings.";
      const reply = Array.isArray(script) ? script[requests[who].length - 1] : script;
      return { text: typeof reply === "function" ? await reply() : reply };
    },
  };
}

/** Reviews under yolo. `diff` is the blind reviewer's prompt. */
export async function review(root, args = [], replies = {}, set = {}) {
  const executor = scripted(replies);
  const project = await openProject(root);
  const state = await project.run("code-review", { executor, args, set, yolo: true });
  const { requests } = executor;
  return { ...state, project, requests, diff: requests.blind?.[0].prompt, said: state.messages.join("\n") };
}
