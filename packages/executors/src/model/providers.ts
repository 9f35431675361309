import type { Environment } from "@stepwright/secrets";

export const PROTOCOLS = ["openai", "openai-responses", "anthropic", "google"] as const;
export type Protocol = (typeof PROTOCOLS)[number];
export const OPENAI = "https://api.openai.com/v1";

/** What a model takes. It starts from the settings, and is corrected by what the provider refuses. */
export interface Abilities {
  takesTools: boolean;
  takesReasoning: boolean;
  /** The tokens of a prompt and its reply together. */
  window: number | undefined;
  /** The length of reply to ask for, where the settings give none. */
  outputTokens: number | undefined;
}

/** What holds for a provider unless the settings say otherwise. */
export interface Defaults {
  url?: string;
  urlVariable?: string;
  keyVariable?: string;
  protocol?: Protocol;
}

export function defaultsOf(provider: string, environment: Environment): Defaults {
  const firstSet = (...names: string[]): string | undefined => names.find((name) => environment[name]) ?? names[0];
  const { ANTHROPIC_BASE_URL, OPENAI_BASE_URL, OLLAMA_HOST } = environment;
  switch (provider) {
    case "anthropic":
      return {
        url: ANTHROPIC_BASE_URL || "https://api.anthropic.com",
        urlVariable: "ANTHROPIC_BASE_URL",
        keyVariable: firstSet("ANTHROPIC_API_KEY", "ANTHROPIC_AUTH_TOKEN"),
        protocol: "anthropic",
      };
    case "openai":
      return { url: OPENAI_BASE_URL || OPENAI, urlVariable: "OPENAI_BASE_URL", keyVariable: "OPENAI_API_KEY" };
    case "ollama":
      return { url: ollamaUrl(OLLAMA_HOST ?? ""), urlVariable: "OLLAMA_HOST" };
    case "google":
      return {
        url: "https://generativelanguage.googleapis.com/v1beta",
        keyVariable: firstSet("GEMINI_API_KEY", "GOOGLE_API_KEY", "GOOGLE_GENERATIVE_AI_API_KEY"),
        protocol: "google",
      };
    case "groq":
      return { url: "https://api.groq.com/openai/v1", keyVariable: "GROQ_API_KEY" };
    case "cerebras":
      return { url: "https://api.cerebras.ai/v1", keyVariable: "CEREBRAS_API_KEY" };
    default:
      return {};
  }
}

/** Ollama's server reads the same variable for where to listen, so "every address" and "none" both mean this machine. */
export function ollamaUrl(given: string): string {
  const text = given.trim().replace(/^["']|["']$/g, "");
  if (text === "ollama.com") return "https://ollama.com";
  const [, scheme, place = "", path = ""] = /^(\w+:\/\/)?([^/]*)(.*)$/s.exec(text) ?? [];
  const isBareIpv6 = /^[\da-f]*:[\da-f]*:[\da-f:]*$/i.test(place);
  const [, name = "", port] = isBareIpv6 ? ["", `[${place}]`] : (/^(.*?)(:\d+)?$/s.exec(place) ?? []);
  const host = name === "" || name === "0.0.0.0" ? "127.0.0.1" : name === "[::]" ? "[::1]" : name;
  return `${scheme ?? "http://"}${host}${port ?? (scheme ? "" : ":11434")}${path}`;
}
