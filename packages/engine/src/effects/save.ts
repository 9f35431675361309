import { fingerprint, type ProjectFiles, removesWording } from "@stepwright/files";
import { listSome, outlineOf } from "@stepwright/parser";
import { type Composed, composeDocument } from "../document/compose.ts";
import { splitDocument } from "../document/frontmatter-edit.ts";
import { readOtherKeys } from "../document/progress.ts";
import { putBack } from "../document/sections.ts";
import { readTemplate, type Template } from "../document/template.ts";
import { documentPath, topFrame, variablesOf } from "../machine/frame.ts";
import type { Frame, RunData } from "../machine/run-data.ts";
import type { Result } from "../machine/take-result.ts";
import { quotable } from "../prompt/quote.ts";
import { asSeen, examine, isToPutBack, keptIn, listOf, wasPutBack } from "./watch.ts";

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

  function compose(onDisk: string | undefined): Composed & { dropped: string[] } {
    const current = unlessSuperseded(frame, onDisk);
    // Steps that the document lists and this run has not done were done elsewhere while it waited.
    const foreign =
      accept && document?.listed ? listOf(frame, current).filter((mark) => !document.listed?.includes(mark)) : [];
    const composed = composeDocument({
      current,
      touched: current !== undefined && fingerprint(current) !== document?.fingerprint,
      template,
      variables: variablesOf(run, frame),
      draft,
      step: frame.position?.step ?? "",
      parts: document?.parts ?? [],
      redo: frame.redo || document?.isForeign === true || foreign.length > 0 || (accept && frame.isRevisit),
      progress: accept
        ? { declared: document?.progress ?? null, marks: document?.marks ?? null, completed, inputDocuments }
        : null,
    });
    return { ...composed, dropped: foreign.filter((mark) => !composed.marks?.includes(mark)) };
  }

  await files.update(path, async (onDisk) => {
    let composed = compose(onDisk);
    // A save that finds itself done was cut short by a crash, and has lost nothing.
    const finding = composed.text === onDisk ? { warnings: [] } : await examine(files, run, path, onDisk);
    result.warnings.push(...finding.warnings);
    if (finding.setback && isToPutBack(run, finding)) {
      composed = compose(putBack(finding.setback.seen, onDisk ?? ""));
      result.warnings.push(wasPutBack(path));
    }
    const { text, marks, parts, overwrites, dropped } = composed;
    const before = unlessSuperseded(frame, onDisk);
    if (before && ((overwrites && !document?.isForeign) || dropped.length > 0 || removesWording(before, text))) {
      const backup = await files.backUp(path, `${run.id}-${run.requests}`);
      const cause =
        dropped.length > 0 ? `${path} listed steps that this run has yet to do (${listSome(dropped)}). ` : "";
      result.warnings.push(cause + keptIn(path, backup));
    }
    const twin = before && !document?.parts.length ? doubledEnding(before, text) : undefined;
    if (twin) result.warnings.push(`${path} ended with a section "${twin}" already, and now has two; keep one.`);
    result.seen = asSeen(text);
    result.parts = parts;
    result.marks = marks ?? document?.marks ?? null;
    result.fingerprint = fingerprint(text);
    result.otherKeys = readOtherKeys(splitDocument(text));
    return text;
  });
  return result;
}

/** A step's section may have been written by a session that stopped before it listed the step. */
function doubledEnding(before: string, after: string): string | undefined {
  const titlesIn = (text: string): string[] =>
    outlineOf(text).headings.flatMap(({ level, title }) => (level === 2 ? title : []));
  const had = titlesIn(before);
  const last = had.at(-1);
  const timesIn = (titles: readonly string[]): number => titles.filter((title) => title === last).length;
  return timesIn(had) === 1 && timesIn(titlesIn(after)) > 1 ? last : undefined;
}
