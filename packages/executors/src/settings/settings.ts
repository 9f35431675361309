import { closestName, InputError, isMapping } from "@stepwright/parser";
import type { Settings } from "@stepwright/project";
import type { DefinedModel, Definitions } from "../defined/definitions.ts";

/** These keep their key from the environment when the settings give them another address. */
export const KEY_FOLLOWS = ["anthropic", "openai", "ollama"];
const PROVIDERS = [...KEY_FOLLOWS, "google", "groq", "cerebras"];
export const AGENTS = ["claude", "codex", "gemini", "opencode"];
const MODEL_NAME = /^([^/]+)\/(\S+)$/;
const MODEL_FAMILIES: [RegExp, string][] = [
  [/^claude-/, "anthropic"],
  [/^(?:gpt-|o\d)/, "openai"],
  [/^gemini-/, "google"],
];

export interface Rules {
  filesystem: "read-only" | "workspace-write";
  approval: "manual" | "guarded" | "full";
  /** These two add to the built-in lists. */
  protected: string[];
  alwaysAsk: string[];
  allow: string[];
  /** Commands that the request itself names, and that code runs anyway. */
  checks?: readonly string[] | undefined;
}

export interface Limits {
  turns: number;
  tokens: number;
  /** In seconds. */
  timeout: number;
  retries: number;
  outputTokens: number | undefined;
}

export interface ModelTarget {
  kind: "model";
  provider: string;
  model: string;
  /** Takes the place of the provider's entry in the settings. */
  defined?: DefinedModel;
}

/** What an executor's name means. */
export type Target = ModelTarget | { kind: "agent"; agent: string };

export function rulesOf(settings: Settings): Rules {
  settings.refuseNearMisses();
  const policy = settings.section("policy");
  return {
    filesystem: policy.choice("filesystem", ["read-only", "workspace-write"]) ?? "workspace-write",
    approval: policy.choice("approval", ["manual", "guarded", "full"]) ?? "guarded",
    protected: policy.list("protected"),
    alwaysAsk: policy.list("always_ask"),
    allow: policy.list("allow"),
  };
}

export function limitsOf(settings: Settings): Limits {
  const limits = settings.section("limits");
  return {
    turns: limits.number("turns", 1) ?? 60,
    tokens: limits.number("tokens", 1) ?? 10_000_000,
    timeout: limits.number("timeout", 1, 604_800) ?? 1800,
    retries: limits.number("retries", 0, 100) ?? 3,
    outputTokens: limits.number("output_tokens", 1),
  };
}

export function targetOf(name: string, settings: Settings, { models }: Definitions): Target {
  const defined = models.get(name)?.();
  if (defined) return targetFor(defined);
  const refuse = (message: string): InputError => new InputError("unknown-executor", message);
  const [, agent] = /^acp:(.*)$/s.exec(name) ?? [];
  if (agent !== undefined) {
    const known = agentsOf(settings);
    if (known.includes(agent)) return { kind: "agent", agent };
    throw refuse(
      `There is no coding agent "${agent}"; use one of ${known.join(", ")}, or name its command under \`acp\` in stepwright.yaml.`,
    );
  }

  const [, provider, model] = MODEL_NAME.exec(name) ?? [];
  if (!provider || !model) {
    const meant = likelyMeant(name, settings) ?? closestName(name, [...models.keys()]);
    const remedy = meant ? `did you mean ${meant}?` : "use none, host, provider/model or acp:name.";
    throw refuse(`There is no executor "${name}"; ${remedy}`);
  }
  const known = providersOf(settings);
  if (known.includes(provider)) return { kind: "model", provider, model };
  throw refuse(
    `There is no provider "${provider}"; use one of ${known.join(", ")}, or name its endpoint under \`providers\` in stepwright.yaml.`,
  );
}

export function fallbackOf(settings: Settings, { models }: Definitions): ModelTarget | undefined {
  const name = settings.text("fallback");
  if (!name) return undefined;
  const defined = models.get(name)?.();
  if (defined) return targetFor(defined);
  const [, provider = "", model] = MODEL_NAME.exec(name) ?? [];
  const known = providersOf(settings);
  if (model && known.includes(provider)) return { kind: "model", provider, model };
  throw settings.refuse("fallback", `must be a model; write provider/model, with one of ${known.join(", ")}`);
}

function targetFor(defined: DefinedModel): ModelTarget {
  return { kind: "model", provider: defined.provider, model: defined.model, defined };
}

/** The full name for an agent, a provider or a model that was named by itself. */
function likelyMeant(name: string, settings: Settings): string | undefined {
  const bare = name.toLowerCase().replace(/[-_ ]?(?:code|cli)$|\/$/, "");
  const agent = agentsOf(settings).find((known) => known === name || known === bare);
  if (agent) return `acp:${agent}`;
  if (providersOf(settings).includes(bare)) return `${bare}/MODEL, with a model's name`;
  const [, provider] = MODEL_FAMILIES.find(([family]) => family.test(name)) ?? [];
  if (provider) return `${provider}/${name}`;
  return closestName(name, ["none", "host", ...agentsOf(settings).map((known) => `acp:${known}`)]);
}

export function agentsOf(settings: Settings): string[] {
  return [...new Set([...AGENTS, ...settings.section("acp").keys])];
}

export function providersOf(settings: Settings): string[] {
  return [...new Set([...PROVIDERS, ...settings.section("providers").keys])];
}

/** The variables from which the settings' providers and MCP servers take their keys. */
export function keyVariablesOf(settings: Settings): string[] {
  const entries = ["providers", "mcp_servers"]
    .flatMap((key) => Object.values(settings.section(key).raw))
    .filter(isMapping);
  const keys = JSON.stringify(entries.map(({ api_key, headers }) => [api_key, headers]));
  return Array.from(keys.matchAll(/\$\{(\w+)/g), ([, name = ""]) => name);
}
