import type { ExcerptedProblem } from "@stepwright/catalog";
import type { ProjectFiles } from "@stepwright/files";
import { type Problem, splitLines } from "@stepwright/parser";
import { Settings } from "@stepwright/project";
import { type Environment, Secrets } from "@stepwright/secrets";
import {
  type AmlDocument,
  documentsOf,
  FOLDERS,
  type Kind,
  kindOf,
  LITERAL_SECRET,
  parseDocument,
} from "./document.ts";
import { FALLBACK, readKnowledge } from "./knowledge.ts";
import { readModel } from "./model.ts";
import { readTool } from "./tool.ts";

/** Where the settings can name a model. */
const EXECUTOR_KEYS = [
  ["executor"],
  ["fallback"],
  ...["story", "build", "review"].map((role) => ["ship", `${role}_executor`]),
];

/** Checks the files named, or else all of the project's and the settings' use of them. */
export async function validateAml(
  files: ProjectFiles,
  named: readonly string[],
  environment: Environment,
): Promise<{ checked: string[]; problems: ExcerptedProblem[] }> {
  const all = (await Promise.all((Object.keys(FOLDERS) as Kind[]).map((kind) => documentsOf(files, kind)))).flat();
  const open = async (file: string): Promise<AmlDocument> =>
    parseDocument(kindOf(file) ?? "model", file, (await files.read(file)) ?? "");
  const chosen = named.length > 0 ? await Promise.all(named.map(open)) : all;
  for (const document of chosen) await check(files, document, all);

  const problems = chosen.flatMap(({ status, fields }) =>
    fields.problems
      // Disabling is how a team keeps a definition that is of use elsewhere.
      .filter(({ code }) => status !== "disabled" || code !== "unsupported")
      .sort((a, b) => a.line - b.line),
  );
  if (named.length === 0) problems.push(...(await checkSettings(files, all, environment)));
  return {
    checked: chosen.map(({ fields }) => fields.file),
    problems: await Promise.all(problems.map((problem) => excerpted(files, problem, problems))),
  };
}

async function check(files: ProjectFiles, document: AmlDocument, all: readonly AmlDocument[]): Promise<void> {
  const { fields, status } = document;
  const kind = kindOf(fields.file);
  if (kind === "model") return void readModel(document);
  // Every run uses the tools and the knowledge that are not disabled.
  if (status === "deprecated")
    fields.warn(
      ["status"],
      "deprecated",
      "This is deprecated, and runs still use it.",
      "Disable it once it is replaced.",
    );
  if (kind === "tool") return void readTool(document);

  const { fallback } = await readKnowledge(files, document);
  if (!fallback) return;
  const target = find(all, "kb", fallback);
  if (!target || fallback === document.id)
    fields.error(
      FALLBACK,
      "missing-file",
      `There is no other knowledge base ${fallback}.`,
      `Name one in ${FOLDERS.kb}/.`,
    );
  else fields.problems.push(...useOf(target, { file: fields.file, line: fields.lineOf(FALLBACK) }));
}

async function checkSettings(
  files: ProjectFiles,
  all: readonly AmlDocument[],
  environment: Environment,
): Promise<Problem[]> {
  if (!all.some(({ fields }) => kindOf(fields.file) === "model")) return [];
  const top = await Settings.read(files, environment);
  return EXECUTOR_KEYS.flatMap(([first = "", second]) => {
    const [settings, key] = second ? [top.section(first), second] : [top, first];
    const model = find(all, "model", settings.text(key));
    const { file = "", line = 1 } = settings.placeOf(key);
    return model ? useOf(model, { file, line }) : [];
  });
}

function find(all: readonly AmlDocument[], kind: Kind, wanted: string | undefined): AmlDocument | undefined {
  return all.find(({ id, fields }) => id === wanted && kindOf(fields.file) === kind);
}

function useOf({ id, status, fields }: AmlDocument, place: { file: string; line: number }): Problem[] {
  if (status !== "disabled" && status !== "deprecated") return [];
  const severity = status === "disabled" ? "error" : "warning";
  const remedy = `Name another, or make it active in ${fields.file}.`;
  return [{ severity, code: status, ...place, message: `${id} is ${status}.`, remedy }];
}

/** A line with a secret in it is not shown, whichever problem points at it. */
async function excerpted(files: ProjectFiles, problem: Problem, all: readonly Problem[]): Promise<ExcerptedProblem> {
  const { file, line } = problem;
  const isSecret = all.some((other) => other.code === LITERAL_SECRET && other.file === file && other.line === line);
  const text = isSecret ? "" : splitLines((await files.read(file)) ?? "")[line - 1];
  return { ...problem, excerpt: new Secrets({}).mask(text?.trim() ?? "").slice(0, 160) };
}
