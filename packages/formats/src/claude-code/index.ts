import type { Capability } from "@stepwright/agents";
import type { WholePolicy } from "@stepwright/executors";
import { JsonFile } from "../json/json-file.ts";
import { type PolicyExport, type Read, replacedWarning } from "../policy-export.ts";
import { commandRule, isGitignorable, pathRules, patternsFor } from "./rules.ts";

const FILE = ".claude/settings.json";
const MODE = ["permissions", "defaultMode"];
const [DENY, ASK, ALLOW] = [
  ["permissions", "deny"],
  ["permissions", "ask"],
  ["permissions", "allow"],
];
const CHANGING_TOOLS = ["Edit", "Write", "NotebookEdit", "Bash", "PowerShell"];
/** From the strictest. Any other, such as `bypassPermissions`, is looser than these. */
const MODES = ["plan", "dontAsk", "default", "acceptEdits"];

/** The project's Claude Code settings with the policy added. No rule of theirs is removed, and a stricter mode stays. */
export async function policyFor(policy: WholePolicy, read: Read): Promise<PolicyExport> {
  const settings = new JsonFile(FILE, (await read(FILE)) ?? "");
  const isReadOnly = policy.filesystem === "read-only";
  const isManual = policy.approval === "manual";

  const before = settings.get(MODE);
  const mode = isReadOnly ? "plan" : isManual ? "default" : "acceptEdits";
  const stays = MODES.slice(0, MODES.indexOf(mode) + 1).some((each) => each === before);
  if (!stays) settings.set(MODE, mode);
  const losesText = !stays && before !== undefined;

  const paths = protect(settings, policy);
  if (isReadOnly) settings.include(DENY, CHANGING_TOOLS);
  else if (isManual) settings.include(ASK, CHANGING_TOOLS);
  const { alwaysAsk, alwaysAskOnWindows } = policy.builtIn;
  settings.include(ASK, [
    ...[...alwaysAsk, ...policy.alwaysAsk].map((command) => commandRule(command)),
    ...[...alwaysAsk, ...alwaysAskOnWindows, ...policy.alwaysAsk].map((command) => commandRule(command, "PowerShell")),
  ]);
  const allowed = allow(settings, isReadOnly || isManual ? [] : policy.allow);

  return {
    files: [{ file: FILE, text: settings.text, losesText }],
    capabilities: [
      isReadOnly
        ? { key: "filesystem", outcome: "kept", note: "Edits and commands are denied." }
        : { key: "filesystem", outcome: "weakened", note: "A file outside the project is asked about, not refused." },
      approvalOf(policy, stays ? String(before) : mode),
      ...paths,
      {
        key: "always_ask",
        outcome: "weakened",
        note: "A command must start with the words, so `git -C x push` is missed.",
      },
      ...allowed,
    ],
    warnings: losesText ? [replacedWarning(FILE, MODE.join("."), before, mode)] : [],
  };
}

function approvalOf({ approval }: WholePolicy, mode: string): Capability {
  if (approval === "manual")
    return { key: "approval", outcome: "kept", note: `No edit or command is unasked (mode ${mode}).` };
  const note =
    approval === "full"
      ? `Commands still ask: an export never turns the questions off (mode ${mode}).`
      : `Commands ask, but for those that it takes for reading or editing, and those that you allow there (mode ${mode}).`;
  return { key: "approval", outcome: approval === "full" ? "dropped" : "weakened", note };
}

function protect(settings: JsonFile, policy: WholePolicy): Capability[] {
  const exceptions = pathRules(policy.builtIn.unprotected.flatMap(patternsFor).map((pattern) => `!${pattern}`));
  const present = settings.list(DENY);
  // An exception undoes every rule before it, the team's own too.
  const canExcept = !present.some((rule) => /^(?:Read|Edit)\(/.test(String(rule)));
  settings.include(DENY, [
    ...pathRules(policy.builtIn.protected.flatMap(patternsFor)),
    ...(canExcept ? exceptions : []),
    ...pathRules(policy.protected.filter(isGitignorable).flatMap(patternsFor)),
  ]);
  const samples = canExcept || present.includes(exceptions[0]) ? "" : " `.env.example` and its like are denied too.";
  return [
    {
      key: "protected",
      outcome: "weakened",
      note: `Its file tools are denied them; a script can still open one.${samples}`,
    },
    ...policy.protected
      .filter((glob) => !isGitignorable(glob))
      .map(
        (glob): Capability => ({
          key: `protected.${glob}`,
          outcome: "dropped",
          note: "No gitignore pattern says this.",
        }),
      ),
  ];
}

function allow(settings: JsonFile, commands: readonly string[]): Capability[] {
  // To the policy a star is a letter, and to Claude Code it is anything.
  const plain = commands.filter((command) => !command.includes("*"));
  settings.include(
    ALLOW,
    plain.map((command) => commandRule(command)),
  );
  return commands.map((command) =>
    plain.includes(command)
      ? { key: `allow.${command}`, outcome: "kept", note: "It runs unasked." }
      : { key: `allow.${command}`, outcome: "dropped", note: "Its * would allow more there." },
  );
}
