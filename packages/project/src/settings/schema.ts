export const SETTINGS_FILE = "stepwright.yaml";
export const SETTINGS_VERSION = 1;

export interface Setting {
  /** The keys of its mapping. Any other is refused: a misspelt rule must not pass for none. */
  keys?: readonly string[];
  /** The same for each of its entries, where the team names them. */
  entryKeys?: readonly string[];
  /** It may take a secret from the environment. Other values are shown and stored. */
  holdsSecrets?: boolean;
  /** Doing without it would be unsafe or costly, so a key that is nearly its name is refused. */
  isGuarded?: boolean;
}

/** All that `stepwright.yaml` can hold. docs/settings.md says what each means. */
export const SCHEMA: Readonly<Record<string, Setting>> = {
  version: {},
  config: {},
  workflows: {},
  store: { holdsSecrets: true },
  executor: { isGuarded: true },
  fallback: { isGuarded: true },
  providers: {
    entryKeys: ["base_url", "api_key", "protocol", "headers", "tools", "context_window"],
    holdsSecrets: true,
    isGuarded: true,
  },
  acp: { entryKeys: ["command", "env", "mode"], holdsSecrets: true },
  mcp_servers: {
    entryKeys: ["command", "args", "env", "url", "headers", "allow"],
    holdsSecrets: true,
    isGuarded: true,
  },
  policy: { keys: ["filesystem", "approval", "protected", "always_ask", "allow"], isGuarded: true },
  limits: {
    keys: ["turns", "tokens", "timeout", "retries", "output_tokens", "story_tokens", "story_time", "run_time"],
    isGuarded: true,
  },
  checks: { isGuarded: true },
  setup: {},
  notify: {},
  ship: {
    keys: [
      ...["story_executor", "build_executor", "review_executor", "with", "parallel", "attempts", "rounds", "reviewers"],
      ...["commit_subject", "repository", "worktrees"],
    ],
  },
};

/** The keys that the mapping at this path may have, unless they are free. */
export function keysAt([top = "", ...below]: readonly string[]): readonly string[] | undefined {
  return [SCHEMA[top]?.keys, SCHEMA[top]?.entryKeys][below.length];
}
