import { posix } from "node:path";
import { findLinked, type ProjectFiles, tidyPath } from "@stepwright/files";
import { documentKeys, type Problem, type Program, pathsIn, splitLines, type Variables } from "@stepwright/parser";
import type { Chain } from "./chain.ts";
import { isEntryFile } from "./names.ts";

export interface WorkflowDocument {
  output?: string;
  template?: string;
  problems: Problem[];
}

const TEMPLATE_FILE = /(?:^|[/.-])template\.md$/i;
/** Drafts are Markdown, and would wreck a tracker or a pipeline that they were appended to. */
const NOT_MARKDOWN = /\.(?!md$|markdown$|txt$)[a-z]+$/i;

/** The document that a workflow writes, and the template that starts it, as far as its entry names them. */
export async function documentOf(files: ProjectFiles, chain: Chain, variables: Variables): Promise<WorkflowDocument> {
  const keys = documentKeys(chain.declared);
  const output = keys.output && variables[keys.output];
  const declared = keys.template && variables[keys.template];
  if (/^(?:false|no|none)$/i.test(declared ?? "") || (output && NOT_MARKDOWN.test(output))) return { problems: [] };

  const target = declared || (output && keys.output ? templateNamed(chain, keys.output) : undefined);
  const template = target && (await findLinked(files, target, { file: chain.last.file, folder: chain.folder }));
  return {
    ...(output && { output: tidyPath(output) }),
    ...(template && { template }),
    problems: keys.template && declared && !template ? [missing(chain, keys.template, "template", declared)] : [],
  };
}

/** Of several templates in an entry's text, the document's is on its line, or named like it, or else goes to no other file. */
function templateNamed({ last, declared }: Chain, key: string): string | undefined {
  const name = posix.basename(declared[key] ?? "");
  const mentions = last.lines.flatMap((line) => {
    const paths = pathsIn(line);
    const isOwn = line.includes(`{${key}}`) || paths.some((path) => posix.basename(path) === name);
    const isOthers = !isOwn && paths.some((path) => /\.md$/i.test(path) && !TEMPLATE_FILE.test(path));
    return paths.filter((path) => TEMPLATE_FILE.test(path)).map((path) => ({ path, isOwn, isOthers }));
  });
  const isAlike = ({ path }: { path: string }): boolean => {
    const stem = posix.basename(path).replace(TEMPLATE_FILE, "");
    return stem !== "" && name.startsWith(stem);
  };
  return (mentions.find(({ isOwn }) => isOwn) ?? mentions.find(isAlike) ?? mentions.find(({ isOthers }) => !isOthers))
    ?.path;
}

/** The check of the result against the workflow's checklist, unless it has none or sees to that itself. */
export async function checklistOf(
  files: ProjectFiles,
  chain: Chain,
  variables: Variables,
): Promise<{ programs: Program[]; problems: Problem[] }> {
  const { before, last, folder } = chain;
  const parts = [...before, last];
  const key = ["validation", "checklist"].find((name) => parts.some(({ declared }) => declared[name]?.endsWith(".md")));
  // Step files are not read here, so a checklist that merely lies beside them is left to them.
  const ownsFolder = last.body.form !== "steps" && isEntryFile(posix.basename(parts[0]?.file ?? ""));
  const target = key ? variables[key] : ownsFolder && "checklist.md";
  if (!target) return { programs: [], problems: [] };

  const path = await findLinked(files, key ? target : tidyPath(folder, target), { file: last.file, folder });
  if (!path) return { programs: [], problems: key ? [missing(chain, key, "checklist", target)] : [] };
  const text = last.lines.join("\n");
  if (text.includes(posix.basename(path)) || text.includes(`{${key}}`)) return { programs: [], problems: [] };
  const work = `Check the result of this workflow against the checklist in ${path}. Put right what falls short, and report what you could not.`;
  return { programs: [{ file: path, instructions: [{ op: "work", text: work, line: 1 }] }], problems: [] };
}

function missing({ before, last }: Chain, key: string, what: string, path: string): Problem {
  const { file, text } = [...before, last].findLast(({ declared }) => declared[key]) ?? last;
  const line = splitLines(text).findIndex((at) => at.trimStart().startsWith(`${key}:`) || at.includes(`\`${key}\``));
  return {
    severity: "warning",
    code: `missing-${what}`,
    file,
    line: line + 1 || 1,
    message: `The ${what} ${path} does not exist, so the workflow runs without it.`,
    remedy: `Create it, or correct \`${key}\`.`,
  };
}
