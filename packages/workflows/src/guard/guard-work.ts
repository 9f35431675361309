import type { Action, ActionContext, Answer, Memo } from "@stepwright/engine";
import { listSome, splitLines } from "@stepwright/parser";
import { followsWork, guardTracker } from "../sprint/guard-tracker.ts";
import { STORY } from "../sprint/memos.ts";
import { deadAmong, fileCitationsIn } from "./dead-citations.ts";

export const GUARD_WORK = "work.guard";
/** The citations that have been looked at, or were there before the work, and the document that was last seen. */
const KNOWN: Memo<{ document?: string; citations: string[] }> = { key: "work.citations", shared: true };

/** Checks what a piece of work did, whoever did it. */
export const guardWork: Action = async (run) => {
  // A story's citations have a stricter check of their own.
  if (run.recall(STORY)) return guardTracker(run);
  const known = run.recall(KNOWN) ?? { citations: [] };
  const { document = known.document } = run;
  const isNew = (citation: string): boolean => !known.citations.includes(citation);
  const drafted = fileCitationsIn(run.draft).filter(isNew);
  const written = fileCitationsIn((run.document && (await run.files.peek(run.document))) ?? "").filter(isNew);
  const cited = [...new Set([...drafted, ...written])];

  // What a document held when first seen, or gained while the person had their turn, may be their own text.
  const isAllWork = document === known.document && run.with === "work";
  const theirs = isAllWork ? cited : drafted.filter((citation) => !written.includes(citation));
  const isToRepair = followsWork(run) && run.options.executor !== "none";
  const revision = isToRepair ? await sendBack(run, await deadAmong(run, document, [...new Set(theirs)])) : undefined;
  // The tracker comes after the repair, which is work too; the draft changes last, so that a replay asks the same.
  await guardTracker(run);
  if (revision) run.revise(revision);

  const left = revision ? [...new Set([...citationsAfter(run, revision), ...written])].filter(isNew) : cited;
  const dead = followsWork(run) ? await deadAmong(run, document, left) : [];
  if (dead.length > 0) run.warn(`${document ?? "The draft"} cites what is not there: ${listSome(dead)}.`);
  if (cited.length > 0 || document !== known.document) {
    // One that was mended is forgotten, so that it is caught if it comes again.
    run.remember(KNOWN, { document, citations: [...known.citations, ...left] });
  }
};

/** Gives the parts of the draft that came back whole. */
async function sendBack(run: ActionContext, dead: readonly string[]): Promise<Answer | undefined> {
  if (dead.length === 0) return undefined;
  const { content, slots = {} } = await run.work(
    `These citations lead to no file or heading: ${dead.join("; ")}. Correct them, or drop the claims that rest on them. If they are in the pending draft, hand in all of it again. If you wrote them into the document yourself, correct them there.`,
  );
  const before = run.draftParts;
  // A repair that gives only the lines it changed would cost all the rest.
  const isSound = (line: string): boolean => !fileCitationsIn(line).some((citation) => dead.includes(citation));
  const isWhole = (text = "", earlier = ""): boolean =>
    text.trim() !== "" &&
    earlier !== "" &&
    splitLines(earlier)
      .filter(isSound)
      .every((line) => text.includes(line.trim()));
  return {
    text: "",
    ...(isWhole(content, before?.content) && { content }),
    slots: Object.fromEntries(Object.entries(slots).filter(([name, text]) => isWhole(text, before?.slots[name]))),
  };
}

function citationsAfter({ draftParts }: ActionContext, { content = draftParts?.content, slots }: Answer): string[] {
  return fileCitationsIn([content, ...Object.values({ ...draftParts?.slots, ...slots })].join("\n"));
}
