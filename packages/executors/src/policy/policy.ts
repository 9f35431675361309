import type { Access } from "@stepwright/engine";
import { isMapping } from "@stepwright/parser";
import type { Rules } from "../settings/settings.ts";
import { alwaysAsks, isAllowed, wordsIn } from "./commands.ts";
import type { PathCheck } from "./paths.ts";

/**
 * Something that an executor wants to do. `other` is a tool of which we know no more than its title, and
 * `action` one that is known to change something elsewhere.
 */
export type Deed =
  | { kind: "read" | "search" | "write" | "delete"; paths: readonly string[] }
  | { kind: "command"; command: string; paths?: readonly string[] }
  | { kind: "other" | "action" | "mode"; title: string; paths: readonly string[]; isListed?: boolean };

export type Verdict = { is: "allowed" } | { is: "refused"; reason: string } | { is: "open"; remedy: string };

const IS_WINDOWS = process.platform === "win32";
const ALLOWED: Verdict = { is: "allowed" };
const PATH_FIELD = /^(?:(?:file|notebook|absolute|dir|old|new|move)_?path|path|cwd|workdir|source|destination)$/i;
/** `~`, a variable of any shell, or a pattern for hidden files could stand for any path. */
const ANY_PATH = /^~|\$[{A-Za-z_]|%[A-Za-z_]{3}[\w()]*(?::[^%]*)?%|%\w+%\/|![A-Za-z_]\w+!|(?:^|\/)\.[^/]*[*?[]/;
const ON_A_TERMINAL = "run in a terminal to be asked";

/** What the rules say of a deed. An `open` one is for the person to settle. */
export async function judge(deed: Deed, rules: Rules, check: PathCheck, access?: Access): Promise<Verdict> {
  const refused = (reason: string): Verdict => ({ is: "refused", reason });
  const open = (otherwise?: string): Verdict => ({
    is: "open",
    remedy: otherwise ? `${ON_A_TERMINAL}, or ${otherwise} in stepwright.yaml` : ON_A_TERMINAL,
  });
  if (access === "none") return refused("this task is to be done from its prompt alone");
  for (const path of deed.paths ?? []) {
    const fault = await check(path);
    if (fault) return refused(`${path} ${fault}`);
  }
  if (deed.kind === "search") return ALLOWED;
  if (deed.kind === "read") return deed.paths.length > 0 ? ALLOWED : open();
  if (access === "read") return refused("this task may only read");
  if (rules.filesystem === "read-only") return refused("the policy is read-only");
  if (rules.approval === "manual") return open("change `policy.approval`");

  switch (deed.kind) {
    case "write":
      return deed.paths.length > 0 ? ALLOWED : open();
    case "delete":
    case "action":
    case "mode":
      return open();
    case "other":
      if (rules.approval === "full" || deed.isListed) return ALLOWED;
      return open(deed.isListed === false ? "list the tool under its server's `allow`" : "set `policy.approval: full`");
    case "command":
      if (rules.checks?.includes(deed.command.trim())) return ALLOWED;
      if (alwaysAsks(deed.command, rules.alwaysAsk) || (await leavesBounds(deed.command, check))) return open();
      if (rules.approval === "full" || isAllowed(deed.command, rules.allow)) return ALLOWED;
      return open("list the command under `policy.allow`");
  }
}

/** As it reads after "wants to". */
export function describe(deed: Deed): string {
  if (deed.kind === "command") return `run: ${deed.command}`;
  if ("title" in deed) return `use: ${deed.title}`;
  return `${deed.kind} ${deed.paths.join(", ") || "files that it does not name"}`;
}

/** The paths among a tool's arguments, by the names that tools give them. */
export function pathsIn(input: unknown): string[] {
  const fields = isMapping(input) ? Object.entries(input) : [];
  return fields.flatMap(([name, value]) => (PATH_FIELD.test(name) && typeof value === "string" ? value : []));
}

/** Only what a command spells out can be seen here. */
async function leavesBounds(command: string, check: PathCheck): Promise<boolean> {
  for (const word of new Set(wordsIn(command).flat())) {
    // JavaScript's names for the environment only look like the name of a secrets file.
    if (/^(?:process|import\.meta)\.env$/.test(word)) continue;
    if (ANY_PATH.test(word) || (/^[A-Za-z]:\/(?!\/)/.test(word) && !IS_WINDOWS)) return true;
    // On Windows this is a switch, as in `dir /s`.
    if (IS_WINDOWS && /^\/(?:[A-Za-z?]{1,2}|[A-Za-z]:.*)$/.test(word)) continue;
    const paths = [word, word.replace(/^-[A-Za-z]|^[^:/]*:(?!\/\/)/, "")].filter(
      (path) => !/^(?:\/dev\/null|nul)$/i.test(path),
    );
    for (const path of paths) if (await check(path)) return true;
  }
  return false;
}
