import type { Settings } from "@stepwright/project";
import type { DefinedModel } from "../defined/definitions.ts";
import { headersOf } from "../settings/entries.ts";
import { KEY_FOLLOWS } from "../settings/settings.ts";
import type { Surroundings } from "../surroundings.ts";
import { defaultsOf, ollamaUrl, PROTOCOLS, type Protocol } from "./providers.ts";

/** What a project says of a model's provider. Each source is where the person can correct that value. */
export interface Account {
  address: string;
  urlSource: string;
  key: string | undefined;
  keySource: string;
  /** Set where there must be a key. */
  keyVariable: string | undefined;
  protocol: Protocol | undefined;
  takesTools: boolean;
  window: number | undefined;
  windowSource: string;
  headersFor(url: URL): Record<string, string>;
}

/** A provider from the settings gets no key but the one that they name. */
export function accountInSettings(
  provider: string,
  settings: Settings,
  { environment, secrets }: Surroundings,
): Account {
  const entry = settings.section("providers").section(provider);
  const setting = (key: string): string => `\`providers.${provider}.${key}\` in stepwright.yaml`;
  const [ownUrl, ownKey] = [entry.text("base_url"), entry.text("api_key")];
  const defaults = ownUrl && !KEY_FOLLOWS.includes(provider) ? {} : defaultsOf(provider, environment);
  const { urlVariable, keyVariable } = defaults;
  return {
    address: ownUrl ?? defaults.url ?? "",
    urlSource: (!ownUrl && urlVariable) || setting("base_url"),
    key: ownKey ?? (keyVariable && environment[keyVariable]),
    keySource: (!ownKey && keyVariable) || setting("api_key"),
    keyVariable,
    protocol: entry.choice("protocol", PROTOCOLS) ?? defaults.protocol,
    takesTools: entry.choice("tools", ["true", "false"]) !== "false",
    window: entry.number("context_window", 1024),
    windowSource: setting("context_window"),
    headersFor: (url) => headersOf(entry, url, secrets),
  };
}

export function accountOfDefined(defined: DefinedModel, { environment }: Surroundings): Account {
  const { provider, file, keyVariable, takesTools, window } = defined;
  const defaults = defaultsOf(provider, environment);
  const ownUrl = defined.url && provider === "ollama" ? ollamaUrl(defined.url) : defined.url;
  return {
    address: ownUrl ?? defaults.url ?? "",
    urlSource: (!ownUrl && defaults.urlVariable) || `the address in ${file}`,
    key: keyVariable && environment[keyVariable],
    keySource: keyVariable ?? `the credentials in ${file}`,
    keyVariable,
    protocol: defaults.protocol,
    takesTools,
    window,
    windowSource: `the context window in ${file}`,
    headersFor: () => ({}),
  };
}
