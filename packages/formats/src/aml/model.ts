import type { KeyPath } from "@stepwright/agents";
import type { DefinedModel } from "@stepwright/executors";
import type { Definition } from "../definition.ts";
import { keyVariableAt } from "./credentials.ts";
import { type AmlDocument, addressAt, refuse, requiredChoice, runWarnings, textsAt } from "./document.ts";

const BUILT_IN = ["anthropic", "openai", "ollama"];
/** These speak Chat Completions, at an address that the definition has to give. */
const COMPATIBLE = ["litellm", "mistral", "llamaapi"];
const TYPES = [...BUILT_IN, ...COMPATIBLE, "bedrock", "writer", "custom"];
const CONFIG = ["provider", "config"];

/** What is wrong is noted in the document, and the result is then not to be used. */
export function readModel(document: AmlDocument): DefinedModel {
  const { id, fields } = document;
  if (id === "none" || id === "host")
    fields.error(["model_id"], "bad-field", `${id} is an executor already.`, "Give the model another id.");
  const provider = providerOf(fields);

  if (fields.at(["capabilities"]) === undefined) {
    const message = "There are no `capabilities`, so the context window is learnt from a refusal.";
    fields.warn(["capabilities"], "missing-field", message, "Give `context_window` and `max_output_tokens`.");
  }
  const lacks = (ability: string): boolean => fields.choice(["capabilities", ability], ["true", "false"]) === "false";
  if (lacks("supports_streaming")) {
    const message = "Replies are always asked for as a stream.";
    fields.warn(["capabilities", "supports_streaming"], "not-carried-over", message, "Use a gateway that streams.");
  }
  fields.expectOnly(["defaults"], ["temperature", "max_tokens", "top_p", "stop_sequences"]);
  const mostOutputTokens = fields.wholeNumber(["capabilities", "max_output_tokens"]);
  const stops = textsAt(fields, ["defaults", "stop_sequences"]);
  return {
    id,
    file: fields.file,
    ...provider,
    takesTools: !lacks("supports_tools"),
    window: fields.wholeNumber(["capabilities", "context_window"], 1024),
    outputTokens: fields.wholeNumber(["defaults", "max_tokens"]) ?? mostOutputTokens,
    mostOutputTokens,
    sampling: {
      temperature: numberUpTo(fields, ["defaults", "temperature"], 2),
      topP: numberUpTo(fields, ["defaults", "top_p"], 1),
      stopSequences: stops.length > 0 ? stops : undefined,
    },
    warnings: runWarnings(document),
  };
}

function providerOf(fields: Definition): Pick<DefinedModel, "provider" | "model" | "url" | "keyVariable"> {
  const provider = requiredChoice(fields, ["provider", "type"], TYPES) ?? "";
  if (![...BUILT_IN, ...COMPATIBLE].includes(provider)) {
    const remedy =
      "Use anthropic, openai or ollama, or reach it through a gateway with `type: openai` and a `base_url`.";
    if (provider) refuse(fields, ["provider", "type"], `The provider ${provider}`, remedy);
    return { provider, model: "", url: undefined, keyVariable: undefined };
  }
  const isOllama = provider === "ollama";
  fields.expectOnly(CONFIG, ["model", "credentials", isOllama ? "host" : "base_url"]);
  const [address, credentials] = [
    [...CONFIG, "base_url"],
    [...CONFIG, "credentials"],
  ];
  const hasAddress = COMPATIBLE.includes(provider) || fields.at(address) !== undefined;
  return {
    provider,
    model: fields.required([...CONFIG, "model"], "the provider's name for it") ?? "",
    url: isOllama ? fields.text([...CONFIG, "host"]) : hasAddress ? addressAt(fields, address) : undefined,
    keyVariable: isOllama && !fields.at(credentials) ? undefined : keyVariableAt(fields, credentials),
  };
}

function numberUpTo(fields: Definition, path: KeyPath, most: number): number | undefined {
  const value = fields.at(path);
  if (value === undefined || (typeof value === "number" && value >= 0 && value <= most)) return value;
  return fields.error(path, "bad-field", `\`${path.at(-1)}\` is out of range.`, `Give a number from 0 to ${most}.`);
}
