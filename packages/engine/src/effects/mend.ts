import type { ProjectFiles } from "@stepwright/files";
import { asNumberIfOne, joinDocument, readValues, setKey, splitDocument } from "../document/frontmatter-edit.ts";
import { documentPath, topFrame } from "../machine/frame.ts";
import type { RunData } from "../machine/run-data.ts";
import type { Result } from "../machine/take-result.ts";
import { quotable } from "../prompt/quote.ts";
import { unlessSuperseded } from "./save.ts";

/**
 * Notes a document's progress list before the first work on it, and puts the list back after any work. Steps tell a
 * model to mark them as done, and one with file tools does so before the person has accepted anything.
 */
export async function mend(files: ProjectFiles, run: RunData, syncJournal: () => Promise<void>): Promise<Result> {
  const frame = topFrame(run);
  const path = files.localPath(documentPath(run, frame) ?? "");
  const key = frame.document?.progress?.key ?? "stepsCompleted";
  const text = unlessSuperseded(frame, await quotable(files, frame.workflow, path));
  const found = readValues(splitDocument(text ?? ""), key) ?? [];
  const listed = frame.document?.listed ?? found;
  if (text === undefined || found.join("\n") === listed.join("\n")) return { kind: "mend", listed };

  await syncJournal();
  await files.update(path, (current = "") => {
    const document = splitDocument(current);
    const [lastStep] = readValues(document, "lastStep") ?? [];
    const last = listed.at(-1);
    setKey(document, key, listed.map(asNumberIfOne));
    if (lastStep && lastStep !== last) setKey(document, "lastStep", last === undefined ? null : asNumberIfOne(last));
    return joinDocument(document);
  });
  return { kind: "mend", listed };
}
