import { closestName, count, listSome } from "@stepwright/parser";
import { findSpecs, SPEC_STATUSES } from "./specs/spec.ts";
import { nameOf, type Sprint } from "./sprint.ts";
import { STORY_STATUSES } from "./statuses.ts";
import { peekStatus } from "./story-files.ts";

/** The rows that go with a spec's status. Build moves a row only when it starts and ends, and leaves `done` to a review. */
const ROWS_OF_SPEC = new Map([
  ["draft", ["backlog", "in-progress"]],
  ["ready-for-dev", ["backlog", "ready-for-dev"]],
  ["in-progress", ["in-progress"]],
  ["in-review", ["in-progress", "review"]],
  ["done", ["review", "done"]],
  ["blocked", []],
]);

/** Names the stories whose file says one status and whose row another. Words that a team invented prove nothing. */
export async function disagreements(sprint: Sprint): Promise<string[]> {
  const rows = sprint.stories.filter(({ entry }) => STORY_STATUSES.includes(entry.status));
  const found: string[] = [];
  for (const story of rows) {
    const file = await sprint.fileOf(nameOf(story));
    if (!file) continue;
    const own = file.spec?.status ?? (await peekStatus(sprint.survey, file.path)) ?? "";
    const fitting = file.spec ? ROWS_OF_SPEC.get(own) : STORY_STATUSES.includes(own) ? [own] : undefined;
    if (fitting && !fitting.includes(story.entry.status)) {
      found.push(`${story.id} is ${story.entry.status} in the tracker and ${own} in ${file.path}`);
    }
  }
  if (found.length === 0) return [];
  const amount = count(found.length, "story has", "stories have");
  return [`${amount} two statuses: ${listSome(found, 3)}. The tracker's counts; correct whichever is wrong.`];
}

/** Names the specs that are neither listed nor built because their status is mistyped. */
export async function mistypedSpecs({ survey }: Sprint): Promise<string[]> {
  return (await findSpecs(survey)).flatMap(({ path, status }) => {
    const guess = SPEC_STATUSES.includes(status) ? undefined : closestName(status, SPEC_STATUSES);
    return guess ? `${path} has the unknown status "${status}", so it is passed over; did you mean ${guess}?` : [];
  });
}
