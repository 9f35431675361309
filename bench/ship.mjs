// `node bench/ship.mjs [--stories N] [--delay MS]`, after a build. Measures what shipping costs besides the checks and
// the executor, and what building side by side saves.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { cpus, loadavg } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { modelEnvironment } from "../tests/durable/fixtures.mjs";
import { calling, startModel } from "../tests/executors/support/model-server.mjs";
import { against, BIN, folderWith, medians, node, row } from "./measure.mjs";

const { openProject } = await import(pathToFileURL(join(dirname(BIN), "index.js")));
const { values } = parseArgs({
  options: { stories: { type: "string", default: "52" }, delay: { type: "string", default: "2000" } },
});
const [stories, delay] = [Number(values.stories), Number(values.delay)];
const FILES = 5000;
/** It takes no time, so all that is measured is the engine's. Starting its shell is counted against the engine. */
const CHECK = "true";
const range = (length) => Array.from({ length }, (_, index) => index + 1);
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

function repositoryWith(storyCount, fileCount, declared = "") {
  const story = (n) =>
    `### Story 1.${n}: Part ${n}\n\nAs a user, I want part ${n}.\n\n**Acceptance Criteria:**\n\n1. Part ${n} works\n\n${declared}\n`;
  const root = folderWith({
    "_bmad/bmm/config.yaml": "project_name: parts\n",
    "_bmad-output/planning-artifacts/epics.md": `## Epic 1: Parts\n\n${range(storyCount).map(story).join("\n")}`,
    "_bmad-output/implementation-artifacts/sprint-status.yaml": `development_status:\n${range(storyCount)
      .map((n) => `  1-${n}-part-${n}: backlog\n`)
      .join("")}`,
    "test/first.test.js": "\n",
    ...Object.fromEntries(
      range(fileCount).map((n) => [`src/area-${n % 100}/unit-${n}.js`, `export const unit${n} = ${n};\n`.repeat(30)]),
    ),
  });
  const git = (...args) => execFileSync("git", args, { cwd: root });
  git("init", "-q");
  git("config", "user.name", "Bench");
  git("config", "user.email", "bench@example.com");
  git("add", "-A");
  git("commit", "-qm", "Start");
  return root;
}

async function ship(root, options) {
  const state = await (await openProject(root)).ship({ scope: "all", checks: [CHECK], ...options });
  if (state.status !== "completed") throw new Error(`The run ${state.status}: ${state.error?.message}`);
}

async function ownTime() {
  const starts = [];
  const answer = async ({ role, story, folder }) => {
    if (role === "review") return { text: "No findings." };
    starts.push(performance.now());
    for (const file of [`src/part-${story}.js`, `test/part-${story}.test.js`])
      writeFileSync(join(folder, file), `// ${story}\n`);
    return { text: "Built.", evidence: { 1: `test/part-${story}.test.js` } };
  };
  await ship(repositoryWith(stories + 1, FILES), { executor: { answer } });
  const [bare] = await medians([{ run: () => node(["-e", "0"]) }], 21);
  // From one story's build request to the next one's is all that the engine does for a story.
  const times = range(stories).map((n) => starts[n] - starts[n - 1]);
  const around = (n) => median(times.slice(n - 3, n + 2));
  row(`a story among ${FILES} files, to node -e 0`, median(times) / bare, 40, against(median(times), bare));
  row(
    `story ${stories - 2}, to story 5`,
    around(stories - 2) / around(5),
    1.5,
    against(around(stories - 2), around(5)),
  );
}

async function sideBySide() {
  const model = await startModel(({ prompt, isFollowUp }) => {
    const [, id] = /# Build story (\S+):/.exec(prompt) ?? [];
    const path = `src/part-${id}.js`;
    const building = isFollowUp
      ? JSON.stringify({ evidence: { 1: path } })
      : calling("write_file", { path, content: `// ${id}\n` });
    return sleep(delay, id ? building : "No findings.");
  });
  Object.assign(process.env, modelEnvironment(model));
  const shipping = (parallel) => ({
    before: () => repositoryWith(4, 100, "Prerequisites: None\n"),
    run: (root) => ship(root, { executor: "anthropic/m", parallel }),
  });
  const [four, one] = await medians([shipping(4), shipping(1)], 1);
  await model.stop();
  row(`4 stories at once, to one by one (${delay} ms a call)`, four / one, 0.4, against(four, one));
}

// No key or setting of whoever runs this reaches the product.
for (const name of Object.keys(process.env)) if (name !== "PATH") delete process.env[name];
process.env.HOME = folderWith();
console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model}, load ${loadavg()[0].toFixed(1)}\n`);
await ownTime();
await sideBySide();
