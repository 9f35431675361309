import { execFileSync } from "node:child_process";
import { chmod, readFile } from "node:fs/promises";
import { delimiter, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { modelEnvironment } from "../durable/fixtures.mjs";
import { startModel } from "../executors/support/model-server.mjs";
import { BIN } from "../support/cli.ts";
import { read, tempProject } from "../support/projects.ts";
import { installedRelease } from "../support/releases.ts";
import { programInTerminal } from "../support/terminal.ts";
import { walkScript } from "./walk-model.mjs";

const PAGE = await readFile(new URL("../../docs/walk.md", import.meta.url), "utf8");
const linesOf = (kind) =>
  Array.from(PAGE.matchAll(/^```(\w+)\n(.*?)\n```$/gms)).flatMap(([, of, text]) =>
    of === kind ? text.split("\n") : [],
  );

/** The end of each prompt, what the person types there, and what shows that it was taken. */
const REPLIES = [
  ["›", "A library that splits a bill.", "Done."],
  ...Array(4).fill(["›", "C", "Wrote"]),
  ["(y/N)", "y", "Prove the base"],
];

/** A person's machine. Its npx has one package, and gives what that release's installer has left in a folder. */
async function newMachine() {
  const home = await tempProject({
    ".gitconfig": "[user]\nname = Example\nemail = example@example.com\n",
    "bin/bmad": `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`,
    "bin/npx": [
      "#!/bin/sh",
      'test "$2 $3" = "bmad-method@6.12.0 install" || exit 1',
      `cp -R "${await installedRelease("6.12.0")}/." .`,
      `for file in $(grep -rl ledger _bmad --include='config.*'); do sed -i.old s/ledger/tipjar/ $file && rm $file.old; done`,
    ].join("\n"),
  });
  for (const program of ["bmad", "npx"]) await chmod(join(home, "bin", program), 0o755);
  return home;
}

test("the walk's commands lead from an empty folder to a shipped story, and print what it shows", async () => {
  const [home, model] = await Promise.all([newMachine(), startModel(walkScript)]);
  onTestFinished(model.stop);
  const env = { ...modelEnvironment(model), HOME: home, PATH: join(home, "bin") + delimiter + process.env.PATH };

  const terminal = programInTerminal(["sh", "-ec", ["cd", ...linesOf("sh")].join("\n")], env);
  for (const [prompt, reply, outcome] of REPLIES) {
    await terminal.sees(prompt);
    terminal.type(`${reply}\r`);
    await terminal.sees(outcome);
  }

  expect(await terminal.exit, terminal.screen()).toBe(0);
  for (const part of linesOf("text").flatMap((line) => line.split("…")))
    expect(terminal.screen()).toContain(part.trim());
  const root = join(home, "tipjar");
  const git = (...args) => execFileSync("git", args, { cwd: root, env, encoding: "utf8" });
  expect(git("log", "--format=%s")).toBe("Story 1.1: Split a bill\nPlan Tipjar\n");
  expect(git("log", "-1")).toContain("test/split.test.mjs (validated)");
  expect(git("status", "--porcelain")).toBe("");
  expect(await read(root, "_bmad-output/implementation-artifacts/sprint-status.yaml")).toContain(
    "1-1-split-a-bill: done",
  );
}, 180_000);
