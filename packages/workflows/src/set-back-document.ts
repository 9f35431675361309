import { posix } from "node:path";
import { graphOf, openWorkflow, placeInDocument } from "@stepwright/catalog";
import { type Action, type ActionContext, putBack } from "@stepwright/engine";
import { tidyPath } from "@stepwright/files";
import { listSome } from "@stepwright/parser";

interface Setback {
  /** The document as the run last saw it. */
  backup: string;
  missing: string[];
  /** It has only lost sections, where otherwise it has vanished or its progress has gone back too. */
  isEdited: boolean;
}

/** A run claims no step whose text has gone from its document: either the text comes back, or the run goes back. */
export const settleSetback: Action = async (run) => {
  const { document, files } = run;
  const { backup, missing, isEdited } = run.with as unknown as Setback;
  if (!document) return;
  const canGoBack = !isEdited && run.stepFile !== run.workflow.entry;
  const key = await run.menu(
    `${document} has lost ${missing.length > 0 ? listSome(missing) : "its text"}. If you have changed branch, you can change back before you answer.`,
    [
      { key: "C", label: "Continue, with what is missing put back" },
      canGoBack
        ? {
            key: "B",
            label: `Go back to where the document stands now${run.draft && ", leaving the pending draft in the log"}`,
          }
        : { key: "K", label: "Keep the document as it is now" },
    ],
  );
  if (key === "B") return goBack(run, document);
  const seen = key === "C" ? await files.read(backup) : undefined;
  if (seen !== undefined) await run.update(document, (current = "") => putBack(seen, current));
};

async function goBack(run: ActionContext, document: string): Promise<never> {
  const { files } = run;
  const workflow = await openWorkflow(files, run.workflow.entry, { overrides: run.options.set });
  const step = (await files.kind(document))
    ? (await placeInDocument(files, workflow, document)).next
    : tidyPath(workflow.folder, (await graphOf(files, workflow)).first ?? "");
  run.tell(step ? `Going on with ${document} at ${posix.basename(step)}.` : `${document} is finished as it stands.`);
  return run.goTo({ step: step ?? null, document });
}
