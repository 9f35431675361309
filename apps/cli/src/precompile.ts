// Run by the build: stores the scripts that it is given, takes the common commands through the example project, and
// keeps the bytecode that they needed.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadProgram, storeProgram } from "./loader.ts";

const [folder = "", example = ""] = process.argv.slice(2);
storeProgram(folder, JSON.parse(readFileSync(0, "utf8")));
const program = loadProgram(folder);
const project = mkdtempSync(join(tmpdir(), "stepwright-build-"));

async function bmad(...args: string[]): Promise<void> {
  const exit = await program.main(["-C", project, ...args]);
  if (exit !== 0 && exit !== 3) throw new Error(`bmad ${args.join(" ")} exited with ${exit}.`);
}

try {
  cpSync(example, project, { recursive: true });
  await bmad("new", "workflow", "sample");
  await bmad("run", "sample", "--executor", "host");
  const [run = ""] = readdirSync(join(project, ".stepwright/runs"));
  await bmad("answer", run, "1", "Drafted.", "--content", "## Sample", "--json");
  await bmad("answer", run, "2", "C");
  await bmad("run", "sprint-planning");
  await bmad("run", "create-story");
  // Real projects have documents that list their steps, and the example has none.
  writeFileSync(join(project, "docs/planning/brief.md"), "---\nstepsCompleted: [1]\nstatus: draft\n---\n# Brief\n");
  await bmad("status");
  // With no run to resume, status goes on to advise on the stories.
  await bmad("cancel", run);
  await bmad("status", "--json");
  program.keepBytecode();
} finally {
  rmSync(project, { recursive: true, force: true });
}
