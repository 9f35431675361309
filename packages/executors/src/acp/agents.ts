import type { Settings } from "@stepwright/project";
import type { Environment } from "@stepwright/secrets";
import { withoutModelKeys } from "../child.ts";
import { commandOf, variablesOf } from "../settings/entries.ts";
import type { Surroundings } from "../surroundings.ts";

/** How to start an agent. */
export interface Launch {
  command: string[];
  environment: Environment;
  /** More of it, for a task that may see nothing but its prompt. */
  blindfold: Environment;
  /** The mode in which it asks before it acts. */
  mode: string;
  /** What to do when its command is missing. */
  remedy: string;
}

interface KnownAgent {
  command: string[];
  npm: string;
  /** The Node that it needs, where that is newer than ours. On an older one npm takes an old release, and says nothing. */
  node?: number;
  /** The model keys that it needs. */
  keys: RegExp;
  mode?: string;
  environment?: Environment;
  blindfold?: Environment;
}

const KNOWN: Record<string, KnownAgent> = {
  claude: {
    command: ["claude-agent-acp"],
    npm: "@agentclientprotocol/claude-agent-acp",
    node: 22,
    keys: /^(?:ANTHROPIC|CLAUDE)_|BEDROCK$/,
  },
  codex: {
    command: ["codex-acp"],
    npm: "@agentclientprotocol/codex-acp",
    keys: /^(?:OPENAI|CODEX)_/,
    mode: "read-only",
  },
  gemini: { command: ["gemini", "--acp"], npm: "@google/gemini-cli", keys: /^(?:GEMINI|GOOGLE)_/ },
  opencode: {
    command: ["opencode", "acp"],
    npm: "opencode-ai",
    // It may be set up for any provider.
    keys: /./,
    // Left to itself, it asks for next to nothing.
    environment: opencodePermission("ask"),
    blindfold: opencodePermission("deny", { "*": "deny" }),
  },
};

/** Each kind is named, so that a rule for it in opencode's own config does not win. */
function opencodePermission(rule: "ask" | "deny", others = {}): Environment {
  const kinds = { read: rule, edit: rule, bash: rule, webfetch: rule, external_directory: rule };
  // What its subagents ask never reaches the client, so they would wait until the time-out.
  return { OPENCODE_PERMISSION: JSON.stringify({ ...others, ...kinds, task: "deny" }) };
}

export function launchOf(
  agent: string,
  settings: Settings,
  { environment, secrets }: Surroundings,
  keyVariables: readonly string[] = [],
): Launch {
  const known = Object.hasOwn(KNOWN, agent) ? KNOWN[agent] : undefined;
  const entry = settings.section("acp").section(agent);
  const own = commandOf(entry);
  const command = own.length > 0 ? own : known?.command;
  if (!command) throw entry.refuse("command", "is missing; give the command that starts this agent");

  return {
    command,
    environment: {
      ...known?.environment,
      ...withoutModelKeys(environment, keyVariables, known?.keys),
      ...variablesOf(entry, secrets),
    },
    blindfold: known?.blindfold ?? {},
    mode: entry.text("mode") ?? known?.mode ?? "default",
    remedy:
      known && own.length === 0
        ? `install it with \`npm install -g ${known.npm}\`${known.node ? ` on Node ${known.node} or later` : ""}`
        : `install it or correct \`acp.${agent}.command\` in stepwright.yaml`,
  };
}
