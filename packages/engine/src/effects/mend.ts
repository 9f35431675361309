import { type ProjectFiles, removesWording } from "@stepwright/files";
import {
  asNumberIfOne,
  joinDocument,
  readValues,
  setKey,
  setList,
  splitDocument,
} from "../document/frontmatter-edit.ts";
import { readOtherKeys } from "../document/progress.ts";
import { documentPath, topFrame } from "../machine/frame.ts";
import type { OtherKeys, RunData } from "../machine/run-data.ts";
import type { Mended } from "../machine/watch.ts";
import { quotable } from "../prompt/quote.ts";
import { unlessSuperseded } from "./save.ts";
import { keptIn } from "./watch.ts";

/**
 * Notes the engine's keys in a document before the first work on it, and puts them back after any work. Steps tell a
 * model to mark them as done, and one with file tools does so before the person has accepted anything. After the
 * person's turn it `onlyNotes` the inputs, which are theirs to change.
 */
export async function mend(
  files: ProjectFiles,
  run: RunData,
  syncJournal: () => Promise<void>,
  onlyNotes = false,
): Promise<Mended> {
  const frame = topFrame(run);
  const path = files.localPath(documentPath(run, frame) ?? "");
  const key = frame.document?.progress?.key ?? "stepsCompleted";
  const text = unlessSuperseded(frame, await quotable(files, frame.workflow, path));
  const onDisk = splitDocument(text ?? "");
  const [foundList, found] = [readValues(onDisk, key) ?? [], readOtherKeys(onDisk)];
  const listed = frame.document?.listed ?? foundList;
  const isListRight = isSame(foundList, listed);
  const noted = (frame.document?.listed && frame.document.otherKeys) || {
    ...found,
    ...(!isListRight && found.lastStep && { lastStep: listed.at(-1) ?? null }),
  };
  const warnings: string[] = [];
  if (text === undefined) return { kind: "mend", warnings, listed, otherKeys: noted };
  if (onlyNotes)
    return { kind: "mend", warnings, listed, otherKeys: { ...noted, inputDocuments: found.inputDocuments } };

  const right = await rightKeys(files, noted, found);
  // With no executor the work is the person's, and so is what they list as their inputs.
  const otherKeys = run.options.executor === "none" ? { ...right, inputDocuments: found.inputDocuments } : right;
  const isStepRight = found.lastStep === otherKeys.lastStep;
  const areInputsRight = isSame(found.inputDocuments, otherKeys.inputDocuments);
  if (isListRight && isStepRight && areInputsRight) return { kind: "mend", warnings, listed, otherKeys };

  await syncJournal();
  await files.update(path, async (current = "") => {
    const document = splitDocument(current);
    const { lastStep, inputDocuments } = otherKeys;
    if (!isListRight) setList(document, key, listed);
    if (!isStepRight) setKey(document, "lastStep", lastStep && asNumberIfOne(lastStep));
    if (!areInputsRight) setList(document, "inputDocuments", inputDocuments);
    const mended = joinDocument(document);
    if (removesWording(current, mended))
      warnings.push(keptIn(path, await files.backUp(path, `${run.id}-${run.requests}`)));
    return mended;
  });
  return { kind: "mend", warnings, listed, otherKeys };
}

/** Steps tell a model to list what it has read, so it may add an input that exists. It may take none away. */
async function rightKeys(files: ProjectFiles, noted: OtherKeys, found: OtherKeys): Promise<OtherKeys> {
  const inputDocuments: string[] = [];
  for (const input of found.inputDocuments) {
    const isBeyondChecking = /\{|:\/\//.test(input);
    if (noted.inputDocuments.includes(input) || isBeyondChecking || (await files.kind(input)))
      inputDocuments.push(input);
  }
  inputDocuments.push(...noted.inputDocuments.filter((input) => !inputDocuments.includes(input)));
  // A template's own `lastStep: 0` claims nothing.
  return { lastStep: noted.lastStep ?? (found.lastStep === "0" ? "0" : null), inputDocuments };
}

function isSame(list: readonly string[], other: readonly string[]): boolean {
  return list.join("\n") === other.join("\n");
}
