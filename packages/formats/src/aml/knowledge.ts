import type { KeyPath } from "@stepwright/agents";
import { isSecretFile, isWithin, type ProjectFiles } from "@stepwright/files";
import type { Definition } from "../definition.ts";
import { type AmlDocument, refuse, requiredChoice, requireSection, sentence, textsAt } from "./document.ts";

const SOURCES = ["document_set", "vector_index", "vector_store", "sql_table", "api", "graph_db", "hybrid_store"];
const TIME_SENSITIVE = /legal|pricing|compliance|regulatory/i;
const TEXT_FILE = /\.(?:md|mdx|markdown|txt|rst|adoc)$/i;
const USUAL_BUDGET = 4_000;
const TRUST = {
  authoritative: "It is authoritative: do not contradict it, and cite it.",
  supplemental: "It is supplemental: useful but not the last word, so add your own reasoning.",
  unverified: "It is unverified: say so wherever you rely on it.",
};
const CITING = {
  required: "Cite all that you take from it, as [Source: path#Heading].",
  optional: "You may cite it, as [Source: path#Heading].",
  none: "It needs no citations.",
};
const DEFAULTS = "retrieval_defaults";
export const FALLBACK = ["freshness", "fallback_kb"];

export interface KnowledgeBase {
  document: AmlDocument;
  files: string[];
  /** How the executor is to treat it. */
  note: string;
  /** In tokens. */
  budget: number;
  mostPieces: number;
  takesWholeDocuments: boolean;
  windowDays: number | undefined;
  /** When all of it was last found to be true, in milliseconds. */
  verified: number | undefined;
  onStale: "warn" | "refuse" | "fallback";
  fallback: string | undefined;
}

/** What is wrong is noted in the document, and the result is then not to be used. */
export async function readKnowledge(files: ProjectFiles, document: AmlDocument): Promise<KnowledgeBase> {
  const { fields } = document;
  const type = requiredChoice(fields, ["source", "type"], SOURCES);
  if (type && type !== "document_set")
    refuse(fields, ["source", "type"], `The source ${type}`, "Keep its documents in the project, as a document_set.");
  requireSection(fields, ["scope"], "`domains`");
  for (const key of ["retrieval", DEFAULTS].filter((each) => fields.at([each]) === undefined))
    fields.warn([key], "missing-field", `\`${key}\` is missing.`, "AML asks for it; add it.");
  noteWhatIsLost(fields);
  return {
    document,
    files: type === "document_set" ? await filesOf(files, fields) : [],
    note: noteOn(document),
    budget: fields.wholeNumber([DEFAULTS, "max_tokens"]) ?? USUAL_BUDGET,
    mostPieces: fields.wholeNumber([DEFAULTS, "max_chunks"]) ?? Number.POSITIVE_INFINITY,
    takesWholeDocuments:
      fields.choice([DEFAULTS, "result_granularity"], ["chunk", "section", "document"]) === "document",
    ...freshnessOf(fields),
  };
}

async function filesOf(files: ProjectFiles, fields: Definition): Promise<string[]> {
  const at = ["source", "uri"];
  const uri = fields.required(at, "docs/handbook")?.replace(/^file:(?:\/\/)?/, "");
  if (!uri) return [];
  const remedy = "Give a folder or a file of the project, from its root.";
  const [scheme] = /^[a-z][a-z\d+.-]+:/i.exec(uri) ?? [];
  if (scheme) return refuse(fields, at, `An address with ${scheme}`, remedy) ?? [];
  const isOurs = async (path: string): Promise<boolean> => {
    const real = await files.realPath(path);
    return isWithin(".", real) && !isSecretFile(real) && !isSecretFile(path);
  };
  const top = files.localPath(uri);
  if (!(await isOurs(top)))
    return fields.error(at, "outside-project", `${uri} is outside the project, or holds secrets.`, remedy) ?? [];

  const kind = await files.kind(top);
  const skips = async (name: string, path: string): Promise<boolean> =>
    name.startsWith(".") || name === "node_modules" || !(await isOurs(path));
  const all = kind === "folder" ? await files.walk(top, skips) : kind ? [top] : [];
  const found: string[] = [];
  const others: string[] = [];
  for (const file of all.filter((each) => !/\.kb\.md$|(?:^|\/)\.[^/]*$/.test(each)))
    (TEXT_FILE.test(file) && (await isOurs(file)) ? found : others).push(file);
  if (found.length === 0) fields.error(at, "missing-file", `There is no Markdown or text document at ${uri}.`, remedy);
  else if (others.length > 0) {
    const message = `Only the project's own Markdown and text are read, which leaves out ${others[0]}${others.length > 1 ? ` and ${others.length - 1} more` : ""}.`;
    fields.warn(at, "not-carried-over", message, "Save what matters of them there as Markdown.");
  }
  return found;
}

