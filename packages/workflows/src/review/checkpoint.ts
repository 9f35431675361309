import { type Action, type ActionContext, bullets, paragraphs } from "@stepwright/engine";
import { listSome } from "@stepwright/parser";
import { type Diff, describeLeftOut, describeSize, lengthOf, narrowed } from "./diff.ts";
import { DIFF, diffOf, LATER, type Spec, specOf } from "./memos.ts";
import type { FilePatch } from "./patch.ts";

const LONG_DIFF = 3_000;
const FILES_SHOWN = 20;

/** Files and folders that can be reviewed by themselves. */
interface Group {
  paths: string[];
  lines: number;
}

export const confirm: Action = async (run) => {
  const diff = await offerSplit(run, diffOf(run));
  run.remember(DIFF, diff);
  const shown = diff.files.slice(0, FILES_SHOWN).map(({ path, added, removed }) => `${path} +${added} -${removed}`);
  const more = diff.files.length - shown.length;
  run.tell(paragraphs(bullets(scopeOf(diff, specOf(run), 10)), bullets([...shown, more > 0 && `and ${more} more`])));
  if (run.options.yolo) return;
  const options = [
    { key: "C", label: "Continue" },
    { key: "Q", label: "Quit" },
  ];
  if ((await run.menu("Review this?", options)) === "Q")
    return run.halt({ code: "review-declined", message: "Nothing was reviewed." });
};

/** What a review covers and what it does not, a line each. */
export function scopeOf(diff: Diff, spec: Spec | null, most: number): string[] {
  return [
    `Change: ${diff.title} (${describeSize(diff.files)})`,
    spec ? `Mode: full, against ${spec.path}` : "Mode: no-spec",
    ...(spec?.context.length ? [`Context: ${spec.context.map(({ path }) => path).join(", ")}`] : []),
    ...describeLeftOut(diff.leftOut, most),
  ];
}

async function offerSplit(run: ActionContext, diff: Diff): Promise<Diff> {
  const lines = lengthOf(diff.files);
  run.remember(LATER, []);
  if (lines <= LONG_DIFF) return diff;
  const warning = `This diff has ${lines} lines, and reviewers miss more in one of over ${LONG_DIFF}.`;
  const groups = groupsOf(diff.files, 1);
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

export function describeLater(flags: readonly string[]): string {
  const lead = "Not in this review. Run it again on the same source with each of:";
  return flags.length === 0 ? "" : paragraphs(lead, flags.map((flag) => `    ${flag}`).join("\n"));
}

/** As a shell must be given it. */
function onlyFlag(paths: readonly string[]): string {
  const list = paths.map((path) => (/[\s,]/.test(path) ? `"${path}"` : path)).join(",");
  return `--set only=${/^[\w./,-]+$/.test(list) ? list : `'${list.replaceAll("'", "'\\''")}'`}`;
}

/** Folders stay together where they fit, and small neighbours share a group. */
function groupsOf(files: readonly FilePatch[], depth: number): Group[] {
  const places = new Map<string, FilePatch[]>();
  for (const file of files) {
    const place = file.path.split("/").slice(0, depth).join("/");
    places
      .set(place, places.get(place) ?? [])
      .get(place)
      ?.push(file);
  }
  const groups: Group[] = [];
  for (const [place, inside] of places) {
    const lines = lengthOf(inside);
    const last = groups.at(-1);
    if (lines > LONG_DIFF && inside.some(({ path }) => path !== place)) groups.push(...groupsOf(inside, depth + 1));
    else if (last && last.lines + lines <= LONG_DIFF) {
      last.paths.push(place);
      last.lines += lines;
    } else groups.push({ paths: [place], lines });
  }
  return groups;
}
