import { isMapping } from "@stepwright/parser";

/** The files at the top of a project, as some commit has them. */
export interface TopFiles {
  names: readonly string[];
  read(name: string): Promise<string | undefined>;
}

const SCRIPTS = ["typecheck", "lint", "test"];
const NO_TEST = /no test specified/;
const MANAGERS: [lockfile: string, manager: string, install: string][] = [
  ["pnpm-lock.yaml", "pnpm", "pnpm install --frozen-lockfile"],
  ["yarn.lock", "yarn", "yarn install --frozen-lockfile"],
  ["bun.lock", "bun", "bun install --frozen-lockfile"],
  ["bun.lockb", "bun", "bun install --frozen-lockfile"],
  ["package-lock.json", "npm", "npm ci"],
];
/** A file that names a toolchain, and that toolchain's way to test. */
const TOOLCHAINS: [marker: RegExp, check: string][] = [
  [/^Cargo\.toml$/, "cargo test"],
  [/^go\.mod$/, "go test ./..."],
  [/^gradlew$/, "./gradlew test"],
  [/^pom\.xml$/, "mvn -B test"],
  [/\.(?:sln|csproj|fsproj)$/, "dotnet test"],
  [/^mix\.exs$/, "mix test"],
  [/^Package\.swift$/, "swift test"],
  [/^\.rspec$/, "bundle exec rspec"],
  [/^deno\.jsonc?$/, "deno test"],
];

/** The commands by which a project of this kind is checked. Its own scripts come before a toolchain's defaults. */
export async function findChecks(top: TopFiles): Promise<string[]> {
  const scripts = scriptsOf(await top.read("package.json"));
  const [, manager = "npm"] = MANAGERS.find(([lockfile]) => top.names.includes(lockfile)) ?? [];
  const fromScripts = SCRIPTS.filter((name) => scripts[name] && !NO_TEST.test(scripts[name])).map((name) =>
    name === "test" && manager !== "bun" ? `${manager} test` : `${manager} run ${name}`,
  );
  const makefile = (await top.read("Makefile")) ?? "";
  const target = ["test", "check"].find((name) => new RegExp(`^${name}\\s*:(?!=)`, "m").test(makefile));
  if (target && !fromScripts.some((check) => check.endsWith(" test"))) return [...fromScripts, `make ${target}`];
  const fromToolchains = TOOLCHAINS.filter(([marker]) => top.names.some((name) => marker.test(name)));
  return [...fromScripts, ...fromToolchains.map(([, check]) => check), ...(await pytest(top))];
}

/** What installs the dependencies that a fresh worktree lacks. Other toolchains fetch their own as they run. */
export async function findSetup(top: TopFiles): Promise<string[]> {
  const { dependencies, devDependencies, workspaces } = manifestOf(await top.read("package.json"));
  const hasAny = [dependencies, devDependencies, workspaces].some((each) => Object.keys(each ?? {}).length > 0);
  const [, , install = "npm install --no-package-lock"] = MANAGERS.find(([name]) => top.names.includes(name)) ?? [];
  return [...(hasAny ? [install] : []), ...(top.names.includes("poetry.lock") ? ["poetry install"] : [])];
}

async function pytest({ names, read }: TopFiles): Promise<string[]> {
  const texts = await Promise.all(
    ["pyproject.toml", "setup.cfg", "tox.ini", "requirements-dev.txt", "requirements.txt"].map(read),
  );
  const isUsed =
    names.includes("pytest.ini") || names.includes("conftest.py") || texts.some((text) => text?.includes("pytest"));
  const runner = names.includes("uv.lock") ? "uv run " : names.includes("poetry.lock") ? "poetry run " : "";
  return isUsed ? [`${runner}pytest`] : [];
}

/** A `package.json` that cannot be read is an empty one. */
export function manifestOf(text: string | undefined): Record<string, unknown> {
  try {
    const manifest: unknown = JSON.parse(text?.replace(/^\ufeff/, "") ?? "{}");
    return isMapping(manifest) ? manifest : {};
  } catch {
    return {};
  }
}

export function scriptsOf(text: string | undefined): Record<string, string> {
  const { scripts } = manifestOf(text);
  return Object.fromEntries(
    Object.entries(isMapping(scripts) ? scripts : {}).map(([name, body]) => [name, String(body)]),
  );
}
