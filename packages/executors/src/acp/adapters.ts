import type { AuthMethod, InitializeResponse } from "@agentclientprotocol/sdk";
import type { Environment } from "@stepwright/secrets";

/** Where an agent departs from the protocol. It is known by the name that it gives, whatever command started it. */
export interface Habits {
  /** It reports a failed turn as a last piece of text, and ends the turn as usual. */
  failsInText?: boolean;
  /** It reads a file before it writes it, and takes "not found" for a fault, so a missing file has to read as empty. */
  readsBeforeWriting?: boolean;
  warning?: string;
}

/** The last release of Claude's adapter that npm installs on Node 20. */
const LAST_ON_NODE_20 = /^0\.[1-4]?\d\./;
/** The variables that a way to sign in takes its key from. */
const KEYS: Record<string, string[]> = { "api-key": ["CODEX_API_KEY", "OPENAI_API_KEY"] };

export function habitsOf({ agentInfo }: InitializeResponse): Habits {
  const { name = "", version = "" } = agentInfo ?? {};
  if (name === "@agentclientprotocol/codex-acp") return { failsInText: true };
  if (name === "gemini-cli") return { readsBeforeWriting: true };
  if (name !== "@agentclientprotocol/claude-agent-acp" || !LAST_ON_NODE_20.test(version)) return {};
  return {
    warning: `claude-agent-acp ${version} is old, as npm installs it on Node 20; on Node 22 or later, run \`npm install -g ${name}\`.`,
  };
}

/** The way to sign in that needs no more than a key which the agent has been given. */
export function keyMethodOf(
  { authMethods = [] }: InitializeResponse,
  environment: Environment,
): AuthMethod | undefined {
  return authMethods.find(({ id }) => Object.hasOwn(KEYS, id) && KEYS[id]?.some((name) => environment[name]));
}
