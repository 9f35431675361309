import { posix } from "node:path";
import { matchTexts } from "@stepwright/discovery";
import { outlineOf, plainText, trimBlock } from "@stepwright/parser";
import { SETTING_UP } from "../cues/documents.ts";
import { RULE_FOR_ALL, RULES_FOR_ALL, TECHNICAL_DEMANDS } from "../cues/stories.ts";
import { marksOf } from "../epics/marks.ts";
import { sameId } from "../ids.ts";
import { queryFor } from "./bearing.ts";
import type { Passage } from "./context.ts";
import { itemsOf } from "./learned/items.ts";
import type { PickedStory } from "./pick.ts";
import { withoutComments } from "./quoting.ts";
import type { Shelf } from "./shelf.ts";

/** So much of an epic's goal is quoted anyway. */
export const GOAL_BYTES = 1_200;
/** A list of technical demands is quoted whole up to `items`, and past that those that match the story this well. */
const DEMANDS = { items: 5, match: 0.5 };
const LIST_ITEM = /^(?:[-*+]|\d+[.)]) /;

/** What the epics ask of every story: in the story's own file, and in the parts of split epics that are no epic. */
export async function epicRules(shelf: Shelf, story: PickedStory): Promise<Passage[]> {
  const { definition } = story;
  const folder = posix.dirname(definition.file);
  const isGeneral = (file: string): boolean =>
    posix.dirname(file) === folder && !/^epic[-_ ]?\w{0,4}\d/i.test(posix.basename(file));
  const parts = /epics$/i.test(folder) ? shelf.documents.filter(isGeneral) : [];
  const files = [...new Set([definition.file, ...parts])].filter((file) => file.endsWith(".md"));
  const read = files.map(async (file) => rulesIn(file, (await shelf.read(file)) ?? "", story));
  return (await Promise.all(read)).flat();
}

function rulesIn(file: string, text: string, story: PickedStory): Passage[] {
  const { id: epicId, goal } = story.definition.epic;
  const quotedGoal = Buffer.from(goal).subarray(0, GOAL_BYTES).toString();
  const outline = outlineOf(text);
  const { lines, headings } = outline;
  const marks = new Map(marksOf(outline).map((mark) => [mark.line, mark]));
  const passages: Passage[] = [];
  let skipTo = 0;
  headings.forEach(({ level, title, line, endLine }, index) => {
    const mark = marks.get(line);
    if (line <= skipTo) return;
    if (mark?.story || (mark?.epic && !sameId(mark.epic.id, epicId))) {
      skipTo = endLine;
      return;
    }
    const isSection = level > 1 && !mark?.epic;
    const isRules = isSection && RULES_FOR_ALL.test(title);
    const isDemands = isSection && !isRules && TECHNICAL_DEMANDS.test(title);
    let end = isRules || isDemands ? endLine : (headings[index + 1]?.line ?? lines.length + 1) - 1;
    for (let at = line + 1; at <= end; at++) if (marks.get(at)?.story || marks.get(at)?.epic) end = at - 1;
    if (isRules || isDemands) skipTo = end;
    const body = withoutComments(lines.slice(line, end));
    const kept = isRules ? body : isDemands ? demandsOn(story, body) : sentencesForAll(body);
    // Demands are cited even when none seems to touch this story.
    if (kept.length > 0 ? quotedGoal.includes(kept.join("\n")) : !isDemands || body.length === 0) return;
    passages.push({ input: "epics", file, heading: plainText(title), startLine: line, endLine: end, lines: kept });
  });
  return passages;
}

/** How to start the project is a demand on one story alone. */
function demandsOn(story: PickedStory, lines: readonly string[]): string[] {
  const isSetUp = SETTING_UP.test(story.title);
  const items = itemsOf(lines)
    .map((item) => trimBlock(item.lines))
    .filter(
      ([first = ""]) =>
        /\p{L}/u.test(first) && !/^[#|]|^\*\*[^*]*\*\*:?$/.test(first) && (isSetUp || !SETTING_UP.test(first)),
    );
  if (items.length <= DEMANDS.items) return items.flat();
  const scores = matchTexts(
    queryFor(story),
    items.map((item) => item.join("\n")),
  );
  return items
    .map((item, index) => ({ item, score: RULE_FOR_ALL.test(item.join(" ")) ? 2 : (scores[index] ?? 0) }))
    .filter(({ score }) => score >= DEMANDS.match)
    .sort((a, b) => b.score - a.score)
    .slice(0, DEMANDS.items)
    .flatMap(({ item }) => item);
}

/** The paragraphs and items that bind every story, with the list that one of them leads into. */
function sentencesForAll(lines: readonly string[]): string[] {
  let leadsIn = false;
  return trimBlock(
    itemsOf(lines).flatMap((item) => {
      const text = item.lines.join(" ").trim();
      if (leadsIn && LIST_ITEM.test(text)) return item.lines;
      const isLabel = /^\*\*[^*]+\*\*:?$/.test(text) && RULES_FOR_ALL.test(text);
      const binds = isLabel || RULE_FOR_ALL.test(text);
      leadsIn = isLabel || (binds && /[:：]\**$/.test(text));
      return binds ? item.lines : [];
    }),
  );
}
