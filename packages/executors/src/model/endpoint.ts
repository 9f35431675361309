import { unescape as decoded } from "node:querystring";
import { InputError } from "@stepwright/parser";
import type { Settings } from "@stepwright/project";
import type { Environment } from "@stepwright/secrets";
import type { LanguageModel } from "ai";
import type { ModelTarget } from "../settings/settings.ts";
import type { Surroundings } from "../surroundings.ts";

const PROTOCOLS = ["openai", "openai-responses", "anthropic"] as const;
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const OPENAI = "https://api.openai.com/v1";

/** A model, ready to be called. */
export interface Endpoint {
  name: string;
  model: LanguageModel;
  protocol: (typeof PROTOCOLS)[number];
  /** For messages: where it is, and where its key and address come from. */
  origin: string;
  keySource: string;
  urlSource: string;
  takesTools: boolean;
}

interface Defaults {
  url?: string;
  urlVariable?: string;
  keyVariable?: string;
}

function defaultsOf(provider: string, environment: Environment): Defaults {
  const { ANTHROPIC_BASE_URL, ANTHROPIC_API_KEY, ANTHROPIC_AUTH_TOKEN, OPENAI_BASE_URL, OLLAMA_HOST } = environment;
  switch (provider) {
    case "anthropic":
      return {
        url: ANTHROPIC_BASE_URL || "https://api.anthropic.com",
        urlVariable: "ANTHROPIC_BASE_URL",
        keyVariable: ANTHROPIC_AUTH_TOKEN && !ANTHROPIC_API_KEY ? "ANTHROPIC_AUTH_TOKEN" : "ANTHROPIC_API_KEY",
      };
    case "openai":
      return { url: OPENAI_BASE_URL || OPENAI, urlVariable: "OPENAI_BASE_URL", keyVariable: "OPENAI_API_KEY" };
    case "ollama": {
      const host = OLLAMA_HOST || "127.0.0.1";
      const url = host.includes("://") ? host : `http://${host}${/:\d+\/?$/.test(host) ? "" : ":11434"}`;
      return { url, urlVariable: "OLLAMA_HOST" };
    }
    default:
      return {};
  }
}

/** Loads that one provider's client. A provider from the settings gets no key but the one that they name. */
export async function openEndpoint(
  { provider, model }: ModelTarget,
  settings: Settings,
  { environment, secrets }: Surroundings,
): Promise<Endpoint> {
  const name = `${provider}/${model}`;
  const entry = settings.section("providers").section(provider);
  const { url: usualUrl, urlVariable, keyVariable } = defaultsOf(provider, environment);
  const setting = (key: string): string => `\`providers.${provider}.${key}\` in stepwright.yaml`;
  const [ownUrl, ownKey] = [entry.text("base_url"), entry.text("api_key")];
  const urlSource = (!ownUrl && urlVariable) || setting("base_url");
  const keySource = (!ownKey && keyVariable) || setting("api_key");

  const address = ownUrl ?? usualUrl ?? "";
  if (!/^https?:\/\//.test(address) || !URL.canParse(address)) {
    throw new InputError("bad-settings", `${name} has no usable address; set ${urlSource} to an http(s) URL.`);
  }
  const apiKey = (ownKey ?? (keyVariable && environment[keyVariable]))?.trim() || undefined;
  if (keyVariable && !apiKey) throw new InputError("missing-key", `${name} needs a key; set ${keyVariable}.`);
  if (apiKey && /[^ -~]/.test(apiKey))
    throw new InputError("missing-key", `The key for ${name} holds characters that no key has; correct ${keySource}.`);

  const url = new URL(address);
  const listed = entry.section("headers");
  const headers = Object.fromEntries(listed.keys.map((key) => [key.toLowerCase(), listed.text(key) ?? ""]));
  const unsendable = listed.keys.find(
    (key) => !HEADER_NAME.test(key) || /[^\t -~\xa0-\xff]/.test(listed.text(key)?.trim() ?? ""),
  );
  if (unsendable) throw listed.refuse(unsendable, "holds characters that no HTTP header has; remove them");
  // fetch refuses a URL with credentials in it, and quotes the URL as it does.
  const login = url.username && `${decoded(url.username)}:${decoded(url.password)}`;
  if (login) headers.authorization = `Basic ${Buffer.from(login).toString("base64")}`;
  const sent = Object.entries(headers).filter(([key]) => /auth|key|token|secret/.test(key));
  const hidden = [apiKey, decoded(url.password), ...sent.map(([, value]) => value.replace(/^\w+ /, ""))];
  for (const value of hidden) if (value) secrets.add(value);

  const usual = url.href.startsWith(OPENAI) ? "openai-responses" : "openai";
  const protocol = entry.choice("protocol", PROTOCOLS) ?? (provider === "anthropic" ? "anthropic" : usual);
  const path = url.pathname.replace(/\/$/, "");
  // Anthropic's and Ollama's own clients take the address without the version.
  const lacksVersion = (protocol === "anthropic" || provider === "ollama") && !/\/v\d+$/.test(path);
  // The clients append their own paths, which a query has to follow.
  const withQuery: typeof fetch = (target, options) => fetch(`${target}${url.search}`, options);
  const client = { baseURL: `${url.origin}${path}${lacksVersion ? "/v1" : ""}`, headers, fetch: withQuery };

  const load = async (): Promise<LanguageModel> => {
    // An empty key keeps these two clients from looking for one in the environment.
    if (protocol === "anthropic") {
      const key = keySource === "ANTHROPIC_AUTH_TOKEN" ? { authToken: apiKey } : { apiKey: apiKey ?? "" };
      return (await import("@ai-sdk/anthropic")).createAnthropic({ ...client, ...key })(model);
    }
    if (protocol === "openai-responses" || provider === "openai") {
      const openai = (await import("@ai-sdk/openai")).createOpenAI({ ...client, apiKey: apiKey ?? "" });
      return protocol === "openai" ? openai.chat(model) : openai.responses(model);
    }
    const { createOpenAICompatible } = await import("@ai-sdk/openai-compatible");
    return createOpenAICompatible({ ...client, name: "compatible", apiKey, includeUsage: true })(model);
  };
  const takesTools = entry.choice("tools", ["true", "false"]) !== "false";
  return { name, model: await load(), protocol, origin: url.origin, keySource, urlSource, takesTools };
}
