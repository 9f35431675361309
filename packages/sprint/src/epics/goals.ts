import { cellsOf, groupBy, type Outline, plainText, trimBlock } from "@stepwright/parser";
import { EPIC_LIST, GOAL_COLUMN, TITLE_COLUMN } from "../cues/epics.ts";
import { canonicalId, MOST_RIVALS, SAME_STORY, titleFit, titleWords } from "../ids.ts";
import { dedent } from "../story/criteria.ts";
import { BOLD_LEVEL, epicNamedBy, isTitled, type Mark, type Named } from "./marks.ts";

/** What a file says of an epic in one place: under a heading, in a list's item or in a table's row. */
export interface EpicEntry extends Named {
  goal: string;
  /** The heading that it is, if it is one. */
  heading?: string;
  /** It stands in the list of the epics. */
  isListed: boolean;
}

export type EntryFinder = (epic: Named) => EpicEntry | undefined;

const MARKER = /^(?:[-*+]|\d+[.)])\s+/;
const BOLD_NAME = /^\*\*([^*]+)\*\*[\s:：–—-]*(.*)/;
const PLAIN_NAME = /^([^:：–—]{1,30}(?:[:：–—]| - ).{1,200}?)(?:(?:: |：| [–—-] )(.*))?$/;

/** The text under an epic's heading, up to its first story or the next epic. */
export function goalUnder(lines: readonly string[], marks: readonly Mark[], index: number): string {
  const own = marks[index];
  let at = index + 1;
  while (own && !marks[at]?.story && (marks[at]?.level ?? 0) > own.level) at++;
  const next = marks[at];
  const goal = trimBlock(lines.slice(own?.line, next && next.line - 1));
  return trimBlock(goal.at(-1)?.startsWith("#") ? goal.slice(0, -1) : goal).join("\n");
}

/** Finds an epic's own entry, for one whose heading has no text under it. */
export function entryFinder(outline: Outline, marks: readonly Mark[]): EntryFinder {
  let byId: Map<string, EpicEntry[]> | undefined;
  return (epic) => {
    byId ??= groupBy(entriesIn(outline, marks), ({ id }) => canonicalId(id));
    const own = (byId.get(canonicalId(epic.id)) ?? []).slice(0, MOST_RIVALS).filter((entry) => isOwn(entry, epic));
    return own.find(({ isListed }) => isListed) ?? own[0];
  };
}

/**
 * The list may word a title differently, but another title there is another epic's, from before a renumbering.
 * Elsewhere a title that says more, such as "Billing retrospective", heads something else.
 */
function isOwn(entry: EpicEntry, epic: Named): boolean {
  const [written, wanted] = [titleWords(entry.title), titleWords(epic.title)];
  const saysNoMore = (words: Set<string>): boolean => [...words].every((word) => wanted.has(word));
  // The rest of a title with a dash in it is no goal.
  if (saysNoMore(titleWords(entry.goal))) return false;
  const fits = titleFit(written, wanted) >= SAME_STORY;
  return entry.isListed ? fits || written.size === 0 || wanted.size === 0 : fits && saysNoMore(written);
}

function entriesIn({ lines, literal, headings }: Outline, marks: readonly Mark[]): EpicEntry[] {
  const lists = headings.flatMap(({ title, level, line, endLine }, index) =>
    EPIC_LIST.test(plainText(title))
      ? { level, line, endLine, ownEnd: (headings[index + 1]?.line ?? lines.length + 1) - 1 }
      : [],
  );
  const headed = marks.flatMap((mark, index) => {
    if (!mark.epic || !isTitled(mark) || mark.level === BOLD_LEVEL) return [];
    const isListed = lists.some(
      ({ level, line, endLine }) => level === mark.level - 1 && line < mark.line && mark.line <= endLine,
    );
    return { ...mark.epic, goal: goalUnder(lines, marks, index), heading: mark.text, isListed };
  });
  const written = lists.map(({ line, ownEnd }) => lines.slice(line, ownEnd).filter((_, at) => !literal[line + at]));
  return [...headed, ...written.flatMap(itemsIn), ...written.flatMap(rowsIn)];
}

/** "- **Epic 2: Billing** — Take money", with the lines that belong to it. */
function itemsIn(lines: readonly string[]): EpicEntry[] {
  const items: { epic: Named; lead: string; isItem: boolean; below: string[] }[] = [];
  let open: (typeof items)[number] | undefined;
  for (const line of lines) {
    const text = line.replace(MARKER, "");
    const [, name = "", lead = ""] = BOLD_NAME.exec(text) ?? PLAIN_NAME.exec(text) ?? [];
    const epic = /^[\s|]/.test(line) ? undefined : epicNamedBy(plainText(name));
    if (epic) {
      open = { epic, lead, isItem: text !== line, below: [] };
      items.push(open);
    } else if (open?.isItem && /^\S/.test(line)) open = undefined;
    else open?.below.push(line);
  }
  return items.map(({ epic, lead, below }) => ({
    ...epic,
    goal: trimBlock([lead, ...dedent(below)]).join("\n"),
    isListed: true,
  }));
}

/** The rows of tables that have a column for the goal, and the epic in their first. */
function rowsIn(lines: readonly string[]): EpicEntry[] {
  let columns: string[] | undefined;
  return lines.flatMap((line) => {
    if (!line.startsWith("|")) {
      columns = undefined;
      return [];
    }
    const cells = cellsOf(line);
    columns ??= cells.map(plainText);
    const under = (cue: RegExp): string => cells[columns?.findIndex((name) => cue.test(name)) ?? -1] ?? "";
    const name = plainText(cells[0] ?? "");
    const epic = epicNamedBy(name) ?? epicNamedBy(`Epic ${name}`);
    if (!epic) return [];
    return { ...epic, title: epic.title || plainText(under(TITLE_COLUMN)), goal: under(GOAL_COLUMN), isListed: true };
  });
}
