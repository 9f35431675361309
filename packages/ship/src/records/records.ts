import type { Change } from "@stepwright/files";
import { editTracker, moveRow, parentId, readSpec, readTracker } from "@stepwright/sprint";
import type { Ship } from "../ship.ts";
import type { Story, Work } from "../state.ts";
import { withDeferred } from "./deferred.ts";
import { landedText } from "./story-file.ts";

/** What the engine writes when a story lands, by paths of the project. Making a change twice does no harm. */
export async function recordsOf(
  { record, yard, run }: Ship,
  story: Story,
  work: Work,
  where: "committed" | "in place",
): Promise<{ file: string; change: Change }[]> {
  const { inPlace = [] } = work;
  if (where === "in place" && inPlace.length === 0) return [];
  const { checks, plans } = record;
  const { tracker } = plans;
  const file = story.file ?? "";
  const status = checks.length > 0 ? "done" : "review";
  const isSpec = plans.specFolder !== null || readSpec(file, work.text).frontmatter.type !== undefined;
  const changes = (await yard.repository.changes(work.base, work.tree)).map((each) => ({
    ...each,
    path: yard.paths.shown(each.path),
  }));
  const landed = { status: isSpec && status === "review" ? "in-review" : status, run: run.id, checks, changes };
  const heading = `Deferred from: review of story ${story.id} (${run.now.slice(0, 10)})`;
  // Where the file lies in the person's checkout, they may have edited it meanwhile.
  const asLanded: Change = (now) =>
    now?.includes(`Run ${run.id} `)
      ? now
      : landedText(story, { ...work, text: (where === "in place" && !work.isRevised && now) || work.text }, landed);
  const records = [
    { file, change: asLanded },
    ...(tracker ? [{ file: tracker, change: (text = "") => withRow(text, tracker, story, status, run.now) }] : []),
    ...(story.findings.length > 0
      ? [{ file: plans.deferredWork, change: (text?: string) => withDeferred(text, story.findings, heading) }]
      : []),
  ];
  return records.filter((each) => inPlace.includes(each.file) === (where === "in place"));
}

function withRow(text: string, file: string, story: Story, status: string, now: string): string {
  const { id, key } = story;
  const tracker = readTracker(text, file);
  const isTracked = tracker.entries.some((entry) => entry.key === key);
  const additions = isTracked ? [] : [{ id: parentId(id), title: "", stories: [{ key, status }] }];
  return editTracker(tracker, { ...moveRow(tracker, story, status), additions }, now);
}
