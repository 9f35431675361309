import { mkdir, mkdtemp, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { disk, memoryFileSystem, memoryLock, ProjectFiles } from "@stepwright/files";
import { surveyProject } from "@stepwright/project";
import { expect, onTestFinished, test } from "vitest";
import { findCode, MOST_READ } from "./find-code.ts";
import { listSources } from "./list-sources.ts";

const inMemory = (texts) => new ProjectFiles("/p", memoryFileSystem("/p", texts), memoryLock());
async function list(files, isProtected = () => false) {
  const { paths, allows } = await listSources(await surveyProject(files), isProtected);
  return paths.filter(allows);
}
const all = (paths) => ({ paths, allows: () => true });
const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, ""]));
const find = (texts, text, more = {}) =>
  findCode(inMemory(texts), all(Object.keys(texts)), { text, stories: [], commits: [], ...more });
const pathsOf = ({ files }) => files.map(({ path }) => path);

test("source is whatever is no document, asset, lock or tool's folder", async () => {
  const source = [
    "Makefile",
    "a.zig",
    "src/build/a.ts",
    "src/vendor/a.ts",
    "api/go.mod",
    "requirements.txt",
    "app/docs/page.tsx",
    ".github/workflows/ci.yml",
  ];
  const other = [
    "README.md",
    "logo.png",
    "pnpm-lock.yaml",
    "docs/a.js",
    "node_modules/a/a.js",
    "_bmad/a.yaml",
    "build/a.js",
    "api/vendor/a.go",
    "env/pyvenv.cfg",
    ".env",
  ];
  expect((await list(inMemory(empty(...source, ...other)))).sort()).toEqual(source.sort());
});

test("the nearest .gitignore decides, and the policy is obeyed", async () => {
  const texts = {
    ".gitignore": "*.gen.ts\r\n/cache/\r\n",
    "src/.gitignore": "!kept.gen.ts\n/local.ts\n",
    ...empty("a.gen.ts", "cache/a.ts", "build/a.ts", "src/cache/a.ts", "src/kept.gen.ts", "src/local.ts", "vault/a.ts"),
  };
  expect(await list(inMemory(texts), (path) => path.startsWith("vault"))).toEqual([
    "build/a.ts",
    "src/kept.gen.ts",
    "src/cache/a.ts",
  ]);
});

test("the repository's rules reach into a project below it, and links are not followed", async () => {
  const top = await mkdtemp(join(tmpdir(), "stepwright-code-"));
  onTestFinished(() => rm(top, { recursive: true }));
  await mkdir(join(top, ".git/info"), { recursive: true });
  await mkdir(join(top, "app"));
  const texts = {
    ".gitignore": "app/a.ts",
    ".git/info/exclude": "b.ts",
    ...empty("out.ts", "app/a.ts", "app/b.ts", "app/c.ts"),
  };
  for (const [path, text] of Object.entries(texts)) await writeFile(join(top, path), text);
  await symlink(join(top, "out.ts"), join(top, "app/link.ts"));
  await symlink(top, join(top, "app/up"));
  expect(await list(new ProjectFiles(join(top, "app"), disk, memoryLock()))).toEqual(["c.ts"]);
});

test.each([
  ["Edit (`lib/two.rb`).", {}, "the story names it"],
  ["The AccountCloser runs", {}, "declares `AccountCloser`, which the story names"],
  ["Refund it", {}, 'its text matches "refund"'],
  ["Be two", {}, 'its path matches "two"'],
  ["Other", { stories: [{ name: "1.1", files: ["./two.rb"], weight: 1 }] }, "changed in story 1.1"],
  ["Other", { commits: [["lib/two.rb"]] }, "changed by 1 recent commit"],
])("%j with %j finds the file and says why", async (text, more, why) => {
  const texts = { "app/one.rb": "class RateTable\nend", "lib/two.rb": "class AccountCloser\n  def doRefunds\nend" };
  const { files } = await find(texts, text, more);
  expect(files.map(({ path, why }) => [path, why[0]])).toEqual([["lib/two.rb", why]]);
});

test("a file has its own test, by name or by import", async () => {
  const texts = {
    "users/model.ts": "",
    "users/model.test.ts": "",
    "orders/model.ts": "export class Order {}",
    "src/pay_out.py": "",
    "tests/test_flows.py": "from src.pay_out import run",
  };
  const { files } = await find(texts, "users/model.ts orders/model.ts src/pay_out.py");
  expect(Object.fromEntries(files.slice(0, 3).map(({ path, test }) => [path, test]))).toEqual({
    "users/model.ts": "users/model.test.ts",
    "orders/model.ts": null,
    "src/pay_out.py": "tests/test_flows.py",
  });
});

test("a file that is not allowed is not named, not even as a test", async () => {
  const sources = { paths: ["a.go", "a_test.go", "b.go"], allows: (path) => path === "a.go" };
  const { files } = await findCode(inMemory({}), sources, { text: "a.go a_test.go b.go", stories: [], commits: [] });
  expect(files).toMatchObject([{ path: "a.go", test: null }]);
});

test("no more than 15 files are named, tests included", async () => {
  const paths = Array.from({ length: 30 }, (_, n) => [`till${n}/till_${n}.go`, `till${n}/till_${n}_test.go`]).flat();
  const { files } = await find(empty(...paths), "till");
  expect(new Set(files.flatMap(({ path, test }) => [path, test ?? path])).size).toBe(15);
});

test("past the limit, paths decide which files are read", async () => {
  const many = Array.from({ length: MOST_READ }, (_, n) => `lib/${n}.go`);
  const files = inMemory({ "refund.go": "", "other.go": "refund" });
  const found = await findCode(files, all([...many, "other.go", "refund.go"]), {
    text: "refund",
    stories: [],
    commits: [],
  });
  expect([found.total, found.read, pathsOf(found)]).toEqual([MOST_READ + 2, MOST_READ, ["refund.go"]]);
});

test("a file that the title names leads one that only shares the story's words", async () => {
  const texts = { "a/pay.go": "wizard wizard asks", "a/set_up.go": "", "a/other.go": "" };
  const found = await find(texts, "The wizard asks", { title: "Set up a shop" });
  expect(found.files.find(({ path }) => path === "a/set_up.go").why).toEqual(["its name is in the story's title"]);
  expect(pathsOf(await find(texts, "The wizard asks"))).toEqual(["a/pay.go"]);
});

test("a file counts as much as its own test, and comes before it", async () => {
  const texts = { "view_test.go": "press key dialog", "keys.go": "press", "view.go": "dialog a1 a2 a3 a4 a5 a6 a7 a8" };
  const [first] = (await find(texts, "press dialog")).files;
  expect(first).toMatchObject({ path: "view.go", test: "view_test.go" });
});

test("a test that imports a file of a folder is not the test of the folder's index", async () => {
  const testOfIndex = async (from) => {
    const texts = { "shop/index.ts": "refund", "tests/a.test.ts": `import { a } from "${from}";` };
    return (await find(texts, "refund")).files[0].test;
  };
  expect(await testOfIndex("../shop/cart.js")).toBe(null);
  expect(await testOfIndex("../shop/index.js")).toBe("tests/a.test.ts");
});

test.each(["addons/kit/refund.gd", "Assets/Plugins/refund.cs", "fixtures/refund.json"])(
  "%s follows the project's own code, and is still found",
  async (other) => {
    const texts = { [other]: "refund refund", "shop/refund.gd": "refund and much else besides" };
    expect(pathsOf(await find(texts, "refund"))).toEqual(["shop/refund.gd", other]);
  },
);
