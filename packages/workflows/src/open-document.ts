import { openWorkflow, placeInDocument } from "@stepwright/catalog";
import type { Action, ActionContext } from "@stepwright/engine";
import { areModeFolders, listSome } from "@stepwright/parser";
import { compareValues, type OtherRuns } from "./other-values.ts";

/** Steps that edit or validate a document expect it to be there. */
const WORKS_ON_EXISTING = /(?:^|\/)(?:steps-[ev]\/|step-[ev]-)/;

/** A workflow whose document exists already never replaces it unasked. */
export function openingDocument(otherRuns: OtherRuns = async () => []): Action {
  return (run) => openDocument(run, otherRuns);
}

async function openDocument(run: ActionContext, otherRuns: OtherRuns): Promise<void> {
  const { document, stepFile, files } = run;
  if (!document || !(await files.read(document))?.trim()) return;
  const folders = (await files.list(run.workflow.folder))
    .map(({ name }) => name)
    .filter((name) => /^steps-\w$/.test(name));
  if (WORKS_ON_EXISTING.test(stepFile) && areModeFolders(folders)) return;

  // Before XML steps and prose this runs as a program of the entry's own.
  const hasSteps = stepFile !== run.workflow.entry;
  const place = hasSteps
    ? await placeInDocument(
        files,
        await openWorkflow(files, run.workflow.entry, { overrides: run.options.set }),
        document,
      )
    : undefined;
  const next = place?.done.length ? place.next : undefined;
  const nextName = next?.slice(next.lastIndexOf("/") + 1);
  const revise = hasSteps ? "Go through the steps again, each replacing its own sections" : "Keep it, and add to it";
  const { differing = [], unknown = [] } = next ? await compareValues(run, document, otherRuns) : {};
  const begun = differing.length > 0 ? ` It was begun with ${listSome(differing)}.` : "";
  if (begun && run.options.yolo) {
    const message = `This unfinished document is another run's.${begun} Give this run its own with --set outputFile=PATH, or leave out --yolo to be asked.`;
    return run.halt({ code: "document-exists", message, file: document });
  }
  if (unknown.length > 0 && run.options.yolo)
    run.warn(
      `${document} was begun before this run, and shows nothing of ${listSome(unknown)}; check that it is the one meant.`,
    );
  const key =
    next && run.options.yolo
      ? "C"
      : await run.menu(`${document} exists already${next ? ", and is not finished" : ""}.${begun}`, [
          next ? { key: "C", label: `Continue at ${nextName}` } : { key: "R", label: revise },
          { key: "S", label: "Start over, keeping a backup" },
          { key: "X", label: "Exit, and leave it as it is" },
        ]);

  if (key === "X")
    return run.halt({ code: "document-exists", message: "This document was left as it is.", file: document });
  if (key === "S") return run.tell(`Kept the old document as ${await run.supersede(document)}`);
  if (next) {
    run.tell(`Going on with ${document} at ${nextName}, where its frontmatter says that it stopped.`);
    return run.goTo({ step: next, document, inputDocuments: place?.inputDocuments });
  }
  // Where the name came late, the step under way goes on with its draft.
  if (hasSteps && run.with !== "late") return run.goTo({ step: stepFile, document, redo: true });
}
