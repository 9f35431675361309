import { count, groupBy, listSome } from "@stepwright/parser";
import { canonicalId, readEpicKey, sameId } from "./ids.ts";
import type { Sprint } from "./sprint.ts";
import { isStarted, isWaitingEpic } from "./statuses.ts";
import type { Entry, Tracker } from "./tracker/read-tracker.ts";
import { hasUnreadStatus } from "./tracker/warnings.ts";

/** What is odd about a tracker that has been brought up to date. Nothing here is changed, only reported. */
export function auditSprint({ stories, epics }: Sprint, tracker: Tracker): string[] {
  const warnings: string[] = [];
  const report = (items: string[], say: (amount: number) => string): void => {
    if (items.length > 0) warnings.push(`${say(items.length)}: ${listSome(items, 3)}.`);
  };
  const storyRows = new Set(stories.map(({ entry }) => entry));
  const isLegal = (entry: Entry): boolean => {
    const epic = readEpicKey(entry.key);
    if (!epic) return !storyRows.has(entry) || entry.status === "backlog" || isStarted(entry.status);
    if (epic.retrospective) return ["optional", "done"].includes(entry.status);
    return isWaitingEpic(entry.status) || ["in-progress", "done"].includes(entry.status);
  };
  const byId = groupBy(stories, ({ id }) => canonicalId(id));

  report(
    stories.filter(({ definition }) => !definition).map(({ entry }) => entry.key),
    (amount) => `Kept ${count(amount, "row")} that no epic defines`,
  );
  report(
    stories.flatMap(({ id, definition }) =>
      definition && !sameId(id, definition.id) ? `${definition.id} as ${id}` : [],
    ),
    (amount) => `Found ${count(amount, "story", "stories")} tracked under another number`,
  );
  report(
    [...byId].flatMap(([id, sharers]) => (sharers.length > 1 ? id : [])),
    (amount) => `Different stories share ${count(amount, "number")}; name them by key`,
  );
  report(
    // A status that cannot be read has a warning of its own.
    tracker.entries
      .filter((entry) => !isLegal(entry) && !hasUnreadStatus(entry))
      .map(({ key, value }) => `${key} (${value || "none"})`),
    (amount) => `Kept ${count(amount, "status", "statuses")} that BMad does not know`,
  );
  report(
    [...new Set([...epics.repeats.values()].flat().map(({ file }) => file))],
    () => "Stories that are defined twice were counted once; the repeats are in",
  );
  return warnings;
}
