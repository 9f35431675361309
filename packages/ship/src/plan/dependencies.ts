import { markCode, splitLines } from "@stepwright/parser";
import {
  DECLARES_NEEDS,
  JOINS_STORIES,
  LEADS_TO_STORY,
  NEEDS_EPIC,
  NEEDS_NOTHING,
  NOT_A_NEED,
  SPANS_STORIES,
} from "../cues/dependencies.ts";

/** What a story says that it needs. A single story is a range of one. */
export interface Declaration {
  ranges: { from: string; to: string }[];
  epics: string[];
  /** Its words, where they name no story and do not say "None" either. */
  unread?: string;
}

/** `2.4a`, `E1.2`, and `2-4` of a key. */
export const NUMBERED_STORY = /(?<![\w.@])(?:[a-z]{1,4}-?)?\d+[a-z]?(?:(?:\.\d+[a-z]?)+|(?:-\d+[a-z]?)+)(?!\w)/gi;
/** In a spec folder an id needs no dot. */
export const LISTED_STORY = /(?<![\w.@])[a-z]*\d[a-z\d]*(?:-[a-z\d]+)*(?!\w|\.\d)/gi;
const ITEM = /^\s*(?:[-*+]|\d+[.)])\s+/;

/** Undefined when the text declares nothing. */
export function readDeclaration(text: string, idPattern: RegExp): Declaration | undefined {
  const statements = statementsIn(text);
  if (statements.length === 0) return undefined;
  const declaration: Declaration = { ranges: [], epics: [] };
  for (const statement of statements.filter((each) => !NEEDS_NOTHING.test(each))) {
    const plain = statement.replace(/\]\([^)]*\)|[*_`[\]]/g, "");
    // Later sentences, and remarks in brackets, count only where nothing before them names a story.
    const readings = [...plain.replace(/\([^()]*\)/g, "").split(". "), plain].map((words) => needsIn(words, idPattern));
    const found = readings.find(({ ranges, epics }) => ranges.length + epics.length > 0);
    declaration.ranges.push(...(found?.ranges ?? []));
    declaration.epics.push(...(found?.epics ?? []));
  }
  const unread = statements.find((each) => !NEEDS_NOTHING.test(each));
  return declaration.ranges.length + declaration.epics.length === 0 && unread
    ? { ...declaration, unread }
    : declaration;
}

/** What follows each label: the rest of its line, or else the list or the line below it. */
function statementsIn(text: string): string[] {
  const lines = splitLines(text);
  const isCode = markCode(lines);
  return lines.flatMap((line, index) => {
    const rest = isCode[index] ? undefined : DECLARES_NEEDS.exec(line.slice(0, 2000))?.[1];
    if (rest !== "") return rest ?? [];
    const below = lines.slice(index + 1);
    const block = below.slice(Math.max(0, below.findIndex(Boolean)));
    const length = block.findIndex((each) => !ITEM.test(each));
    if (length === 0) return /^(?:#|\*\*)/.test(block[0] ?? "") ? [] : block.slice(0, 1).filter(Boolean);
    return block.slice(0, length < 0 ? undefined : length).map((each) => each.replace(ITEM, ""));
  });
}

function needsIn(words: string, idPattern: RegExp): Declaration {
  const found: Declaration = { ranges: [], epics: [] };
  for (const whole of words.split(/;|\. /)) {
    const clause = whole.slice(0, NOT_A_NEED.exec(whole)?.index).trim();
    found.epics.push(...Array.from(clause.matchAll(NEEDS_EPIC), ([, epic = ""]) => epic));
    let [end, isInList] = [0, false];
    for (const { 0: id, index } of clause.matchAll(idPattern)) {
      const between = clause.slice(end, index);
      const last = found.ranges.at(-1);
      if (isInList && last && SPANS_STORIES.test(between)) last.to = id;
      else {
        isInList = LEADS_TO_STORY.test(between) || ((isInList || end === 0) && JOINS_STORIES.test(between));
        if (isInList) found.ranges.push({ from: id, to: id });
      }
      end = index + id.length;
    }
  }
  return found;
}
