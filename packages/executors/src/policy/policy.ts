import type { Access } from "@stepwright/engine";
import type { Rules } from "../settings/settings.ts";
import { alwaysAsks, isAllowed, wordsIn } from "./commands.ts";
import type { PathCheck } from "./paths.ts";

/** Something that an executor wants to do. `other` is an agent's tool of which we know no more than its title. */
export type Deed =
  | { kind: "read" | "search" | "write" | "delete"; paths: readonly string[] }
  | { kind: "command"; command: string; paths?: readonly string[] }
  | { kind: "other" | "mode"; title: string; paths: readonly string[] };

export type Verdict = { is: "allowed" } | { is: "refused"; reason: string } | { is: "open"; remedy: string };

const ALLOWED: Verdict = { is: "allowed" };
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
    case "mode":
      return open();
    case "other":
      return rules.approval === "full" ? ALLOWED : open("set `policy.approval: full`");
    case "command":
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

/** Only what a command spells out can be seen here. */
async function leavesBounds(command: string, check: PathCheck): Promise<boolean> {
  for (const word of new Set(wordsIn(command))) {
    // JavaScript's names for the environment only look like the name of a secrets file.
    if (/^(?:process|import\.meta)\.env$/.test(word)) continue;
    // `~`, a variable or a pattern for hidden files could stand for any path.
    if (/^~|\$[{A-Za-z_]|(?:^|\/)\.[^/]*[*?[]/.test(word)) return true;
    const paths = [word, word.replace(/^-[A-Za-z]|^[^:/]*:(?!\/\/)/, "")].filter((path) => path !== "/dev/null");
    for (const path of paths) if (await check(path)) return true;
  }
  return false;
}
