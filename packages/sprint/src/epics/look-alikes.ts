import { type Outline, plainText } from "@stepwright/parser";
import { NO_STORY_TITLE, OWN_STATEMENT } from "../cues/epics.ts";
import { parentId, sameId } from "../ids.ts";
import type { Mark } from "./marks.ts";

/** A line that seems to be a story's title. Its `id` is empty where it has no number. */
export interface LookAlike {
  id: string;
  text: string;
  line: number;
}

const OPENS_STATEMENT = /^[^\w\n]{0,12}as\s(?:an?|the)[\s*]/i;
const STATEMENT_LINES = 4;
const ROW = /^\|[\s*]*(?:story )?(\d+\.\d+[a-z]?)[\s*]*\|/i;

/**
 * Stories in forms that are not read, found by what they say and not by their markup: a statement with a title over
 * it, where no story is open or the open one has had its own; and a table's row with a number of the epic above.
 */
export function lookAlikesIn(
  { lines, literal }: Outline,
  marks: readonly Mark[],
  taken: readonly boolean[],
): LookAlike[] {
  const markAt = new Map(marks.map((mark) => [mark.line - 1, mark]));
  const found: LookAlike[] = [];
  let epic: Mark | undefined;
  let hasStatement = false;
  let above = -1;
  lines.forEach((line, index) => {
    if (literal[index] || !/[^\s>]/.test(line)) return;
    const mark = markAt.get(index);
    if (mark?.story) hasStatement = Boolean(mark.lead);
    else if (mark && (mark.epic || mark.level <= (epic?.level ?? 0))) epic = mark.epic && mark;

    const id = taken[index] ? undefined : ROW.exec(line)?.[1];
    if (id && sameId(parentId(id), epic?.epic?.id ?? "")) found.push({ id, text: line, line: index + 1 });
    if (OPENS_STATEMENT.test(line) && OWN_STATEMENT.test(lines.slice(index, index + STATEMENT_LINES).join("\n"))) {
      const title = !taken[index] || hasStatement ? titleAt(lines[above] ?? "", markAt.get(above)) : undefined;
      if (title) found.push({ ...title, line: above + 1 });
      hasStatement = true;
    }
    // "**User Story:**" stands between a title and its statement.
    if (!/^\W*(?:user )?story\W*$/i.test(line)) above = index;
  });
  return found;
}

function titleAt(line: string, mark: Mark | undefined): Omit<LookAlike, "line"> | undefined {
  if (mark?.story || OPENS_STATEMENT.test(line)) return undefined;
  const text = mark?.text ?? plainText(line.slice(0, 200));
  const id = /\d+\.\d+[a-z]?\b/.exec(text)?.[0] ?? "";
  const isSetOff = mark !== undefined || /^\*\*[^*]+\*\*\s*$/.test(line);
  return id || /\bstory \d/i.test(text) || (isSetOff && !mark?.epic && !NO_STORY_TITLE.test(text))
    ? { id, text }
    : undefined;
}
