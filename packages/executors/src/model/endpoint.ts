import { InputError } from "@stepwright/parser";
import type { Settings } from "@stepwright/project";
import type { LanguageModel } from "ai";
import type { Sampling } from "../defined/definitions.ts";
import { fetchIn } from "../network.ts";
import { isWebAddress } from "../settings/entries.ts";
import type { ModelTarget } from "../settings/settings.ts";
import type { Surroundings } from "../surroundings.ts";
import { accountInSettings, accountOfDefined } from "./account.ts";
import { ollamaWindow } from "./ollama.ts";
import { type Abilities, OPENAI, type Protocol } from "./providers.ts";

/** Anthropic's protocol demands a limit, and its client gives a model that it does not know 4,096. */
const USUAL_OUTPUT = 32_000;

/** A model, ready to be called. */
export interface Endpoint {
  name: string;
  model: LanguageModel;
  protocol: Protocol;
  abilities: Abilities;
  sampling: Sampling;
  /** The longest reply that it is known to give. */
  mostOutputTokens: number | undefined;
  isOllama: boolean;
  /** Where the server can be asked for the window. */
  askWindow?: ((signal: AbortSignal) => Promise<number | undefined>) | undefined;
  /** For messages: where it is, where its key and address come from, and how it gets a larger window. */
  origin: string;
  keySource: string;
  urlSource: string;
  windowRemedy: string;
}

/** Loads that one provider's client. */
export async function openEndpoint(
  { provider, model, defined }: ModelTarget,
  settings: Settings,
  surroundings: Surroundings,
): Promise<Endpoint> {
  const { environment, secrets } = surroundings;
  const name = defined?.id ?? `${provider}/${model}`;
  const account = defined
    ? accountOfDefined(defined, surroundings)
    : accountInSettings(provider, settings, surroundings);
  const { address, urlSource, keySource, keyVariable } = account;
  if (!isWebAddress(address))
    throw new InputError("bad-settings", `${name} has no usable address; set ${urlSource} to an http(s) URL.`);
  const apiKey = account.key?.trim() || undefined;
  if (keyVariable && !apiKey) throw new InputError("missing-key", `${name} needs a key; set ${keyVariable}.`);
  if (apiKey && /[^ -~]/.test(apiKey))
    throw new InputError("missing-key", `The key for ${name} holds characters that no key has; correct ${keySource}.`);
  if (apiKey) secrets.add(apiKey);

  const url = new URL(address);
  const headers = account.headersFor(url);
  const protocol = account.protocol ?? (url.href.startsWith(OPENAI) ? "openai-responses" : "openai");
  const isOllama = provider === "ollama" || url.port === "11434";
  const base = url.origin + url.pathname.replace(/\/$/, "");
  // Anthropic's and Ollama's own clients take the address without the version.
  const lacksVersion = (protocol === "anthropic" || provider === "ollama") && !/\/v\d+$/.test(base);
  const send = fetchIn(environment);
  // The clients append their own paths, which a query has to follow.
  const withQuery: typeof fetch = (target, options) =>
    send(`${target}${String(target).includes("?") ? url.search.replace("?", "&") : url.search}`, options);
  const client = { baseURL: `${base}${lacksVersion ? "/v1" : ""}`, headers, fetch: withQuery };
  const abilities: Abilities = {
    takesTools: account.takesTools,
    takesReasoning: true,
    window: account.window,
    outputTokens:
      defined?.outputTokens ?? (protocol === "anthropic" && !model.includes("claude-") ? USUAL_OUTPUT : undefined),
  };

  const load = async (): Promise<LanguageModel> => {
    // An empty key keeps these clients from looking for one in the environment.
    const keyed = { ...client, apiKey: apiKey ?? "" };
    if (protocol === "anthropic") {
      const options = keySource === "ANTHROPIC_AUTH_TOKEN" ? { ...client, authToken: apiKey } : keyed;
      return (await import("@ai-sdk/anthropic")).createAnthropic(options)(model);
    }
    if (protocol === "google") return (await import("@ai-sdk/google")).createGoogleGenerativeAI(keyed)(model);
    if (protocol === "openai-responses") return (await import("@ai-sdk/openai")).createOpenAI(keyed).responses(model);
    // OpenAI's own client drops the thought signatures that Gemini demands back.
    if (provider === "openai" && !/\bgemini\b/i.test(model))
      return (await import("@ai-sdk/openai")).createOpenAI(keyed).chat(model);
    return (await import("./compatible.ts")).compatibleModel(model, { ...client, apiKey }, abilities);
  };
  const askOllama = (path: string, options: RequestInit): Promise<Response> =>
    withQuery(base.replace(/\/v\d+$/, "") + path, {
      ...options,
      headers: { ...(apiKey && { authorization: `Bearer ${apiKey}` }), ...headers },
    });
  return {
    name,
    model: await load(),
    protocol,
    abilities,
    sampling: defined?.sampling ?? {},
    mostOutputTokens: defined?.mostOutputTokens,
    isOllama,
    askWindow: isOllama ? (signal) => ollamaWindow(model, askOllama, signal) : undefined,
    origin: url.origin,
    keySource,
    urlSource,
    windowRemedy: isOllama
      ? "start Ollama with a larger context (its `num_ctx`), such as OLLAMA_CONTEXT_LENGTH=65536"
      : `give its server a larger context, set ${account.windowSource} to what it has, or pick another --executor`,
  };
}
