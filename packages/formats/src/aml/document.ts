import { posix } from "node:path";
import type { KeyPath } from "@stepwright/agents";
import { isWebAddress } from "@stepwright/executors";
import type { ProjectFiles } from "@stepwright/files";
import { frontmatterLength, isMapping, type Problem, splitLines } from "@stepwright/parser";
import { isSecretName, Secrets } from "@stepwright/secrets";
import { Definition } from "../definition.ts";

export const FOLDERS = { model: "models", tool: "tools", kb: "knowledge" } as const;
export type Kind = keyof typeof FOLDERS;

const SPEC_VERSION = "1.2";
const ID = /^[a-z0-9_-]{3,64}$/;
const SEMVER = /^\d+\.\d+\.\d+(?:-[\w.-]+)?(?:\+[\w.-]+)?$/;
const STATUSES = ["active", "draft", "deprecated", "disabled"] as const;
/** Under `credentials`, these hold the secret itself. `key` and `name` only say where it is. */
const SECRET_FIELD = /^(?:value|token|secret_value|password|api_?key)$/i;
export const LITERAL_SECRET = "literal-secret";

/** A file's frontmatter, with the fields that every kind has already checked. */
export interface AmlDocument {
  id: string;
  status: (typeof STATUSES)[number] | undefined;
  fields: Definition;
}

export function kindOf(file: string): Kind | undefined {
  return /\.(model|tool|kb)\.md$/.exec(file)?.[1] as Kind | undefined;
}

/** Other programs use these names too, so a file counts only if it has a field that AML alone would give it. */
export async function documentsOf(files: ProjectFiles, kind: Kind): Promise<AmlDocument[]> {
  const entries = await files.listIfReadable(FOLDERS[kind]);
  const paths = entries.filter((entry) => entry.kind === "file" && kindOf(entry.name) === kind);
  const documents = paths.map(async ({ name }) => {
    const file = `${FOLDERS[kind]}/${name}`;
    const text = (await files.read(file)) ?? "";
    return new RegExp(`^["']?(?:spec_version|${kind}_id)\\b`, "m").test(text) ? [parseDocument(kind, file, text)] : [];
  });
  return (await Promise.all(documents)).flat();
}

export function parseDocument(kind: Kind, file: string, text: string): AmlDocument {
  const lines = splitLines(text);
  // The opening rule is YAML's own, and stays so that lines keep their numbers.
  const fields = new Definition(file, lines.slice(0, Math.max(0, frontmatterLength(lines) - 1)).join("\n"));
  const id = posix.basename(file, `.${kind}.md`);

  const spec = fields.required(["spec_version"], `"${SPEC_VERSION}"`);
  if (spec && spec !== SPEC_VERSION)
    fields.error(
      ["spec_version"],
      "bad-field",
      `AML ${spec} is not supported.`,
      `Write it as version "${SPEC_VERSION}".`,
    );
  const idField = [`${kind}_id`];
  const given = fields.required(idField, id);
  if (given && !ID.test(given))
    fields.error(idField, "bad-field", `"${given}" is no id.`, "Use 3 to 64 small letters, digits, _ and -.");
  else if (given && given !== id)
    fields.error(idField, "bad-field", `The id "${given}" is not the file's name.`, `Write ${id}, or rename the file.`);
  const version = fields.required(["version"], "1.0.0");
  if (version && !SEMVER.test(version))
    fields.error(["version"], "bad-field", `"${version}" is no semantic version.`, "Write it like 1.0.0.");
  const status = requiredChoice(
    fields,
    ["status"],
    kind === "model" ? STATUSES.filter((each) => each !== "draft") : STATUSES,
  );
  fields.required(["meta", "name"], "a short title");
  if (kind !== "model") {
    fields.required(["meta", "description"], "a sentence on what it is for");
    fields.required(["meta", "owner"], "a team's name");
  }
  if (isEndless(fields.at([])))
    fields.error([], "bad-syntax", "An alias leads back to its own anchor.", "Write it out.");
  else for (const top of ["provider", "transport", "source"]) refuseSecrets(fields, [top]);
  return { id, status, fields };
}

function isEndless(value: unknown, above: readonly unknown[] = []): boolean {
  if (typeof value !== "object" || value === null) return false;
  return above.includes(value) || Object.values(value).some((each) => isEndless(each, [...above, value]));
}

/** No message quotes the value. */
function refuseSecrets(fields: Definition, path: KeyPath): void {
  const value = fields.at(path);
  if (isMapping(value)) for (const key of Object.keys(value)) refuseSecrets(fields, [...path, key]);
  if (typeof value !== "string") return;
  const key = String(path.at(-1));
  const isNamedSo = path.includes("credentials") ? key === "credentials" || SECRET_FIELD.test(key) : isSecretName(key);
  if (!isNamedSo && new Secrets({}).mask(value) === value) return;
  const remedy = "Put it in an environment variable, and name that under `credentials`, with `source: env` and `name`.";
  fields.error(path, LITERAL_SECRET, `\`${key}\` holds a secret itself.`, remedy);
}

export function requiredChoice<T extends string>(
  fields: Definition,
  path: KeyPath,
  options: readonly T[],
): T | undefined {
  return fields.required(path, options[0] ?? "") ? fields.choice(path, options) : undefined;
}

export function requireSection(fields: Definition, path: KeyPath, holds: string): boolean {
  if (fields.keys(path).length > 0) return true;
  fields.error(path, "missing-field", `\`${path.at(-1)}\` is missing or empty.`, `Give it, with ${holds}.`);
  return false;
}

/** A list of texts, of which a single one may stand alone. */
export function textsAt(fields: Definition, path: KeyPath): string[] {
  const value = fields.at(path);
  return typeof value === "string" ? [value] : fields.items(path).flatMap((item) => fields.text(item) ?? []);
}

export function addressAt(fields: Definition, path: KeyPath): string | undefined {
  const address = fields.required(path, "https://api.example.com/v1");
  if (!address || (isWebAddress(address) && !new URL(address).username)) return address;
  return fields.error(
    path,
    "bad-field",
    `\`${path.at(-1)}\` is no usable address.`,
    "Give an http(s) URL, with no user in it.",
  );
}

/** For what is good AML, and that Stepwright cannot do. */
export function refuse(fields: Definition, path: KeyPath, what: string, remedy: string): undefined {
  return fields.error(path, "unsupported", `${what} is not supported.`, remedy);
}

export function hasErrors({ problems }: Definition): boolean {
  return problems.some(({ severity }) => severity === "error");
}

/** What a run says of a definition that it comes across: why it is left out, or that it is on its way out. */
export function runWarnings({ id, status, fields }: AmlDocument): string[] {
  const fault = fields.problems.find(({ severity }) => severity === "error");
  if (fault) return [`${id} is left out. ${describeProblem(fault)}`];
  return status === "deprecated" ? [`${fields.file} is deprecated; move to what replaces it.`] : [];
}

function describeProblem({ file, line, message, remedy }: Problem): string {
  return `${file}:${line}: ${message} ${remedy}`;
}

/** `label: a; b.`, or nothing for an empty list. */
export function sentence(label: string, items: readonly string[]): string[] {
  return items.length > 0 ? [`${label}: ${items.map((item) => item.trim().replace(/\.$/, "")).join("; ")}.`] : [];
}
