import { type InputReport, renderInputs, reportInputs } from "@stepwright/discovery";
import { paragraphs } from "@stepwright/engine";
import type { Definitions } from "@stepwright/executors";
import type { ProjectFiles } from "@stepwright/files";
import type { Knowledge, Query, validateAml } from "@stepwright/formats/aml";

const AML_FILE = /\.(?:model|tool|kb)\.md$/;

/** A project without such files pays for a look at their folders, and loads nothing. */
async function hasAml(files: ProjectFiles, ...folders: string[]): Promise<boolean> {
  const entries = await Promise.all(folders.map((folder) => files.listIfReadable(folder)));
  return entries.flat().some(({ name }) => AML_FILE.test(name));
}

export async function definitionsOf(files: ProjectFiles): Promise<Definitions | undefined> {
  if (!(await hasAml(files, "models", "tools"))) return undefined;
  return (await import("@stepwright/formats/aml")).readDefinitions(files);
}

async function knowledgeFor(files: ProjectFiles, query: () => Query | Promise<Query>): Promise<Knowledge | undefined> {
  if (!(await hasAml(files, "knowledge"))) return undefined;
  return (await import("@stepwright/formats/aml")).retrieve(files, await query());
}

interface Material {
  text: string;
  warnings: string[];
}

/** It comes last, since it changes from step to step and the other inputs may be cached. */
export async function withKnowledge(material: Material, files: ProjectFiles, query: Query): Promise<Material> {
  const knowledge = await knowledgeFor(files, () => query);
  if (!knowledge) return material;
  return {
    text: paragraphs(material.text, ...knowledge.notes, renderInputs(knowledge)),
    warnings: [...material.warnings, ...knowledge.warnings],
  };
}

/** Its budget is its own, and adds to the run's. */
export async function reportWithKnowledge(
  report: InputReport,
  files: ProjectFiles,
  query: () => Promise<Query>,
): Promise<InputReport> {
  const knowledge = await knowledgeFor(files, query);
  if (!knowledge) return report;
  const more = reportInputs(knowledge.inputs, knowledge, knowledge.budget);
  return {
    budget: report.budget + more.budget,
    used: report.used + more.used,
    inputs: [...report.inputs, ...more.inputs],
    sections: [...report.sections, ...more.sections],
    omitted: [...report.omitted, ...more.omitted],
    warnings: [...report.warnings, ...more.warnings],
  };
}

export function isAmlFile(path: string): boolean {
  return AML_FILE.test(path);
}

/** Checks these files, or with none named, all of the project's. */
export async function checkAml(files: ProjectFiles, named?: readonly string[]): ReturnType<typeof validateAml> {
  const hasWork = named ? named.length > 0 : await hasAml(files, "models", "tools", "knowledge");
  if (!hasWork) return { checked: [], problems: [] };
  return (await import("@stepwright/formats/aml")).validateAml(files, named ?? [], process.env);
}
