import type { DefinedTool } from "@stepwright/executors";
import { isMapping } from "@stepwright/parser";
import type { Definition } from "../definition.ts";
import { keyHeaderAt } from "./credentials.ts";
import { type AmlDocument, addressAt, refuse, requiredChoice, requireSection, sentence, textsAt } from "./document.ts";

const TRANSPORTS = ["rest-api", "mcp", "lambda", "message-queue", "database"];
const ENDPOINT = /^(GET|HEAD|POST|PUT|PATCH|DELETE) +(\/\S*)$/;
const INPUT = ["interface", "input"];
const CREDENTIALS = ["transport", "credentials"];
const RETRY = ["transport", "retry_policy"];
/** A timer takes no more. */
const LONGEST_MS = 2 ** 31 - 1;

/** What is wrong is noted in the document, and a result is then not to be used. */
export function readTool({ id, fields }: AmlDocument): DefinedTool | undefined {
  const type = requiredChoice(fields, ["type"], ["retrieval", "action", "function", "human"]);
  const parameters = parametersOf(fields);
  requireSection(fields, ["interface", "output"], "a JSON Schema");
  requireSection(fields, ["use_guidance"], "`use_when` and `avoid_when`");
  const guidance = (key: string): string[] => textsAt(fields, ["use_guidance", key]);
  const effects = guidance("side_effects");
  if (type === "action" && effects.length === 0)
    fields.warn(["use_guidance"], "missing-field", "This action lists no `side_effects`.", "Say what it changes.");
  const description = [
    String(fields.at(["meta", "description"]) ?? "").trim(),
    ...sentence("Use when", guidance("use_when")),
    ...sentence("Avoid when", guidance("avoid_when")),
    ...sentence("Side effects", effects),
  ].join("\n");

  if (type === "function") return refuse(fields, ["type"], "The type function", "Serve it over rest-api or mcp.");
  const call = type === "human" ? personCall(fields) : remoteCall(fields, parameters);
  return call && { id, file: fields.file, description, parameters, isAction: type === "action", call };
}

function parametersOf(fields: Definition): Record<string, unknown> {
  const schema = requireSection(fields, INPUT, "a JSON Schema") && fields.at(INPUT);
  if (!isMapping(schema)) return {};
  if ((schema.type ?? "object") !== "object")
    refuse(fields, [...INPUT, "type"], "An input that is no object", "Make it a property of one.");
  return { type: "object", properties: {}, ...schema };
}

function personCall(fields: Definition): DefinedTool["call"] {
  if ((fields.text(["transport", "type"]) ?? "human") !== "human") {
    const message = "The person at the run is asked, and this transport is not used.";
    fields.warn(["transport"], "not-carried-over", message, "To call the service instead, make the tool an action.");
  }
  return { kind: "person" };
}

function remoteCall(fields: Definition, parameters: Record<string, unknown>): DefinedTool["call"] | undefined {
  const transport = requiredChoice(fields, ["transport", "type"], TRANSPORTS);
  if (transport === "rest-api") return httpCall(fields, parameters);
  if (transport !== "mcp")
    return transport
      ? refuse(fields, ["transport", "type"], `The transport ${transport}`, "Use rest-api or mcp.")
      : undefined;
  fields.expectOnly(["transport"], ["type", "credentials", "url", "tool_name"]);
  return {
    kind: "mcp",
    url: addressAt(fields, ["transport", "url"]) ?? "",
    tool: fields.required(["transport", "tool_name"], "the server's name for it") ?? "",
    key: keyHeaderAt(fields, CREDENTIALS),
  };
}

function httpCall(fields: Definition, { properties }: Record<string, unknown>): DefinedTool["call"] {
  fields.expectOnly(["transport"], ["type", "credentials", "base_url", "endpoint", "timeout_ms", "retry_policy"]);
  const base = addressAt(fields, ["transport", "base_url"]) ?? "";
  if (/[?#{]/.test(base))
    fields.error(["transport", "base_url"], "bad-field", "This holds a query or a gap.", "Move that to `endpoint`.");
  const at = ["transport", "endpoint"];
  const endpoint = fields.required(at, "POST /search");
  const [, method = "", path = ""] = ENDPOINT.exec(endpoint ?? "") ?? [];
  if (endpoint && !method) fields.error(at, "bad-field", "This is no method and path.", "Write it like POST /search.");
  for (const [gap, name = ""] of path.matchAll(/\{([^{}]+)\}/g)) {
    if (!isMapping(properties) || !Object.hasOwn(properties, name))
      fields.error(at, "bad-field", `No input fills ${gap}.`, `Add ${name} to the properties of \`interface.input\`.`);
  }
  return {
    kind: "http",
    method,
    url: base.replace(/\/$/, "") + path,
    key: keyHeaderAt(fields, CREDENTIALS),
    timeoutMs: Math.min(fields.wholeNumber(["transport", "timeout_ms"]) ?? 5000, LONGEST_MS),
    retry: {
      attempts: fields.wholeNumber([...RETRY, "max_attempts"]) ?? 3,
      statuses: fields.items([...RETRY, "on_status"]).flatMap((item) => fields.wholeNumber(item, 100) ?? []),
      firstWaitMs: fields.wholeNumber([...RETRY, "backoff_ms"], 0) ?? 200,
    },
  };
}
