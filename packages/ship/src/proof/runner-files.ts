import { posix } from "node:path";
import { isWithin, tidyPath } from "@stepwright/files";
import type { Repository, TreeChange } from "@stepwright/git";
import { manifestOf, scriptsOf } from "../checks/find.ts";

/** Files that say which tests run, and how strictly code is judged. */
const RUNNER_SETTINGS =
  /^(?:(?:jest|vitest|vite|playwright|cypress|karma|ava|eslint|wdio|node)\.(?:config|conf|workspace|setup)\..+|setupTests\..+|\.(?:mocharc|nycrc|c8rc|taprc|eslintrc|eslintignore|coveragerc|flake8|rspec|golangci|prettierignore|pre-commit-config|lintstagedrc).*|tsconfig.*\.json|biome\.jsonc?|turbo\.json|(?:pytest|tox|mypy)\.ini|\.?ruff\.toml|nextest\.toml|conftest\.py|noxfile\.py|phpunit\.xml.*|lefthook\.ya?ml)$/;
const HOOK = /(?:^|\/)\.(?:husky|githooks|cargo)\//;
/** A program, and the files that tell it what to run. */
const RECIPES: [program: RegExp, file: RegExp][] = [
  [/^g?make$/, /^(?:(?:GNU)?[Mm]akefile|.*\.mk)$/],
  [/^just$/, /^\.?[Jj]ustfile$/],
  [/^task$/, /^Taskfile\.ya?ml$/],
  [/^rake$/, /^Rakefile$/],
  [/^deno$/, /^deno\.jsonc?$/],
];
/** Files that hold much else, each with the lines of it that bear on the checks. */
const PARTS: [file: RegExp, part: RegExp][] = [
  [
    /^(?:pyproject\.toml|setup\.cfg)$/,
    /^\[(?:tool[.:])?(?:pytest|coverage|mypy|ruff|flake8|pyright|tox)\b.*(?:\n(?!\[).*)*/gm,
  ],
  [/^Cargo\.toml$/, /^\s*(?:(?:doc)?test|autotests|harness|default-members|exclude)\s*=.*/gm],
  [/^(?:pom\.xml|build\.gradle(?:\.kts)?)$/, /^.*(?:skip|exclude|ignoreFailures|FailureIgnore|enabled).*/gim],
];
const MANIFEST_KEYS = ["jest", "mocha", "ava", "vitest", "tap", "c8", "nyc", "eslintConfig", "workspaces", "config"];
/** The word after one of these is a file that is run, where any other may be one that is being checked. */
const RUNS_NEXT =
  /^(?:(?:ba|z|da)?sh|source|\.|node|tsx|ts-node|python3?|ruby|perl|php|pwsh|bun|run|exec|-r|-c|-f|--(?:require|import|loader|config|test-reporter))$/;
const ONLY_READS = /^--(?:check|test)$/;
const MOST_SCRIPTS = 40;

/** The changes that alter what the checks run. Paths count from the repository's root, and `prefix` is where checks start. */
export async function runnerChanges(
  repository: Repository,
  { base, tree, prefix }: { base: string; tree: string; prefix: string },
  checks: readonly string[],
  changes: readonly TreeChange[],
): Promise<string[]> {
  if (checks.length === 0) return [];
  const reach = await reachOf(checks, (path) => repository.read(base, tidyPath(prefix, path)));
  const called = new Set([...reach.files].map((path) => tidyPath(prefix, path)));
  const verdicts = changes.map(async ({ path }) => {
    const name = posix.basename(path);
    const isRecipe = RECIPES.some(
      ([program, file]) => file.test(name) && [...reach.words].some((word) => program.test(word)),
    );
    if (called.has(path) || isRecipe || RUNNER_SETTINGS.test(name) || HOOK.test(path)) return true;
    const [, part] = PARTS.find(([file]) => file.test(name)) ?? [];
    if (!part && name !== "package.json") return false;
    const texts = await Promise.all([base, tree].map((each) => repository.read(each, path)));
    // A new package's own scripts can only add to what is checked.
    if (texts[0] === undefined && !part && posix.dirname(path) !== prefix) return false;
    const [before, after] = texts.map((text) =>
      JSON.stringify(part ? (text?.match(part) ?? []).map((each) => each.trim()) : bearing(text, reach.words)),
    );
    return before !== after;
  });
  const isChanged = await Promise.all(verdicts);
  return changes.filter((_, index) => isChanged[index]).map(({ path }) => path);
}

/** The scripts of a `package.json` that the checks name, with those that run around them, and the runners' settings. */
function bearing(text: string | undefined, words: ReadonlySet<string>): unknown[] {
  const scripts = Object.entries(scriptsOf(text)).filter(([name]) => isNamed(name, words));
  const manifest = manifestOf(text);
  return [scripts.sort(), MANIFEST_KEYS.map((key) => manifest[key])];
}

function isNamed(script: string, words: ReadonlySet<string>): boolean {
  const names = [script, script.replace(/^(?:pre|post)/, ""), `${script.split(":")[0]}:*`];
  return names.some((name) => words.has(name));
}

/** Every word of the checks and of what they call, and the files that they run. The `test` script always counts. */
async function reachOf(
  checks: readonly string[],
  read: (path: string) => Promise<string | undefined>,
): Promise<{ words: Set<string>; files: Set<string> }> {
  const [words, files] = [new Set(["test"]), new Set<string>()];
  const texts = new Set(checks);
  let scripts: Record<string, string> | undefined;
  for (const text of texts) {
    for (const command of text.split(/[\n;&|()]+/).map((each) =>
      each
        .replace(/["'@]/g, "")
        .split(/[\s=]+/)
        .filter(Boolean),
    )) {
      for (const word of command) words.add(word);
      for (const file of filesRunBy(command)) {
        if (files.has(file) || files.size === MOST_SCRIPTS) continue;
        files.add(file);
        const script = /\.(?:[cm]?[jt]s|py|rb|json)$/.test(file) ? undefined : await read(file);
        if (script) texts.add(script);
      }
    }
    if (words.has("make")) texts.add((await read("Makefile")) ?? "");
    if (!["npm", "pnpm", "yarn", "bun", "turbo", "--run"].some((runner) => words.has(runner))) continue;
    scripts ??= scriptsOf(await read("package.json"));
    for (const [name, body] of Object.entries(scripts)) if (isNamed(name, words)) texts.add(body);
  }
  return { words, files };
}

function filesRunBy(command: readonly string[]): string[] {
  let isNextRun = true;
  return command.flatMap((word, index) => {
    const isRun = isNextRun && !word.startsWith("-") && (index === 0 ? word.includes("/") : /[./]/.test(word));
    isNextRun = RUNS_NEXT.test(word) || (isNextRun && word.startsWith("-") && !ONLY_READS.test(word));
    return isRun && isWithin(".", tidyPath(word)) && word !== "." ? tidyPath(word) : [];
  });
}
