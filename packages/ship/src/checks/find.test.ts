import { expect, test } from "vitest";
import { findChecks, findSetup } from "./find.ts";

const top = (files) => ({ names: Object.keys(files), read: async (name) => files[name] });
const manifest = (fields) => ({ "package.json": JSON.stringify(fields) });

test.each([
  [manifest({ scripts: { test: "vitest", lint: "biome check", dev: "vite" } }), ["npm run lint", "npm test"]],
  [{ ...manifest({ scripts: { test: "vitest" } }), "pnpm-lock.yaml": "", Makefile: "test:\n" }, ["pnpm test"]],
  [manifest({ scripts: { test: 'echo "Error: no test specified" && exit 1' } }), []],
  [{ Makefile: "check: lint\n", "go.mod": "" }, ["make check"]],
  [{ Makefile: "test := 1\n", "Cargo.toml": "" }, ["cargo test"]],
  [{ "pyproject.toml": "[tool.pytest.ini_options]\n", "uv.lock": "" }, ["uv run pytest"]],
  [{ "package.json": "{ broken" }, []],
])("%j is checked by %j", async (files, checks) => {
  expect(await findChecks(top(files))).toEqual(checks);
});

test("only a project that has dependencies installs them", async () => {
  expect(await findSetup(top(manifest({})))).toEqual([]);
  expect(await findSetup(top({ ...manifest({ devDependencies: { a: "1" } }), "package-lock.json": "" }))).toEqual([
    "npm ci",
  ]);
});
