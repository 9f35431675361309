import { groupBy } from "@stepwright/parser";
import type { Epic, StoryDefinition } from "./epics/parse-epics.ts";
import {
  canonicalId,
  epicKey,
  type KeyReading,
  MOST_RIVALS,
  parentId,
  readKey,
  SAME_STORY,
  titleFit,
  titleWords,
  withoutPrefix,
} from "./ids.ts";
import { STORY_STATUSES } from "./statuses.ts";
import type { Entry } from "./tracker/read-tracker.ts";

/** A story's row in the tracker, with its definition in the epics if it has one. */
export interface TrackedStory {
  /** The number that the tracker gives it, which the epics may not. */
  id: string;
  entry: Entry;
  definition?: StoryDefinition;
}

interface Row {
  entry: Entry;
  readings: (KeyReading & { canonical: string; words: Set<string> })[];
  link?: { id: string; definition: StoryDefinition };
}

interface Pair {
  row: Row;
  definition: StoryDefinition;
  id: string;
  fit: number;
}

/** With different numbers, titles must be all but the same. */
const RENUMBERED = 0.85;

/**
 * Pairs the tracker's rows with the epics' stories. The number decides, since a quarter of real keys are not the
 * slug of their title. Titles only choose between stories that share a number, and find those that were renumbered.
 */
export function linkStories(entries: readonly Entry[], definitions: readonly StoryDefinition[]): TrackedStory[] {
  const rows: Row[] = withoutDuplicates(entries)
    .map((entry) => ({
      entry,
      readings: readKey(entry.key).map((key) => ({
        ...key,
        canonical: canonicalId(key.id),
        words: titleWords(key.name),
      })),
    }))
    .filter((row) => row.readings.length > 0);
  const free = new Map(
    definitions.map((story) => [story, { id: canonicalId(story.id), words: titleWords(story.title) }]),
  );
  const linkBestFirst = (pairs: Pair[]): void => {
    for (const { row, definition, id } of pairs.toSorted((a, b) => b.fit - a.fit)) {
      if (!row.link && free.delete(definition)) row.link = { id, definition };
    }
  };

  const byId = groupBy(definitions, (story) => free.get(story)?.id);
  const sameNumber = rows.flatMap((row) =>
    row.readings.flatMap(({ id, canonical, words }) =>
      (byId.get(canonical) ?? []).slice(0, MOST_RIVALS).map((definition) => {
        return { row, definition, id, fit: titleFit(words, free.get(definition)?.words ?? new Set()) };
      }),
    ),
  );
  linkBestFirst(sameNumber.filter(({ fit }) => fit >= SAME_STORY));

  const byWord = groupBy(
    [...free].flatMap(([definition, { words }]) => Array.from(words, (word) => ({ word, definition }))),
    ({ word }) => word,
  );
  const sameTitle = rows.flatMap((row) => {
    const [reading] = row.link ? [] : row.readings;
    if (!reading) return [];
    const shared = new Map<StoryDefinition, number>();
    for (const word of reading.words) {
      for (const { definition } of byWord.get(word)?.slice(0, MOST_RIVALS) ?? []) {
        shared.set(definition, (shared.get(definition) ?? 0) + 1);
      }
    }
    const pairs: Pair[] = [];
    shared.forEach((amount, definition) => {
      // One word in common is too few for a longer name, and most candidates have no more.
      if (amount === 1 && reading.words.size > 3) return;
      const fit = titleFit(reading.words, free.get(definition)?.words ?? new Set());
      if (fit >= SAME_STORY) pairs.push({ row, definition, id: reading.id, fit });
    });
    return pairs;
  });
  const moves = groupBy(
    sameTitle.filter(({ fit }) => fit >= RENUMBERED),
    moveOf,
  );
  linkBestFirst(
    sameTitle.filter((pair) => isRenumbered(pair, moves.get(moveOf(pair)) ?? [], byId.has(canonicalId(pair.id)))),
  );

  // What is left was reworded or translated. An epic that the tracker already follows is the likelier source.
  const followed = new Set<Epic>(
    rows.flatMap(({ link }) =>
      link && canonicalId(link.id) === canonicalId(link.definition.id) ? link.definition.epic : [],
    ),
  );
  const keys = new Set(entries.map(({ key }) => key));
  linkBestFirst(
    sameNumber
      .filter(({ row, id }) => !row.link && !isSubStory(row, id, keys))
      .map((pair) => ({
        ...pair,
        fit: pair.fit + Number(followed.has(pair.definition.epic)) + pair.id.split(".").length,
      })),
  );

  return rows.flatMap(({ entry, readings: [reading], link }) => {
    if (link) return { entry, ...link };
    // `hotfix-2025-12-01` is a team's own row.
    return reading && !/^[a-z]{4}/i.test(reading.id) ? { entry, id: reading.id } : [];
  });
}

/** From which epic to which a pair would have moved. */
function moveOf({ definition: { epic }, id }: Pair): string {
  return `${epic.file}#${epic.id} ${parentId(id)}`;
}

/** A short title such as "Documentation" can recur by chance, so it needs more to go on. */
function isRenumbered(pair: Pair, movedAlike: readonly Pair[], numberIsAnothers: boolean): boolean {
  if (withoutPrefix(pair.id) === withoutPrefix(pair.definition.id)) return true;
  if (pair.fit < RENUMBERED) return false;
  const staysInEpic = canonicalId(parentId(pair.id)) === canonicalId(pair.definition.epic.id);
  const words = titleWords(pair.definition.title).size;
  return (
    words >= 3 ||
    (words === 2 && (staysInEpic || numberIsAnothers)) ||
    movedAlike.some((other) => other.definition !== pair.definition)
  );
}

/** `3-5-1-storage` under `epic-3-5` is not story 3.5. */
function isSubStory(row: Row, id: string, keys: ReadonlySet<string>): boolean {
  const longer = row.readings[0]?.id ?? id;
  if (longer === id) return false;
  return /\.\d\d?[a-z]?$/i.test(longer) || keys.has(epicKey(id));
}

/** Of rows with one key, the one that has come furthest speaks for the story. */
function withoutDuplicates(entries: readonly Entry[]): Entry[] {
  const progress = (entry: Entry): number => STORY_STATUSES.indexOf(entry.status);
  const byKey = new Map<string, Entry>();
  for (const entry of entries) {
    const other = byKey.get(entry.key);
    if (!other || progress(entry) > progress(other)) byKey.set(entry.key, entry);
  }
  return [...byKey.values()];
}
