import { posix } from "node:path";
import { matchTexts, namesIn, pathFinder, pathsIn, termsOf } from "@stepwright/discovery";
import { stemOf } from "@stepwright/files";
import {
  frontmatterLength,
  isMapping,
  naturalOrder,
  outlineOf,
  peekFrontmatter,
  plainText,
  splitLines,
} from "@stepwright/parser";
import {
  FOR_EACH_STORY,
  INHERITED,
  LESSONS,
  MEANT_FOR,
  NEXT_ACTIONS,
  SENT_TO_EPIC,
  SENT_TO_STORY,
  SETTLED,
} from "../../cues/stories.ts";
import { canonicalId, parentId, sameId, titleFromKey } from "../../ids.ts";
import { queryFor } from "../bearing.ts";
import { anchorKey } from "../citations.ts";
import type { Reminders } from "../context.ts";
import type { PickedStory } from "../pick.ts";
import { shorten } from "../quoting.ts";
import { isOfEpic, type Shelf } from "../shelf.ts";
import { type Item, itemsOf, judgeFor, switchesOf } from "./items.ts";

const MOST_ITEMS = 6;
const LONGEST_ITEM = 450;

/** What the last retrospective, the deferred work and the team's lessons hold for a story that changes these files. */
export async function findReminders(shelf: Shelf, story: PickedStory, code: readonly string[]): Promise<Reminders[]> {
  const judge = judgeFor(queryFor(story));
  const concernOf = concernFor(story, code);
  const found: Reminders[] = [];
  const add = (kind: Reminders["kind"], file: string, text: string, all: Item[], isForAll: boolean): void => {
    const shared = switchesOf(text);
    const open = all
      .filter(({ lines }) => !SETTLED.test(lines.join("\n")))
      .map((item) => ({ ...item, text: asSentence(item) }));
    const scores = matchTexts(
      queryFor(story),
      open.map((item) => item.text),
    );
    const wanted = open.flatMap((item, index) => {
      const verdict = judge(item, shared);
      const concern = verdict === "on" ? 3 : concernOf(item.lines.join("\n"));
      return verdict !== "off" && concern >= (isForAll ? 0 : 1)
        ? { text: item.text, worth: concern + (scores[index] ?? 0) }
        : [];
    });
    const items = [...new Set(wanted.sort((a, b) => b.worth - a.worth).map((item) => item.text))].slice(0, MOST_ITEMS);
    if (items.length > 0 || (kind === "retrospective" && isForAll))
      found.push({ kind, file, items, total: open.length });
  };

  const retrospective = await lastRetrospective(shelf, story);
  if (retrospective)
    add(
      "retrospective",
      retrospective.file,
      retrospective.text,
      retrospectiveItems(retrospective.text),
      !story.previous,
    );
  for (const file of shelf.documents) {
    const name = /^(?:(deferred)(?:[-_](?:work|items))?|(?:lessons|learnings)(?:[-_]learn(?:ed|t))?)\.md$/i.exec(
      posix.basename(file),
    );
    const text = name && (await shelf.read(file));
    if (text) add(name[1] ? "deferred" : "lessons", file, text, listedItems(text), !name[1]);
  }
  for (const file of story.earlierFiles) {
    const items = deferredInSpec((await shelf.read(file)) ?? "");
    if (items.length > 0) add("deferred", file, "", items, false);
  }
  return found;
}

/**
 * 3 for an item that names the story; 2 for one on its subject, for its epic or for every story; 1 for one on a file
 * that it will likely change; and -1 for an order to an earlier story.
 */
function concernFor({ id, key, title }: PickedStory, code: readonly string[]): (item: string) => number {
  const titles = [title, titleFromKey(key)]
    .map((words) => [...termsOf(words).keys()])
    .filter((terms) => terms.length > 0);
  const meant = pathFinder(code);
  const names = new Set(code.map((path) => anchorKey(stemOf(path))));
  return (whole) => {
    // Where an item came from says nothing of whom it is for.
    const item = whole.replace(/^[ *-]*source_spec:.*/gm, "");
    const numbers = Array.from(item.matchAll(new RegExp(SENT_TO_STORY, "gi")), ([, number = ""]) => number);
    if (numbers.some((number) => sameId(number, id)) || item.includes(key)) return 3;
    const addressee = MEANT_FOR.exec(item)?.[1];
    if (addressee && naturalOrder(canonicalId(addressee), canonicalId(id)) < 0) return -1;
    const epic = SENT_TO_EPIC.exec(item)?.[1];
    if (FOR_EACH_STORY.test(item) || (epic && sameId(epic, parentId(id)))) return 2;
    const terms = termsOf(item);
    if (titles.some((own) => own.filter((term) => terms.has(term)).length > own.length * 0.6)) return 2;
    return Number(
      pathsIn(item).some((path) => meant(path).length > 0) || namesIn(item).some((name) => names.has(anchorKey(name))),
    );
  };
}

