import { posix } from "node:path";
import { findProjectContext } from "@stepwright/discovery";
import { outlineOf, plainText, trimBlock } from "@stepwright/parser";
import type { Survey } from "@stepwright/project";
import { RULE_FOR_ALL, RULES_FOR_ALL } from "../cues/stories.ts";
import { marksOf } from "../epics/marks.ts";
import { parentId, sameId } from "../ids.ts";
import type { Excerpts, Passage } from "./context.ts";
import { itemsOf } from "./learned/items.ts";
import { excerptsOf } from "./passages.ts";
import type { PickedStory } from "./pick.ts";
import { withoutComments } from "./quoting.ts";
import { isOfEpic, type Shelf } from "./shelf.ts";

const RULES = { count: 2, bytes: 2_600 };
const EPIC_SPEC = { count: 3, bytes: 4_000 };
const SPEC_NAME = /tech(?:nical)?[-_ ]?(?:spec|context|design)|(?:^|[-_. ])(?:context|spec)(?![a-z])/i;

/** `project-context.md`, and what the team tells coding agents. They share one allowance. */
export async function teamRules(survey: Survey, shelf: Shelf, story: PickedStory): Promise<Excerpts[]> {
  const forAgents = (await shelf.read("AGENTS.md")) === undefined ? "CLAUDE.md" : "AGENTS.md";
  const found: Excerpts[] = [];
  let bytes = RULES.bytes;
  for (const file of [await findProjectContext(survey), forAgents]) {
    const text = file && (await shelf.read(file));
    if (!file || !text?.trim()) continue;
    const excerpts = excerptsOf(story, "project_context", file, text, { ...RULES, bytes });
    bytes -= Buffer.byteLength(excerpts.passages.flatMap(({ lines }) => lines).join("\n"));
    found.push(excerpts);
  }
  return found;
}

/** `tech-spec-epic-2.md` and `epic-2-context.md`, for a story of epic 2. */
export async function epicSpecs(shelf: Shelf, story: PickedStory): Promise<Excerpts[]> {
  const files = shelf.documents
    .filter((file) => SPEC_NAME.test(posix.basename(file)) && !/validation|review|retro/i.test(posix.basename(file)))
    .filter((file) => isOfEpic(file, parentId(story.id)) && file !== story.definition.file)
    // In an epic's folder, `spec-2-1-….md` is a story's.
    .filter((file) => /epic/i.test(posix.basename(file)) || !/\d/.test(posix.basename(file)))
    .slice(0, 2);
  const read = files.map(async (file) => {
    const text = await shelf.read(file);
    return text
      ? excerptsOf(story, "epic_spec", file, text, { ...EPIC_SPEC, bytes: EPIC_SPEC.bytes / files.length })
      : [];
  });
  return (await Promise.all(read)).flat();
}

/** What the epics ask of every story: in the story's own file, and in the parts of split epics that are no epic. */
export async function epicRules(shelf: Shelf, { definition }: PickedStory): Promise<Passage[]> {
  const folder = posix.dirname(definition.file);
  const isGeneral = (file: string): boolean =>
    posix.dirname(file) === folder && !/^epic[-_ ]?\w{0,4}\d/i.test(posix.basename(file));
  const parts = /epics$/i.test(folder) ? shelf.documents.filter(isGeneral) : [];
  const files = [...new Set([definition.file, ...parts])].filter((file) => file.endsWith(".md"));
  const read = files.map(async (file) =>
    rulesIn(file, (await shelf.read(file)) ?? "", definition.epic.id, definition.epic.goal),
  );
  return (await Promise.all(read)).flat();
}

function rulesIn(file: string, text: string, epicId: string, goal: string): Passage[] {
  if (!RULES_FOR_ALL.test(text) && !RULE_FOR_ALL.test(text)) return [];
  const outline = outlineOf(text);
  const { lines, headings } = outline;
  const marks = new Map(marksOf(outline).map((mark) => [mark.line, mark]));
  const passages: Passage[] = [];
  let skipTo = 0;
  headings.forEach(({ level, title, line, endLine }, index) => {
    const { story, epic } = marks.get(line) ?? {};
    if (line <= skipTo) return;
    if (story || (epic && !sameId(epic.id, epicId))) {
      skipTo = endLine;
      return;
    }
    const isRules = level > 1 && !epic && RULES_FOR_ALL.test(title);
    let end = isRules ? endLine : (headings[index + 1]?.line ?? lines.length + 1) - 1;
    for (let at = line + 1; at <= end; at++) if (marks.get(at)?.story) end = at - 1;
    if (isRules) skipTo = end;
    const body = lines.slice(line, end);
    const kept = withoutComments(isRules ? body : sentencesForAll(body));
    // The epic's goal is quoted already.
    if (kept.length === 0 || goal.includes(kept.join("\n"))) return;
    passages.push({ input: "epics", file, heading: plainText(title), startLine: line, endLine: end, lines: kept });
  });
  return passages;
}

/** The paragraphs and items that bind every story, with the list that one of them leads into. */
function sentencesForAll(lines: readonly string[]): string[] {
  let leadsIn = false;
  return trimBlock(
    itemsOf(lines).flatMap((item) => {
      const text = item.lines.join(" ").trim();
      if (leadsIn && /^(?:[-*+]|\d+[.)]) /.test(text)) return item.lines;
      const isLabel = /^\*\*[^*]+\*\*:?$/.test(text) && RULES_FOR_ALL.test(text);
      const binds = isLabel || RULE_FOR_ALL.test(text);
      leadsIn = isLabel || (binds && /[:：]\**$/.test(text));
      return binds ? item.lines : [];
    }),
  );
}
