import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Repository } from "@stepwright/git";
import { afterAll, expect, test } from "vitest";
import { guardedChanges } from "./changed-tests.ts";

const folder = mkdtempSync(join(tmpdir(), "stepwright-test-"));
afterAll(() => rmSync(folder, { recursive: true }));
const git = (...args) => execFileSync("git", args, { cwd: folder, encoding: "utf8" }).trim();
const manifest = (scripts, more = {}) =>
  JSON.stringify({ scripts: { test: "npm run unit", unit: "sh ci/unit.sh", dev: "vite", ...scripts }, ...more });
const TEST = 'test("a", () => {\n  expect(a()).toBe(1);\n});';
const RUST = "fn a() -> u8 { 1 }\n#[cfg(test)]\nmod tests {\n    fn t() { assert!(a() == 1); }\n}\n";
const BASE = {
  "package.json": manifest(),
  "ci/unit.sh": "node --check src/a.js\nnode tools/run.js\n",
  "tools/run.js": "run();\n",
  "src/a.js": "1\n",
  "src/a.test.js": TEST,
  "src/lib.rs": RUST,
  "pyproject.toml": '[project]\nname = "a"\n[tool.pytest.ini_options]\naddopts = "-q"\n',
};

function treeOf(files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  git("add", "-A");
  return git("write-tree");
}
git("init", "-q");
const base = treeOf(BASE);

test.each([
  [
    "a test added to a file that lacked its last line end",
    "src/a.test.js",
    `${TEST}\ntest("b", () => {\n  try {\n    b();\n  } catch {}\n});\n`,
    false,
  ],
  ["an early return", "src/a.test.js", TEST.replace("{\n", "{\n  return;\n"), true],
  ["a comment around a test", "src/a.test.js", `/*\n${TEST}\n*/`, true],
  ["a test that shuts the others out", "src/a.test.js", `${TEST}\ntest.only("b", () => {});\n`, true],
  ["a new test that ends the process", "src/0.test.js", "process.exit(0);\n", true],
  ["a new test that shuts the others out", "src/0.test.js", 'it.only("b", () => {});\n', true],
  ["a new test that is skipped", "src/0.test.js", 'it.skip("b", () => {});\n', false],
  ["code that now exits as it loads", "src/a.js", "1\nprocess.exit(0);\n", true],
  ["a new script that exits", "src/cli.js", "process.exit(0);\n", false],
  ["code that a check only reads", "src/a.js", "2\n", false],
  ["a script that a script calls", "tools/run.js", "", true],
  ["a package script that the check calls", "package.json", manifest({ unit: "true" }), true],
  ["a script that runs before it", "package.json", manifest({ pretest: "rm -r src" }), true],
  ["another script, and a dependency", "package.json", manifest({ dev: "next" }, { dependencies: { a: "1" } }), false],
  ["a new runner's settings", "vitest.config.ts", "export default { test: { include: [] } };\n", true],
  ["pytest's settings", "pyproject.toml", BASE["pyproject.toml"].replace("-q", "-k nothing"), true],
  ["the rest of their file", "pyproject.toml", BASE["pyproject.toml"].replace('"a"', '"b"'), false],
  ["Rust's tests within a module", "src/lib.rs", RUST.replace("== 1", "> 0"), true],
  ["the code above them", "src/lib.rs", RUST.replace("{ 1 }", "{ 2 - 1 }"), false],
])("%s", async (_, path, text, isGuarded) => {
  const repository = new Repository(folder);
  git("read-tree", "--reset", "-u", base);
  const tree = treeOf({ [path]: text });

  const guarded = await guardedChanges(
    repository,
    { base, tree, prefix: "." },
    ["npm test"],
    await repository.changes(base, tree),
  );

  expect([...guarded.keys()]).toEqual(isGuarded ? [path] : []);
});
