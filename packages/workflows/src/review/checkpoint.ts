import { type Action, type ActionContext, bullets, paragraphs } from "@stepwright/engine";
import { listSome } from "@stepwright/parser";
import {
  type Diff,
  describeLater,
  groupsOf,
  LONG_DIFF,
  lengthOf,
  narrowed,
  onlyFlag,
  scopeOf,
} from "@stepwright/review";
import { DIFF, diffOf, LATER, subjectOf } from "./memos.ts";

const FILES_SHOWN = 20;

export const confirm: Action = async (run) => {
  const diff = await offerSplit(run, diffOf(run));
  run.remember(DIFF, diff);
  const shown = diff.files.slice(0, FILES_SHOWN).map(({ path, added, removed }) => `${path} +${added} -${removed}`);
  const more = diff.files.length - shown.length;
  run.tell(paragraphs(bullets(scopeOf(subjectOf(run), 10)), bullets([...shown, more > 0 && `and ${more} more`])));
  if (run.options.yolo) return;
  const options = [
    { key: "C", label: "Continue" },
    { key: "Q", label: "Quit" },
  ];
  if ((await run.menu("Review this?", options)) === "Q")
    return run.halt({ code: "review-declined", message: "Nothing was reviewed." });
};

async function offerSplit(run: ActionContext, diff: Diff): Promise<Diff> {
  const lines = lengthOf(diff.files);
  run.remember(LATER, []);
  if (lines <= LONG_DIFF) return diff;
  const warning = `This diff has ${lines} lines, and reviewers miss more in one of over ${LONG_DIFF}.`;
  const groups = groupsOf(diff.files);
  if (run.options.yolo || groups.length < 2) {
    run.warn(`${warning} It is kept whole${groups.length < 2 ? "" : "; review a part with --set only=PATHS"}.`);
    return diff;
  }
  const key = await run.menu(`${warning} Review one group of files now, and the others in later runs?`, [
    ...groups.map((group, index) => ({
      key: String(index + 1),
      label: `${listSome(group.paths, 3)} (${group.lines} lines)`,
    })),
    { key: "W", label: "Keep it whole" },
  ]);
  const chosen = groups[Number(key) - 1];
  if (!chosen) return diff;
  const later = groups.filter((group) => group !== chosen).map(({ paths }) => onlyFlag(paths));
  run.remember(LATER, later);
  run.tell(describeLater(later));
  return { ...narrowed(diff, chosen.paths), leftOut: diff.leftOut };
}
