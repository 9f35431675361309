import { groupBy } from "@stepwright/parser";
import { canonicalId, epicKey, parentId, readEpicKey, readKey, withoutPrefix } from "../ids.ts";
import type { Entry, Tracker } from "./read-tracker.ts";

interface Row {
  entry: Entry;
  kind: "epic" | "retrospective" | "story";
  /** The canonical id of the epic that it is, or is in. */
  epic: string;
  /** The nearest epic's row, at it or above it. */
  under: Entry | undefined;
}

/** A number with no name after it. */
const BARE_EPIC_KEY = /^epic[-_ ]?(?:[a-z]{1,4}-?)?\d+[a-z]?(?:[-._]\d+[a-z]?)*(?:[-_]retro(?:spective)?)?$/i;

const indexes = new WeakMap<Tracker, Map<string, Row[]>>();

function rowsOf(tracker: Tracker, kind: Row["kind"], epicId: string): Row[] {
  const index = indexes.get(tracker) ?? groupBy(classify(tracker), (row) => `${row.kind} ${row.epic}`);
  indexes.set(tracker, index);
  return index.get(`${kind} ${canonicalId(epicId)}`) ?? [];
}

function classify({ entries }: Tracker): Row[] {
  let under: Entry | undefined;
  return entries.flatMap((entry): Row | [] => {
    const epic = readEpicKey(entry.key);
    if (epic && !epic.retrospective) under = entry;
    if (epic) return { entry, kind: epic.retrospective ? "retrospective" : "epic", epic: canonicalId(epic.id), under };
    // `3-5-1-…` is in epic 3.5, not in epic 3, while the 404 of `1-2-404-page` is a part of its name.
    const story = readKey(entry.key).find(({ id }, index, all) => index === all.length - 1 || !/\.\d{3,}$/.test(id));
    return story ? { entry, kind: "story", epic: canonicalId(parentId(story.id)), under } : [];
  });
}

/** The rows of an epic's stories, in the tracker's order. */
export function storyRowsOf(tracker: Tracker, epicId: string): Entry[] {
  return rowsOf(tracker, "story", epicId).map(({ entry }) => entry);
}

/** The row of an epic or of its retrospective. */
export function findEpicRow(tracker: Tracker, id: string, retrospective = false): Entry | undefined {
  const kind = retrospective ? "retrospective" : "epic";
  const own = rowsOf(tracker, kind, id).map(({ entry }) => entry);
  if (canonicalId(id) === withoutPrefix(id) || own.length > 0) {
    return (
      // `epic-1-groundwork` may stand above `epic-1`.
      own.find((entry) => BARE_EPIC_KEY.test(entry.key)) ??
      own.find((entry) => entry.key.toLowerCase().startsWith(epicKey(id))) ??
      own.find((entry) => /^epic/i.test(entry.key))
    );
  }
  // Stories `se1-…` may stand under `supp-epic-1`: only their place shows it.
  const above = rowsOf(tracker, "story", id)[0]?.under;
  const aboveId = readEpicKey(above?.key ?? "")?.id ?? "";
  if (!above || withoutPrefix(aboveId) !== withoutPrefix(id)) return undefined;
  if (!retrospective) return above;
  return rowsOf(tracker, kind, aboveId).find(({ entry }) => entry.key.startsWith(`${above.key}-`))?.entry;
}