/** Two products may each have had an epic of that number. Of one epic's retrospectives, the later counts. */
async function lastRetrospective(
  shelf: Shelf,
  story: PickedStory,
): Promise<{ file: string; text: string } | undefined> {
  const epic = story.kin?.lastEpic;
  if (!epic) return undefined;
  const files = shelf.documents.filter((file) => /retro/i.test(posix.basename(file)) && isOfEpic(file, epic.id));
  const title = [...termsOf(epic.title).keys()];
  const read = files.map(async (file) => {
    const text = (await shelf.read(file)) ?? "";
    const opening = termsOf(text.slice(0, 1_000));
    const fits = title.filter((term) => opening.has(term)).length > title.length / 2;
    return { file, text, order: `${Number(fits)} ${/\d{4}-\d\d-\d\d/.exec(file)?.[0] ?? ""}` };
  });
  return (await Promise.all(read)).filter(({ text }) => text !== "").sort((a, b) => b.order.localeCompare(a.order))[0];
}

/** What it asks of the next epic and what it learned, but not what it says of the retrospective before it. */
function retrospectiveItems(text: string): Item[] {
  const { lines, headings } = outlineOf(text);
  const isWanted = lines.map(() => false);
  for (const { level, title, line, endLine } of headings) {
    if (level > 1 && (NEXT_ACTIONS.test(title) || LESSONS.test(title))) isWanted.fill(true, line, endLine);
  }
  for (const { title, line, endLine } of headings) if (INHERITED.test(title)) isWanted.fill(false, line, endLine);
  return withoutFurniture(itemsOf(lines.map((line, index) => (isWanted[index] ? line : ""))));
}

/** The bullets of a list, or else each section of a file that gives every item a heading. */
function listedItems(text: string): Item[] {
  const lines = splitLines(text);
  const body = lines.slice(frontmatterLength(lines));
  const { headings } = outlineOf(text);
  const leaves = headings.filter(
    ({ level, endLine }, at) => level > 1 && (headings[at + 1]?.line ?? Infinity) > endLine,
  );
  const isProse = ({ line, endLine }: { line: number; endLine: number }): boolean =>
    /^(?![-*+|] |\d+[.)] )\S|^- \*\*[^*]{1,20}:\*\*$/.test(
      lines.slice(line, endLine).find((each) => each.trim() !== "") ?? "",
    );
  if (leaves.length === 0 || !leaves.every(isProse)) {
    const items = withoutFurniture(itemsOf(body));
    const listed = items.filter((item) => /^(?:[-*+|]|\d+[.)]) /.test(item.lines[0] ?? ""));
    return listed.length > 0 ? listed : items;
  }
  return leaves.flatMap(({ title, line, endLine }) =>
    itemsOf([`- ${title}:`, ...lines.slice(line, endLine).map((each) => `  ${each}`)]),
  );
}

/** Leaves out headings, labels, and the heads of tables. */
function withoutFurniture(items: readonly Item[]): Item[] {
  const isRule = (item?: Item): boolean => /^\|[\s|:-]*$/.test(item?.lines[0] ?? "");
  return items.filter((item, at) => {
    const text = item.lines.join(" ").trim();
    return /\p{L}/u.test(text) && !/^#|^(?:\*\*[^*]*\*\*:?|[^-*].{0,60}[:：])$/.test(text) && !isRule(items[at + 1]);
  });
}

/** build-auto keeps what it defers in the frontmatter of the story's spec. */
function deferredInSpec(text: string): Item[] {
  const { deferred } = text.startsWith("---") && /^deferred:/m.test(text) ? peekFrontmatter(text) : { deferred: [] };
  return (Array.isArray(deferred) ? deferred : [])
    .filter(isMapping)
    .flatMap((entry) =>
      itemsOf(
        Object.entries(entry).map(
          ([name, value], at) => `${at === 0 ? "-" : " "} ${name}: ${String(value).replace(/\s+/g, " ")}`,
        ),
      ),
    );
}

function asSentence({ lines }: Item): string {
  const words = lines
    .filter((line) => !/^\W*(?:source_spec|owner)\W*:/i.test(line) && !/^\s*(?:```|~~~|-{3,}$)/.test(line))
    .map((line) =>
      line
        .trim()
        .replace(/^(?:[-*+]|\d+[.)]) +(?:\[ \] )?/, "")
        .replace(/^summary: */, ""),
    )
    .map((line) =>
      line.startsWith("|")
        ? line
            .split("|")
            .map((cell) => cell.trim())
            .filter((cell) => /\p{L}/u.test(cell))
            .join(" — ")
        : line,
    );
  return shorten(plainText(words.filter(Boolean).join(" ")).replaceAll("<!--", "\\<!--"), LONGEST_ITEM);
}
