import { count, groupBy, listSome, naturalOrder } from "@stepwright/parser";
import type { Epic, StoryDefinition } from "./epics/parse-epics.ts";
import { canonicalId, epicKey, isPlainKey, parentId, readKey, sameId, storyKey } from "./ids.ts";
import { nameOf, type Sprint } from "./sprint.ts";
import { isStarted, isWaitingEpic } from "./statuses.ts";
import { statusByFile } from "./story-files.ts";
import type { EpicAddition, NewRow, TrackerEdit } from "./tracker/edit-tracker.ts";
import { findEpicRow } from "./tracker/epic-rows.ts";
import type { Tracker } from "./tracker/read-tracker.ts";

export interface Plan extends TrackerEdit {
  warnings: string[];
}

/** What a tracker needs to agree with the epics and the story files. It only ever adds rows and raises statuses. */
export async function planSprint(sprint: Sprint, tracker: Tracker): Promise<Plan> {
  const plan: Plan = { statuses: [], additions: [], warnings: [] };
  const started = new Set<string>();
  for (const story of sprint.stories) {
    const file = story.entry.status === "backlog" ? await sprint.fileOf(nameOf(story)) : undefined;
    const status = await statusByFile(sprint.survey, file);
    if (isStarted(status)) plan.statuses.push({ entry: story.entry, status });
    if (isStarted(status) || isStarted(story.entry.status)) started.add(canonicalId(parentId(story.id)));
  }

  const keys = new Set(tracker.entries.map(({ key }) => key));
  for (const { id, title, missing } of epicsToTrack(sprint, tracker, plan.warnings)) {
    const stories: NewRow[] = [];
    for (const story of missing) stories.push(await newRow(sprint, story, id, keys));
    if (stories.some(({ status }) => isStarted(status))) started.add(canonicalId(id));

    const row = findEpicRow(tracker, id);
    const addition: EpicAddition = { id, title, stories };
    if (!row) addition.epic = { key: epicKey(id), status: started.has(canonicalId(id)) ? "in-progress" : "backlog" };
    if (!findEpicRow(tracker, id, true)) {
      addition.retrospective = { key: `${row?.key ?? epicKey(id)}-retrospective`, status: "optional" };
    }
    if (addition.epic || addition.retrospective || stories.length > 0) plan.additions.push(addition);
    if (row?.status === "done" && stories.some(({ status }) => status === "backlog")) {
      plan.warnings.push(`${row.key} is done but has new stories; set it to in-progress before creating them.`);
    }
  }

  for (const entry of new Set([...started].flatMap((id) => findEpicRow(tracker, id) ?? []))) {
    if (isWaitingEpic(entry.status)) plan.statuses.push({ entry, status: "in-progress" });
  }
  return plan;
}

interface EpicToTrack {
  id: string;
  title: string;
  missing: StoryDefinition[];
}

/** Each epic under the number that the tracker knows it by, with the stories that need a row. */
function epicsToTrack(sprint: Sprint, tracker: Tracker, warnings: string[]): EpicToTrack[] {
  const trackedAs = new Map(sprint.stories.map(({ id, definition }) => [definition, id]));
  const takenIds = new Set(sprint.stories.map(({ id }) => canonicalId(id)));
  const disabledIds = new Set(tracker.disabled.map((key) => canonicalId(readKey(key)[0]?.id ?? "")));
  const byEpic = groupBy(sprint.epics.stories, ({ epic }) => epic);

  const epics = new Map<string, EpicToTrack>();
  const clashing: Epic[] = [];
  for (const [epic, stories] of byEpic) {
    const tracked = stories.flatMap((story) => trackedAs.get(story) ?? []);
    // Its stories would land in the middle of another epic: a second product's, or a plan that was replaced.
    if (tracked.length === 0 && stories.some((story) => takenIds.has(canonicalId(story.id)))) {
      clashing.push(epic);
      continue;
    }
    const keptNumber =
      tracked.length === 0 || tracked.some((id) => canonicalId(id).startsWith(`${canonicalId(epic.id)}.`));
    const id = keptNumber ? epic.id : parentId(tracked[0] ?? "");
    const entry = epics.get(canonicalId(id)) ?? { id, title: epic.title, missing: [] };
    epics.set(canonicalId(id), entry);
    for (const story of stories.filter((candidate) => !trackedAs.has(candidate))) {
      const isDisabled = disabledIds.has(canonicalId(story.id));
      if (isDisabled) warnings.push(`Story ${story.id} is commented out of the tracker, and was left so.`);
      else entry.missing.push(story);
    }
  }

  for (const file of new Set(clashing.map((epic) => epic.file))) {
    const ids = clashing.filter((epic) => epic.file === file).map((epic) => epic.id);
    warnings.push(
      `${file}: ${count(ids.length, "epic")} (${listSome(ids)}) not added, because the tracker has other stories under the same numbers; renumber them to track them here.`,
    );
  }
  // New epics follow their numbers, however their files are named.
  return [...epics.values()].sort((a, b) => naturalOrder(canonicalId(a.id), canonicalId(b.id)));
}

async function newRow(sprint: Sprint, story: StoryDefinition, epicId: string, keys: Set<string>): Promise<NewRow> {
  const id = sameId(epicId, story.epic.id) ? story.id : epicId + story.id.slice(story.id.lastIndexOf("."));
  const derived = storyKey(id, story.title);
  const file = await sprint.fileOf({ id, key: derived, title: story.title });
  // The key names the file, so a story that is written already takes its file's name.
  let key = file && isPlainKey(file.key, id) ? file.key : derived;
  while (keys.has(key)) key += "-again";
  keys.add(key);
  if (file) return { key, status: await statusByFile(sprint.survey, file) };
  return { key, status: story.cancelled ? "cancelled" : "backlog" };
}
