import type { Action } from "@stepwright/engine";
import { count, listSome } from "@stepwright/parser";
import {
  auditSprint,
  blankTracker,
  editTracker,
  overviewOf,
  planSprint,
  readSprint,
  requireStories,
  STORY_STATUSES,
  yamlWarnings,
} from "@stepwright/sprint";
import { surveyFor } from "../survey.ts";
import { followIntent } from "./intents.ts";

export const readEpics: Action = async (run) => {
  await followIntent(run);
  const { epics, survey } = await readSprint(await surveyFor(run));
  requireStories(epics, survey);
  for (const warning of [...epics.warnings, ...epics.unread()]) run.warn(warning);
  const files = [...new Set(epics.stories.map(({ file }) => file))];
  run.tell(`${count(epics.stories.length, "story", "stories")} in ${listSome(files, 2)}`);
};

export const updateTracker: Action = async (run) => {
  const survey = await surveyFor(run);
  const { layout, config } = survey;
  await run.update(layout.tracker, async (current) => {
    const text = current?.trim()
      ? current
      : blankTracker(config.values.project_name ?? "", layout.implementation, run.now);
    const sprint = await readSprint(survey, text);
    requireStories(sprint.epics, survey);
    if (!sprint.tracker) return text;
    const plan = await planSprint(sprint, sprint.tracker);
    const rows = plan.additions.flatMap(({ epic, stories, retrospective }) =>
      [epic ?? [], stories, retrospective ?? []].flat(),
    );
    const changes = [
      rows.length > 0 && `Added ${count(rows.length, "row")}`,
      plan.statuses.length > 0 &&
        `Raised ${listSome(
          plan.statuses.map(({ entry, status }) => `${entry.key} to ${status}`),
          3,
        )}`,
    ];
    run.tell(changes.filter(Boolean).join(". ") || "Nothing to change");
    for (const warning of plan.warnings) run.warn(warning);
    return editTracker(sprint.tracker, plan, run.now);
  });
};

export const reportTotals: Action = async (run) => {
  const sprint = await readSprint(await surveyFor(run));
  if (!sprint.tracker) return;
  for (const warning of [...yamlWarnings(sprint.tracker), ...auditSprint(sprint, sprint.tracker)]) run.warn(warning);

  const { epics, stories, next, warnings } = await overviewOf({ ...sprint, specFolders: [] });
  for (const warning of warnings) run.warn(warning);
  const totals = [...new Set([...STORY_STATUSES, ...stories.map(({ status }) => status)])].flatMap((status) => {
    const amount = stories.filter((story) => story.status === status).length;
    return amount > 0 ? `${amount} ${status || "with no status"}` : [];
  });
  run.tell(`${count(epics.length, "epic")}, ${count(stories.length, "story", "stories")}: ${totals.join(", ")}`);
  if (next) run.tell(`The first in the backlog is ${next}.`);
};
