import { fingerprint, type ProjectFiles } from "@stepwright/files";
import { listSome } from "@stepwright/parser";
import { composeDocument } from "../document/compose.ts";
import { readValues, splitDocument } from "../document/frontmatter-edit.ts";
import { readOtherKeys } from "../document/progress.ts";
import { readTemplate, type Template } from "../document/template.ts";
import { documentPath, topFrame, variablesOf } from "../machine/frame.ts";
import type { Frame, RunData } from "../machine/run-data.ts";
import type { Result } from "../machine/take-result.ts";
import { quotable } from "../prompt/quote.ts";

export async function templateOf(files: ProjectFiles, { document, workflow }: Frame): Promise<Template | undefined> {
  const text = document?.template ? await quotable(files, workflow, document.template) : undefined;
  return text === undefined ? undefined : readTemplate(text);
}

/** A document's text, unless it is empty or the run was told to start it afresh. */
export function unlessSuperseded({ supersedes }: Frame, text: string | undefined): string | undefined {
  return text?.trim() && fingerprint(text) !== supersedes ? text : undefined;
}

/** Puts the pending draft into the document as it is on disk now. Doing it twice changes nothing more. */
export async function save(files: ProjectFiles, run: RunData, accept: boolean): Promise<Result> {
  const frame = topFrame(run);
  const { document, draft, completed } = frame;
  const path = files.localPath(documentPath(run, frame) ?? "");
  const template = await templateOf(files, frame);
  const inputDocuments = frame.inputs.flatMap((input) => input.files).filter((file) => file !== path);
  const result: Result = { kind: "save", written: [path], marks: null, parts: [], fingerprint: "", warnings: [] };

  await files.update(path, async (onDisk) => {
    const current = unlessSuperseded(frame, onDisk);
    // Steps that the document lists and this run has not done were done elsewhere while it waited.
    const listed = readValues(splitDocument(current ?? ""), document?.progress?.key ?? "stepsCompleted") ?? [];
    const foreign = accept && document?.listed ? listed.filter((mark) => !document.listed?.includes(mark)) : [];
    const { text, marks, parts, overwrites } = composeDocument({
      current,
      touched: current !== undefined && fingerprint(current) !== document?.fingerprint,
      template,
      variables: variablesOf(run, frame),
      draft,
      step: frame.position?.step ?? "",
      parts: document?.parts ?? [],
      redo: frame.redo || foreign.length > 0 || (accept && frame.isRevisit),
      progress: accept
        ? { declared: document?.progress ?? null, marks: document?.marks ?? null, completed, inputDocuments }
        : null,
    });
    const dropped = foreign.filter((mark) => !marks?.includes(mark));
    if (overwrites || dropped.length > 0) {
      const backup = await files.backUp(path, `${run.id}-${run.requests}`);
      const cause =
        dropped.length > 0 ? `${path} listed steps that this run has yet to do (${listSome(dropped)}). ` : "";
      result.warnings.push(`${cause}The earlier text of ${path} is kept in ${backup}.`);
    }
    result.parts = parts;
    result.marks = marks ?? document?.marks ?? null;
    result.fingerprint = fingerprint(text);
    result.otherKeys = readOtherKeys(splitDocument(text));
    return text;
  });
  return result;
}
