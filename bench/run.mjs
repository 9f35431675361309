// `npm run bench [-- FOLDER]` measures the rows of docs/performance.md, on a generated project or a copy of FOLDER.
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { cpus, loadavg } from "node:os";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { langGraphLoop } from "./langgraph.mjs";
import { against, BIN, bmad, folderWith, medians, node, peakMemory, row } from "./measure.mjs";
import { copyOf, generatedProject, markdownIn, storyToWrite, tenfold, withSource } from "./projects.mjs";

const STEPS = 1000;
const { openProject } = await import(pathToFileURL(join(dirname(BIN), "index.js")));
const [given] = process.argv.slice(2);
const root = given ? copyOf(resolve(process.env.INIT_CWD ?? ".", given)) : generatedProject();
const megabytes = (markdownIn(root).reduce((sum, { bytes }) => sum + bytes, 0) / 1e6).toFixed(1);

function loopProject(rounds) {
  const steps = `<workflow><step n="1" goal="Loop" repeat="${rounds}"><action>Do nothing.</action></step></workflow>`;
  return folderWith({
    "stepwright.yaml": "version: 1\n",
    "workflows/loop/workflow.md": `---\nautomatic: true\n---\n${steps}\n`,
  });
}

/** A case for `medians`: one `bmad answer` to a run's nth request, from the same stored state each time. */
async function answerAt(request) {
  const folder = loopProject(STEPS + 10);
  const project = await openProject(folder);
  const text = "A reply of ordinary length. ".repeat(10);
  let state = await project.run("loop", { executor: "host" });
  while (Number(state.request.id) < request) state = await project.answer(state.run, state.request.id, { text });
  const [runs, kept] = [join(folder, ".stepwright/runs"), folderWith()];
  cpSync(runs, kept, { recursive: true });
  return {
    before() {
      rmSync(runs, { recursive: true });
      cpSync(kept, runs, { recursive: true });
      // Otherwise the answer's own sync would pay for writing out the whole copy.
      node(["-e", `fs.fsyncSync(fs.openSync(${JSON.stringify(join(runs, state.run, "journal.jsonl"))}))`]);
    },
    run: () => bmad(folder, ["answer", state.run, String(request), text], [3]),
  };
}

async function commands() {
  const large = tenfold(root);
  const [story, largeStory] = [storyToWrite(root), storyToWrite(large)];
  const [bare, version, early, late, status, create] = await medians(
    [
      { run: () => node(["-e", "0"]) },
      { run: () => node([BIN, "--version"]) },
      await answerAt(10),
      await answerAt(STEPS),
      { run: () => bmad(root, ["status"]) },
      { before: story.reset, run: () => bmad(root, story.args) },
    ],
    21,
  );
  row("--version, to node -e 0", version / bare, 2, against(version, bare));
  row("answer, to node -e 0", early / bare, 4, against(early, bare));
  row(`status on ${megabytes} MB, to node -e 0`, status / bare, 3, against(status, bare));
  row(`create-story on ${megabytes} MB, to node -e 0`, create / bare, 7, against(create, bare));
  row(`answer at request ${STEPS}, to request 10`, late / early, 1.5, against(late, early));

  const writing = ({ reset, args }, folder) => ({ before: reset, run: () => bmad(folder, args) });
  const [small, big] = await medians([writing(story, root), writing(largeStory, large)], 5);
  largeStory.reset();
  const peak = peakMemory(large, largeStory.args);
  row(
    "create-story on ten times that, to itself",
    big / small,
    10,
    `${against(big, small)}; ${peak.toFixed(0)} of 300 MB`,
  );
  story.reset();
  return story.args.slice(2);
}

/** What a project's source adds to create-story, in starts of Node. 500 files are the most that are all read. */
async function sourceFiles() {
  const sizes = [0, 500, 5_000, 50_000];
  const projects = sizes
    .map((amount) => withSource(root, amount))
    .map((folder) => ({ folder, ...storyToWrite(folder) }));
  const writing = projects.map(({ folder, reset, args }) => ({ before: reset, run: () => bmad(folder, args) }));
  const [bare, without, ...times] = await medians([{ run: () => node(["-e", "0"]) }, ...writing], 21);
  for (const [index, target] of [undefined, 5, 50].entries()) {
    const { folder, reset, args } = projects[index + 1];
    reset();
    const added = times[index] - without;
    const detail = `${against(added, bare)}; ${peakMemory(folder, args).toFixed(0)} of 300 MB`;
    row(`${sizes[index + 1].toLocaleString("en")} source files add, to node -e 0`, added / bare, target, detail);
  }
}

async function loops() {
  const ours = {
    before: () => openProject(loopProject(STEPS)),
    async run(project) {
      const { run } = await project.run("loop", { executor: { answer: async () => ({ text: "" }) } });
      // Each line of a journal is one sync.
      const syncs = readFileSync(join(project.root, ".stepwright/runs", run, "journal.jsonl"), "utf8").split(
        "\n",
      ).length;
      if (syncs < STEPS) throw new Error(`Only ${syncs} steps were synced.`);
    },
  };
  const [own, theirs] = await medians([ours, langGraphLoop(STEPS)], 5);
  row(`${STEPS} synced steps, to LangGraph.js`, own / theirs, 1 / 3, against(own, theirs));
}

/** The tests' own way of installing a release, which is TypeScript. */
async function installedRelease(version) {
  const { transformSync } = createRequire(new URL("../packages/bundler/", import.meta.url))("esbuild");
  const module = join(folderWith(), "releases.mjs");
  const source = readFileSync(new URL("../tests/support/releases.ts", import.meta.url), "utf8");
  writeFileSync(module, transformSync(source, { loader: "ts" }).code);
  return (await import(pathToFileURL(module))).installedRelease(version);
}

async function bytesSent(args) {
  const skill = ".claude/skills/bmad-create-story";
  cpSync(join(await installedRelease("6.12.0"), skill), join(root, skill), { recursive: true });
  const project = await openProject(root);
  const requests = [];
  const answer = async (request) => ({ text: requests.push(request) && request.kind === "decide" ? "no" : "Done." });
  const { status } = await project.run(skill, { executor: { answer }, yolo: true, args });
  if (status !== "completed") throw new Error(`The installed create-story ${status}.`);

  const size = (texts) => texts.reduce((sum, text) => sum + Buffer.byteLength(text), 0);
  const sent = size(requests.map(({ prompt }) => prompt));
  const cacheable = size(requests.slice(1).map(({ prompt, stableLength }) => prompt.slice(0, stableLength)));
  const matched = markdownIn(root).filter(({ path }) =>
    /planning[^/]*\/[^/]*(?:prd|architecture|ux|epic)[^/]*(?:\/[^/]+)?$/i.test(path),
  );
  const whole = matched.reduce((sum, { bytes }) => sum + bytes, 0);
  const kilobytes = (bytes) => `${Math.round(bytes / 1000)} KB`;
  const detail = `${kilobytes(sent)} in ${requests.length} requests (${kilobytes(cacheable)} of it a repeated prefix) against ${kilobytes(whole)}`;
  row("bytes sent, to the files that globs match", sent / whole, undefined, detail);
}

console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model}, load ${loadavg()[0].toFixed(1)}\n`);
const args = await commands();
await sourceFiles();
await loops();
await bytesSent(args);
