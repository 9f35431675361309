import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { folderWith } from "./measure.mjs";

const { devDependencies } = createRequire(import.meta.url)("./package.json");
const PACKAGES = Object.entries(devDependencies).map(([name, version]) => `${name}@${version}`);

/** LangGraph is a dependency of this benchmark alone, so it is installed outside the repository, once. */
function install() {
  const home = join(tmpdir(), `stepwright-bench-langgraph-${process.versions.modules}`);
  if (!existsSync(join(home, "installed"))) {
    console.error("Installing LangGraph, which may compile SQLite…");
    mkdirSync(home, { recursive: true });
    // With Node's own headers at hand, nothing but the registry is needed.
    const prefix = dirname(dirname(process.execPath));
    const local = existsSync(join(prefix, "include/node")) && {
      npm_config_nodedir: prefix,
      npm_config_build_from_source: "true",
    };
    const { status, stderr } = spawnSync("npm", ["install", "--no-audit", "--no-fund", "--prefix", home, ...PACKAGES], {
      env: { ...process.env, ...local },
      encoding: "utf8",
    });
    if (status !== 0) throw new Error(`LangGraph could not be installed: ${stderr}`);
    writeFileSync(join(home, "installed"), "");
  }
  return createRequire(join(home, "index.js"));
}

/** A case for `medians`: one empty node that loops, with every step synced before the next. */
export function langGraphLoop(steps) {
  const require = install();
  const { Annotation, END, START, StateGraph } = require("@langchain/langgraph");
  const { SqliteSaver } = require("@langchain/langgraph-checkpoint-sqlite");
  return {
    async before() {
      const checkpointer = SqliteSaver.fromConnString(join(folderWith(), "runs.sqlite"));
      // The first use sets the journal mode, which would reset the pragma.
      await checkpointer.getTuple({ configurable: { thread_id: "loop" } });
      checkpointer.db.pragma("synchronous=FULL");
      return new StateGraph(Annotation.Root({ done: Annotation() }))
        .addNode("step", ({ done }) => ({ done: done + 1 }))
        .addEdge(START, "step")
        .addConditionalEdges("step", ({ done }) => (done < steps ? "step" : END))
        .compile({ checkpointer });
    },
    async run(graph) {
      const config = { configurable: { thread_id: "loop" }, recursionLimit: steps + 5, durability: "sync" };
      const { done } = await graph.invoke({ done: 0 }, config);
      if (done !== steps) throw new Error(`LangGraph took ${done} steps.`);
    },
  };
}