function noteOn({ id, fields }: AmlDocument): string {
  const trust = requiredChoice(
    fields,
    ["classification", "trust_level"],
    ["authoritative", "supplemental", "unverified"],
  );
  const citing = fields.choice([DEFAULTS, "citation_preference"], ["required", "optional", "none"]);
  const list = (label: string, ...path: KeyPath): string[] => sentence(label, textsAt(fields, path));
  return [
    `{${id}_content} is from a knowledge base.`,
    ...sentence("It holds", [String(fields.at(["meta", "description"]) ?? "")]),
    trust && TRUST[trust],
    citing && CITING[citing],
    ...list("It covers", "scope", "include"),
    ...list("It does not cover", "scope", "exclude"),
    ...list("Use it when", "retrieval", "use_when"),
    ...list("Leave it aside when", "retrieval", "avoid_when"),
  ]
    .filter(Boolean)
    .join(" ");
}

function noteWhatIsLost(fields: Definition): void {
  const mode = fields.choice([DEFAULTS, "search_mode"], ["keyword", "semantic", "hybrid"]);
  if (mode && mode !== "keyword") {
    const message = `The search is by keyword, and not ${mode}.`;
    fields.warn([DEFAULTS, "search_mode"], "not-carried-over", message, "Write keyword to accept that.");
  }
  for (const key of ["min_score", "reranking", "deduplicate"].filter((each) => fields.at([DEFAULTS, each])))
    fields.warn(
      [DEFAULTS, key],
      "not-carried-over",
      `\`${key}\` has no effect on a keyword search.`,
      "Limit it with `max_chunks`.",
    );
}

function freshnessOf(fields: Definition): Pick<KnowledgeBase, "windowDays" | "verified" | "onStale" | "fallback"> {
  const windowDays =
    fields.wholeNumber(["freshness", "window_days"]) ?? fields.wholeNumber(["source", "freshness_window_days"]);
  const domain = textsAt(fields, ["scope", "domains"]).find((each) => TIME_SENSITIVE.test(each));
  if (domain && !windowDays)
    fields.warn(
      ["source"],
      "missing-field",
      `Knowledge of ${domain} goes out of date.`,
      "Set `freshness_window_days`.",
    );

  const at = ["freshness", "last_verified"];
  const verified = timeOf(fields.at(at));
  if (fields.at(at) !== undefined && verified === undefined)
    fields.error(at, "bad-field", "`last_verified` is no date.", "Write it like 2026-01-31.");
  else if (windowDays && verified === undefined) {
    const message = "A document with no date of its own is as old as its file, which a new clone makes new.";
    fields.warn(["freshness"], "missing-field", message, "Set `freshness.last_verified`.");
  }
  const onStale = fields.choice(["freshness", "on_stale"], ["warn", "refuse", "fallback"]) ?? "warn";
  const fallback = onStale === "fallback" ? fields.required(FALLBACK, "another knowledge base's id") : undefined;
  return { windowDays, verified, onStale, fallback };
}

export function timeOf(value: unknown): number | undefined {
  return (typeof value === "string" && /^\d{4}-\d\d-\d\d/.test(value) && Date.parse(value)) || undefined;
}
