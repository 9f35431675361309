import { putBack } from "../document/sections.ts";
import { openSlots } from "../document/slots.ts";
import { documentPath, topFrame } from "../machine/frame.ts";
import type { Interlude, RunData } from "../machine/run-data.ts";
import type { Result } from "../machine/take-result.ts";
import { DOCUMENT_SET_BACK, OPEN_DOCUMENT } from "../machine/watch.ts";
import { quotable } from "../prompt/quote.ts";
import { unmarkDocument } from "../screen.ts";
import type { EngineSetup } from "../setup.ts";
import { mend } from "./mend.ts";
import { templateOf, unlessSuperseded } from "./save.ts";
import { asSeen, examine, isAfterWork, isToPutBack, listOf, wasPutBack } from "./watch.ts";

/** Looks at the document between two turns: whose it is, what it has lost, and whether the engine's keys are right. */
export async function look(
  setup: EngineSetup,
  run: RunData,
  syncJournal: () => Promise<void>,
  onlyNotes = false,
): Promise<Result> {
  const { files, actions = {} } = setup;
  const frame = topFrame(run);
  const { document } = frame;
  const path = files.localPath(documentPath(run, frame) ?? "");
  const read = (): Promise<string | undefined> => quotable(files, frame.workflow, path);
  const written = await read();
  const seen = document?.seen?.join("");
  const marked = written && seen && isAfterWork(run) ? await unmarkDocument(setup, path, written, seen) : [];
  const found = written === seen ? written : await read();
  const canAsk = (name: string): boolean =>
    Object.hasOwn(actions, name) && !frame.task && !frame.inInterlude && frame.replies.length === 0;
  const asking = (question: Interlude, warnings: string[] = []): Result => ({ kind: "question", question, warnings });

  const isFirst = document?.listed === null && document.fingerprint === null && !document.isOpened;
  const isForeign = isFirst && unlessSuperseded(frame, found) !== undefined && !run.outputs.includes(path);
  if (isForeign && canAsk(OPEN_DOCUMENT)) {
    // An executor with file tools may have begun it in this very step, from the template.
    const template = frame.stepProgram ? undefined : await templateOf(files, frame);
    const isFilled =
      template &&
      openSlots(template.start, template, []).length > 0 &&
      openSlots(found ?? "", template, []).length === 0;
    if (isFilled || listOf(frame, found).length > Number(isAfterWork(run)))
      return asking({ name: OPEN_DOCUMENT, with: "late" });
  }

  // A document that may not be quoted, being outside the project, is looked at when it is saved.
  const isHidden = found === undefined && (await files.kind(path)) !== undefined;
  const finding = isHidden ? { warnings: [] } : await examine(files, run, path, found, syncJournal);
  const { setback } = finding;
  const warnings = [...marked, ...finding.warnings];
  const isOwnDoing = isAfterWork(run) && run.options.executor !== "host";
  if (setback && !frame.yolo && !isOwnDoing && canAsk(DOCUMENT_SET_BACK)) {
    const { seen: _, ...facts } = setback;
    return asking({ name: DOCUMENT_SET_BACK, with: facts }, warnings);
  }
  if (setback && isToPutBack(run, finding)) {
    await files.update(path, (current = "") => putBack(setback.seen, current));
    warnings.push(wasPutBack(path));
  }
  const mended = await mend(files, run, syncJournal, onlyNotes && !setback);
  return {
    ...mended,
    warnings: [...warnings, ...mended.warnings],
    ...(!isHidden && { seen: asSeen(await read()) }),
    ...(isForeign && { isForeign }),
  };
}
