import { openWorkflow, placeInDocument } from "@stepwright/catalog";
import type { Action } from "@stepwright/engine";
import { areModeFolders } from "@stepwright/parser";

/** Steps that edit or validate a document expect it to be there. */
const WORKS_ON_EXISTING = /(?:^|\/)(?:steps-[ev]\/|step-[ev]-)/;

/** A workflow whose document exists already never replaces it unasked. */
export const openDocument: Action = async (run) => {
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
  const key =
    next && run.options.yolo
      ? "C"
      : await run.menu(`${document} exists already${next ? ", and is not finished" : ""}.`, [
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
  if (hasSteps) return run.goTo({ step: stepFile, document, redo: true });
};
