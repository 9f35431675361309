import type { KeyPath } from "@stepwright/agents";
import type { KeyHeader } from "@stepwright/executors";
import type { Definition } from "../definition.ts";
import { LITERAL_SECRET, refuse, requiredChoice } from "./document.ts";

const SOURCES = ["env", "iam_role", "service-account", "aws_secrets_manager", "gcp_secret_manager", "azure_key_vault"];
const SCHEMES = ["none", "iam-role", "api-key", "bearer-token", "oauth2", "service-account"] as const;
const USUAL_HEADER = "X-Api-Key";

/** The environment variable that the credentials at this path name. */
export function keyVariableAt(fields: Definition, path: KeyPath): string | undefined {
  if (typeof fields.at(path) === "string") return undefined;
  const source = requiredChoice(fields, [...path, "source"], SOURCES);
  if (!source) return undefined;
  if (source !== "env") {
    const remedy = "Keys come from the environment only: write `source: env`, and the variable's `name`.";
    return refuse(fields, [...path, "source"], `The source ${source}`, remedy);
  }
  const name = fields.required([...path, "name"], "SERVICE_API_KEY");
  if (!name || /^[A-Za-z_]\w*$/.test(name)) return name;
  const message = "`name` is no variable's name, and may be the key itself.";
  return fields.error([...path, "name"], LITERAL_SECRET, message, "Give the bare name, such as SERVICE_API_KEY.");
}

export function keyHeaderAt(fields: Definition, path: KeyPath): KeyHeader | undefined {
  if (typeof fields.at(path) === "string") return undefined;
  const scheme = requiredChoice(fields, [...path, "scheme"], SCHEMES);
  if (!scheme || scheme === "none") return undefined;
  if (scheme !== "api-key" && scheme !== "bearer-token")
    return refuse(fields, [...path, "scheme"], `The scheme ${scheme}`, "Use none, api-key or bearer-token.");
  const variable = keyVariableAt(fields, path);
  if (!variable) return undefined;
  if (scheme === "bearer-token") return { header: "authorization", prefix: "Bearer ", variable };

  const at = [...path, "header"];
  const header = fields.text(at);
  if (!header)
    fields.warn(at, "missing-field", `No \`header\` is named, so the key goes in ${USUAL_HEADER}.`, "Name it.");
  else if (!/^[\w-]+$/.test(header))
    fields.error(at, "bad-field", "This is no header's name.", `Write it like ${USUAL_HEADER}.`);
  return { header: (header || USUAL_HEADER).toLowerCase(), prefix: "", variable };
}
