import { posix } from "node:path";
import { examinerFor, findUnfinishedDocuments } from "@stepwright/catalog";
import type { Action, ActionContext } from "@stepwright/engine";
import { tidyPath } from "@stepwright/files";
import { fillVariables, isMapping, type Program, scalarsOf, splitLines, type Workflow } from "@stepwright/parser";
import { MEMLOG, withMemlogChange } from "@stepwright/sprint";
import { ONLY_JUDGES } from "./cues/memlog.ts";
import { acting } from "./programs.ts";
import { surveyFor } from "./survey.ts";

export const OPEN_MEMLOG = "memlog.open";
export const KEEP_MEMLOG = "memlog.keep";
export const CLOSE_MEMLOG = "memlog.close";

const RULE = `The engine keeps the memlog (${MEMLOG}); never write that file. In place of the text's \`memlog\` commands, with any answer, a question too, give in \`set\`:
- \`memlog\`: the new entries, one a line, each as \`(type) text\` or \`(type by who) text\`.
- \`memlog_fields\`: fields of its head to set, one a line, each as \`key: value\`.
- \`doc_workspace\`: its folder, with the first of these. The engine starts the file.`;

/** A workflow that logs through the memlog script has code keep the log instead. */
export function withMemlog(workflow: Workflow): Workflow {
  const running = (name: string): Program => ({ file: workflow.entry, instructions: [acting(name, null, 1)] });
  return {
    ...workflow,
    guidance: `${workflow.guidance}\n\n${RULE}`.trim(),
    listener: { action: KEEP_MEMLOG, variables: ["memlog", "memlog_fields"] },
    programs: [running(OPEN_MEMLOG), ...workflow.programs, running(CLOSE_MEMLOG)],
  };
}

function folderOf({ variables, document, files }: ActionContext): string | undefined {
  const named = variables.doc_workspace ?? variables.workspace ?? variables["spec-folder"];
  const folder = named ? files.localPath(fillVariables(named, variables)) : document && posix.dirname(document);
  return folder?.includes("{") ? undefined : folder;
}

/** Work that is taken up again starts from its log. New work is told what earlier runs have left unfinished. */
export const openMemlog: Action = async (run) => {
  const folder = folderOf(run);
  const text = folder && (await run.files.peek(tidyPath(folder, MEMLOG)));
  if (text) run.bind({ memlog_when_resumed: text });
  if (folder) return;
  const unfinished = await findUnfinishedDocuments(await surveyFor(run));
  const own = unfinished.flatMap(({ workflow, document }) => (workflow === run.workflow.name ? document : []));
  if (own.length > 0) run.bind({ unfinished_earlier_work: own.join(", ") });
};

/** The executor ends such a talk, but the files tell if the work is over. Only a critique may leave a draft open. */
export const closeMemlog: Action = async (run) => {
  const folder = folderOf(run);
  if (!folder) return;
  const { state, document, memlog } = await examinerFor(await surveyFor(run)).standingOf(
    tidyPath(folder, MEMLOG),
    true,
  );
  if (state !== "open") return;
  const lack = document === memlog ? `${folder} has no document yet` : `${document} is not finished`;
  const message = `The conversation is over, but ${lack}. To go on: \`bmad resume ${folder}\`.`;
  const signs = [...(run.options.args ?? []), ...(await run.files.list(folder)).map(({ name }) => name)];
  if (document !== memlog && signs.some((sign) => ONLY_JUDGES.test(sign))) return run.warn(message);
  return run.halt({ code: "unfinished", message });
};

export const keepMemlog: Action = async (run) => {
  const { memlog = "", memlog_fields: given = "" } = isMapping(run.with) ? scalarsOf(run.with) : {};
  const fallback = tidyPath(run.variables.output_folder ?? ".", `${run.workflow.name}-${run.variables.date}`);
  const named = folderOf(run);
  const file = tidyPath(named ?? fallback, MEMLOG);
  if (!named) run.warn(`No folder was named for the memlog, so it is kept in ${file}.`);
  await run.update(file, (text) =>
    withMemlogChange(text, { entries: splitLines(memlog), fields: fieldsIn(given) }, run.now),
  );
};

/** A mapping that was given in `set` arrives as JSON. */
function fieldsIn(text: string): Record<string, string> {
  const pair = text.startsWith("{") ? /"([^"]+)":"((?:[^"\\]|\\.)*)"/g : /^([^:=\n]+)[:=](.*)/gm;
  const value = (raw: string): string =>
    text.startsWith("{") ? raw.replace(/\\n/g, " ").replace(/\\(.)/g, "$1") : raw;
  return Object.fromEntries(Array.from(text.matchAll(pair), ([, key = "", raw = ""]) => [key, value(raw)]));
}
