import { type Failure, InputError, toFailure } from "@stepwright/parser";
import { requireStories } from "../epics/find-epics.ts";
import type { StoryDefinition } from "../epics/parse-epics.ts";
import { unreadAfter } from "../epics/unread.ts";
import { folderStory, requireList } from "../specs/spec-folder.ts";
import { nameOf, type Sprint } from "../sprint.ts";
import { statusWarnings } from "../tracker/warnings.ts";
import type { KnownStory } from "./known-story.ts";
import { definitionWarnings, findStory, knownStories, type PickedStory, placeStory } from "./pick.ts";
import { findListed, type Listed, nextListed, placeListed } from "./pick-listed.ts";
import { closedEpic } from "./track.ts";

type Whereabouts = Pick<PickedStory, "id" | "key" | "file" | "exists" | "spec" | "specFolder">;

export type Choice<Story = PickedStory> = { story: Story; warnings: string[] } | { refusal: Failure };

/** The story that was named, or the next in the backlog; or why there is none. It may be in either shape of project. */
export function chooseStory(sprint: Sprint, wanted: string): Promise<Choice> {
  return choose(sprint, wanted, placeStory);
}

/** The key of the story that create-story would write if it were named none, or why it would write nothing. */
export async function nextToWrite(sprint: Sprint): Promise<string | Failure> {
  // What surrounds a story takes long to work out, and has no bearing on this.
  const place = async (_: Sprint, story: KnownStory): Promise<Whereabouts> => {
    const { path = "", spec } = (await sprint.fileOf(story)) ?? {};
    return { ...story, file: path, exists: path !== "" && !spec, spec: spec?.path };
  };
  try {
    const choice = await choose(sprint, "", place);
    return "refusal" in choice ? choice.refusal : (refusalToWrite(sprint, choice.story, false) ?? choice.story.key);
  } catch (error) {
    if (error instanceof InputError) return toFailure(error);
    throw error;
  }
}

async function choose<Story>(
  sprint: Sprint,
  wanted: string,
  place: (sprint: Sprint, story: KnownStory, definition: StoryDefinition) => Promise<Story>,
): Promise<Choice<Story | PickedStory>> {
  const { specFolders, survey } = sprint;
  const next = wanted ? undefined : await nextOfEpics(sprint);
  const name = wanted || next?.key;
  if (!name) {
    const listed = nextListed(specFolders);
    return listed ? chooseListed(sprint, listed, true) : { refusal: noBacklog(sprint) };
  }
  const listed = wanted && !isOfEpics(sprint, wanted) ? findListed(sprint, wanted) : undefined;
  if (listed) return chooseListed(sprint, listed, false);
  const folder = specFolders.find(({ listFile }) => listFile) ?? specFolders[0];
  // With no epics, it is the list that lacks the story.
  if (folder && !sprint.tracker && sprint.epics.stories.length === 0) folderStory(folder, name);

  requireStories(sprint.epics, survey);
  const { story, warnings } = findStory(sprint, name);
  if (!story.definition) {
    const row = sprint.tracker?.entries.find(({ key }) => key === story.key);
    const message = `${story.key} is in the tracker, but no epic defines it; add "### Story ${story.id}: …" to the epics, or name another story.`;
    const where = { file: survey.layout.tracker, ...(row && { line: row.index + 1 }) };
    return { refusal: { code: "story-not-in-epics", message, ...where } };
  }
  return {
    story: await place(sprint, story, story.definition),
    warnings: [
      ...sprint.epics.warnings,
      ...(next?.warnings ?? []),
      ...warnings,
      ...definitionWarnings(sprint, story, story.definition),
      ...unreadAfter(story.definition),
    ],
  };
}

/** Why create-story would not write a story. `force` lets it write one again. */
export function refusalToWrite({ tracker }: Sprint, story: Whereabouts, force: boolean): Failure | undefined {
  if ((story.exists || story.spec) && !force) return storyExists(story);
  return tracker && !story.specFolder ? closedEpic(tracker, story.id) : undefined;
}

export function storyExists({ id, file, exists, spec, specFolder }: Whereabouts): Failure {
  const again = `\`bmad run create-story ${specFolder ? file : id} --force\``;
  const message =
    spec && !exists
      ? `This story has a spec already; \`bmad resume ${spec}\` goes on with it, and ${again} writes a story beside it.`
      : `This story is written already; ${again} writes it again and keeps a backup.`;
  return { code: "story-exists", message, file: exists ? file : (spec ?? file) };
}

/** The file that a story is written in, if it is. */
export async function fileOfStory(sprint: Sprint, wanted: string): Promise<string | undefined> {
  const listed = isOfEpics(sprint, wanted) ? undefined : findListed(sprint, wanted);
  return listed ? listed.story.spec?.path : (await sprint.fileOf(findStory(sprint, wanted).story))?.path;
}

/** The first story in the backlog. Build leaves a story's row there while it plans, so those with a spec are passed. */
async function nextOfEpics(sprint: Sprint): Promise<{ key?: string; warnings: string[] }> {
  const warnings = sprint.tracker ? statusWarnings(sprint.tracker) : [];
  for (const story of sprint.stories.filter(({ entry }) => entry.status === "backlog")) {
    const file = await sprint.fileOf(nameOf(story));
    if (!file?.spec) return { key: story.entry.key, warnings };
    warnings.push(`Passed over ${story.entry.key}, which has the spec ${file.path} (${file.spec.status}).`);
  }
  for (const story of sprint.goesByFiles ? knownStories(sprint) : []) {
    if (!story.definition?.cancelled && !(await sprint.fileOf(story))) return { key: story.key, warnings };
  }
  return { warnings };
}

function isOfEpics(sprint: Sprint, wanted: string): boolean {
  if (sprint.specFolders.length === 0) return true;
  if (sprint.specFolders.some(({ folder }) => wanted.includes(folder))) return false;
  try {
    return Boolean(findStory(sprint, wanted));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function chooseListed({ specFolders }: Sprint, listed: Listed, isNext: boolean): Choice {
  const { folder } = listed;
  const other = isNext ? nextListed(specFolders.filter((each) => each !== folder)) : undefined;
  const choice = other ? [`${other.folder.folder} has stories to write too; name that folder to take its next.`] : [];
  return { story: placeListed(listed), warnings: [...folder.warnings, ...choice] };
}

function noBacklog({ tracker, specFolders, goesByFiles, survey }: Sprint): Failure {
  const code = "no-backlog-story";
  if (tracker) {
    const remedy =
      statusWarnings(tracker).join(" ") ||
      "Run `bmad run sprint-planning` to take in new ones, correct-course to add some, or a retrospective if the epic is over.";
    const message = `No story is in the backlog. ${remedy}`;
    return { code, message, file: survey.layout.tracker };
  }
  const lacksList = !goesByFiles && specFolders.every(({ listFile }) => !listFile);
  const unread = specFolders.find(({ fault }) => fault || lacksList);
  if (unread) requireList(unread);
  return { code, message: "Every story has its file; `bmad status` shows how far each has come." };
}
