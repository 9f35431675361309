import type { Capability } from "@stepwright/agents";
import type { WholePolicy } from "@stepwright/executors";
import { splitCommand } from "@stepwright/files";
import { splitLines } from "@stepwright/parser";
import { parseToml } from "@stepwright/project";
import { type MergedFile, type PolicyExport, type Read, replacedWarning } from "../policy-export.ts";
import { setTopKey } from "./toml.ts";

const CONFIG = ".codex/config.toml";
const RULES = ".codex/rules/stepwright.rules";
const IF_TRUSTED = "Codex reads .codex/ only in a project that you have told it to trust.";

/** The project's Codex settings with the policy added. A value of theirs that is as strict stays. */
export async function policyFor(policy: WholePolicy, read: Read): Promise<PolicyExport> {
  const isReadOnly = policy.filesystem === "read-only";
  const config: MergedFile = { file: CONFIG, text: (await read(CONFIG)) ?? "", losesText: false };
  const present = parseToml(config.text, CONFIG);
  const warnings: string[] = [];
  const hold = (key: string, value: string, stricter: string): void => {
    if (present[key] === value || present[key] === stricter) return;
    config.text = setTopKey(config.text, CONFIG, key, value);
    if (present[key] === undefined) return;
    config.losesText = true;
    warnings.push(replacedWarning(CONFIG, key, present[key], value));
  };

  // `never` refuses what `on-request` would ask about. Codex no longer starts with `untrusted`.
  hold("approval_policy", isReadOnly ? "never" : "on-request", "never");
  // A sandbox mode would switch the team's own permission profile off.
  const hasProfile = present.default_permissions !== undefined && present.sandbox_mode === undefined;
  if (!hasProfile)
    hold("sandbox_mode", isReadOnly || policy.approval === "manual" ? "read-only" : "workspace-write", "read-only");

  return {
    files: [config, rulesFile(policy, await read(RULES))],
    capabilities: capabilitiesOf(policy, hasProfile),
    warnings: [...warnings, IF_TRUSTED],
  };
}

function rulesFile(
  { builtIn, alwaysAsk }: WholePolicy,
  text = "# Commands that Stepwright's policy always asks about.\n",
): MergedFile {
  const present = splitLines(text);
  const rules = [...builtIn.alwaysAsk, ...builtIn.alwaysAskOnWindows, ...alwaysAsk].map((command) => {
    const words = splitCommand(command).map((word) => JSON.stringify(word));
    return `prefix_rule(pattern = [${words.join(", ")}], decision = "prompt")`;
  });
  const eol = text.includes("\r\n") ? "\r\n" : "\n";
  const added = [...new Set(rules)].filter((rule) => !present.includes(rule)).map((rule) => rule + eol);
  return {
    file: RULES,
    text: text + (added.length > 0 && /[^\n]$/.test(text) ? eol : "") + added.join(""),
    losesText: false,
  };
}

function capabilitiesOf({ filesystem, approval, allow }: WholePolicy, hasProfile: boolean): Capability[] {
  const sandbox =
    filesystem === "read-only"
      ? "Nothing is written, but commands run, and can read outside the project."
      : "Its sandbox keeps writes to the project and the temporary folder, but not reads.";
  const asking: Record<typeof approval, [Capability["outcome"], string]> = {
    manual: ["weakened", "A write asks, but a command that only reads does not."],
    guarded: ["weakened", "A command asks only if it has to leave the sandbox."],
    full: ["kept", "Commands run unasked, within the sandbox."],
  };
  const [outcome, note] = asking[approval];
  const byProfile = `Your permission profile decides, since a sandbox mode would switch it off.`;
  return [
    hasProfile
      ? { key: "filesystem", outcome: "dropped", note: byProfile }
      : { key: "filesystem", outcome: "weakened", note: sandbox },
    hasProfile ? { key: "approval", outcome: "dropped", note: byProfile } : { key: "approval", outcome, note },
    {
      key: "always_ask",
      outcome: "weakened",
      note: "A command must start with the words, so `git -C x push` is missed.",
    },
    {
      key: "protected",
      outcome: "dropped",
      note: "A sandbox mode hides no file: Codex can read `.env`. Only .git and .codex are kept from its writes.",
    },
    ...allow.map(
      (command): Capability => ({
        key: `allow.${command}`,
        outcome: "dropped",
        note: "A rule that allows it would also let it out of the sandbox.",
      }),
    ),
  ];
}
