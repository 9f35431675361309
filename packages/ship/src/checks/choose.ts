import { tidyPath } from "@stepwright/files";
import type { Repository } from "@stepwright/git";
import { InputError, listSome } from "@stepwright/parser";
import type { Settings } from "@stepwright/project";
import type { ShipHost } from "../host.ts";
import type { Checkout, Paths } from "../plan/repository.ts";
import type { ShipChoices } from "../state.ts";
import { isInstalled } from "./command.ts";
import { findChecks, findSetup, scriptsOf, type TopFiles } from "./find.ts";
import { hasNoCode } from "./no-code.ts";

/** The commands that a run will start. */
export interface Commands {
  checks: string[];
  checksFrom: "flag" | "settings" | "found";
  setup: string[];
  findsSetup: boolean;
  notify: string | null;
  /** Those that are not on the command line, each as it reads after "asks to". */
  claims: string[];
}

const PROGRAM = /^\s*(?:\w+=\S*\s+)*([\w@+.-]+|\.\/[\w./-]+)(?=\s|$)/;
const SCRIPT = /^\s*(?:npm run|npm(?= test\b)|pnpm run|yarn run|bun run)\s+([\w:.-]+)\s*$/;

export async function chooseCommands(
  { repository, head }: Checkout,
  paths: Paths,
  choices: ShipChoices,
  settings: Settings,
  host: ShipHost,
): Promise<Commands> {
  if ([...(choices.checks ?? []), ...(choices.setup ?? [])].some((command) => command.trim() === "")) {
    throw new InputError("usage", "A command is empty; give one such as --check 'npm test'.");
  }
  const top = await topFiles(repository, head, paths);
  const choose = async (
    key: "checks" | "setup",
    find: (top: TopFiles) => Promise<string[]>,
  ): Promise<[string[], Commands["checksFrom"]]> => {
    const typed = choices[key] ?? [];
    if (typed.length > 0) return [typed, "flag"];
    return settings.keys.includes(key) ? [settings.list(key), "settings"] : [await find(top), "found"];
  };
  const [checks, checksFrom] = await choose("checks", findChecks);
  const [setup, setupFrom] = await choose("setup", async (files) => (checks.length > 0 ? findSetup(files) : []));
  const notify = settings.text("notify") ?? null;
  const isNew = setup.length === 0 && checks.length > 0 && (await hasNoCode(repository, head, paths));
  // The set-up may well be what installs a check's program.
  for (const check of setup.length > 0 ? checks.filter((each) => SCRIPT.test(each)) : checks) {
    await requireCheck(
      check,
      isNew ? undefined : top,
      async (path) => isNew || (await repository.resolve(`${head}:${tidyPath(paths.prefix, path)}`)) !== undefined,
      host,
    );
  }
  const claims = claimsTo(checksFrom === "flag" ? [] : checks, setupFrom === "flag" ? [] : setup, notify);
  const findsSetup = isNew && setupFrom === "found";
  if (findsSetup) claims.push("install the packages that its stories bring, as with `npm ci`");
  return { checks, checksFrom, setup, findsSetup, notify, claims };
}

export function claimsTo(checks: readonly string[], setup: readonly string[], notify: string | null): string[] {
  return [
    ...setup.map((command) => `set worktrees up with \`${command}\``),
    ...checks.map((command) => `check stories with \`${command}\``),
    ...(notify ? [`send notices to \`${notify}\``] : []),
  ];
}

export async function topFiles(repository: Repository, commit: string, { prefix }: Paths): Promise<TopFiles> {
  const listing = await repository.attempt([
    "ls-tree",
    "-z",
    "--name-only",
    `${commit}:${prefix === "." ? "" : prefix}`,
  ]);
  const names = listing.stdout.split("\0").filter(Boolean);
  return {
    names,
    read: async (name) => (names.includes(name) ? repository.read(commit, tidyPath(prefix, name)) : undefined),
  };
}

/** Only a plain command can be judged unseen. Any other shows its fault on the untouched base. */
async function requireCheck(
  check: string,
  top: TopFiles | undefined,
  isCommitted: (path: string) => Promise<boolean>,
  { environment }: ShipHost,
): Promise<void> {
  const refuse = (fault: string): InputError =>
    new InputError("no-such-check", `The check \`${check}\` cannot run: ${fault}, or give another with --check.`);
  const program = PROGRAM.exec(check)?.[1] ?? "";
  if (program.startsWith("./")) {
    if (!(await isCommitted(program))) throw refuse(`${program} is not in HEAD; commit it`);
  } else if (program && !(await isInstalled(program, environment)))
    throw refuse(`${program} is not installed; install it`);
  // A new project gets its scripts from its first story.
  if (!top) return;
  const script = SCRIPT.exec(check)?.[1];
  const known = Object.keys(scriptsOf(await top.read("package.json")));
  if (script && !known.includes(script)) {
    throw refuse(
      `the committed package.json has ${known.length > 0 ? `only ${listSome(known, 8)}` : "no scripts"}; add ${script}`,
    );
  }
}
