import { posix } from "node:path";
import { isWithin, stemOf, tidyPath } from "@stepwright/files";
import { fillVariables, groupBy, outlineOf, plainText } from "@stepwright/parser";
import type { Survey } from "@stepwright/project";
import { storyNamedBy } from "./epics/marks.ts";
import { canonicalId, parentId, readKey, SAME_STORY, sameId, titleFit, titleFromKey, titleWords } from "./ids.ts";
import { ownerOfSpec } from "./specs/owner.ts";
import { readSpec, rowStatusOf, SPEC_PREFIX, type Spec } from "./specs/spec.ts";
import { isStarted, readStatus, STORY_STATUSES } from "./statuses.ts";

/** A file in the implementation folder that is named like a story. It may yet be a report about one. */
export interface StoryFile {
  path: string;
  /** Its name, as a tracker key would be. */
  key: string;
  ids: string[];
  /** Set once the file is known to be a story's spec, which build writes in place of a story. */
  spec?: Spec;
}

const REPORT_FOLDER = /(?:^|\/)(?:[^/]*[-_])?(?:validations?|reviews?|reports?|retro\w*|tests?|qa|gates|atdd)\//i;

/** The folder that the config or the tracker names for stories, unless it is someone's absolute path or unresolved. */
export function declaredStoryFolder({ config, files }: Survey, storyLocation: string | undefined): string | undefined {
  return [config.values.dev_story_location, storyLocation]
    .flatMap((folder) => (folder ? files.localPath(tidyPath(fillVariables(folder, config.values))) : []))
    .find((folder) => folder !== "." && isWithin(".", folder) && !folder.includes("{"));
}

/** The files that may be stories: below the tracker's folder, and wherever the project says that it keeps them. */
export async function findStoryFiles({ layout }: Survey, declared: string | undefined): Promise<StoryFile[]> {
  const beside = tidyPath(layout.implementation, "../stories");
  const folders = [...new Set([layout.implementation, declared ?? beside, beside, "docs/stories"])].filter((folder) =>
    isWithin(".", folder),
  );

  const found = await Promise.all(
    folders.map(async (folder) =>
      (await layout.documentsIn(folder)).filter(
        (path) => !REPORT_FOLDER.test(folder === "." ? path : path.slice(folder.length)),
      ),
    ),
  );
  // A sketch among the planning documents is not a story that is ready.
  const isPlanning = (path: string): boolean =>
    isWithin(layout.planning, path) && !isWithin(layout.planning, layout.implementation);
  return [...new Set(found.flat())]
    .filter((path) => !isPlanning(path))
    .map((path) => {
      const key = stemOf(path).normalize("NFC");
      return { path, key, ids: readKey(key.replace(SPEC_PREFIX, "")).map(({ id }) => canonicalId(id)) };
    })
    .filter(({ ids }) => ids.length > 0);
}

export interface StoryName {
  id: string;
  key: string;
  title: string;
}

/**
 * The file that a story is written in. Failing one named by its key, a file with its number counts if it is headed
 * as that story and no other row claims it: reports and a second product's stories have such names too.
 * Failing that, it is the story's spec; of several, the last that is not done.
 */
export function storyFileFinder(
  { files, config }: Survey,
  candidates: readonly StoryFile[],
  tracked: readonly StoryName[],
): (story: StoryName) => Promise<StoryFile | undefined> {
  const trackedKeys = new Set(tracked.map(({ key }) => key));
  const byKey = groupBy(candidates, ({ key }) => key.toLowerCase());
  const unclaimed = candidates.filter(({ key }) => !trackedKeys.has(key));
  const byId = groupBy(
    unclaimed.flatMap((file) => file.ids.map((id) => ({ id, file }))),
    ({ id }) => id,
  );
  return async (story) => {
    const [exact] = byKey.get(story.key.normalize("NFC").toLowerCase()) ?? [];
    if (exact) return exact;
    const specs: StoryFile[] = [];
    for (const { file } of byId.get(canonicalId(story.id)) ?? []) {
      const text = (await files.peek(file.path)) ?? "";
      if (SPEC_PREFIX.test(file.key)) {
        const spec = readSpec(file.path, text);
        const rivals = trackedKeys.has(story.key) ? tracked : [...tracked, story];
        if (spec.status && ownerOfSpec(spec, rivals)?.key === story.key) specs.push({ ...file, spec });
      } else if (isWrittenStory(text, story, config.isVersion4 || file.key.startsWith(`${story.id}.`))) return file;
    }
    return specs.findLast(({ spec }) => spec?.status !== "done") ?? specs.at(-1);
  };
}

/** With `byNumber`, as in BMad 4, the file's title may be any, or lack the number. */
function isWrittenStory(text: string, story: StoryName, byNumber: boolean): boolean {
  const { headings } = outlineOf(text);
  const { id = "", title = "" } = storyNamedBy(plainText(headings[0]?.title ?? "")) ?? {};
  const hasTasks = headings.some((heading) => /^(?:tasks|dev notes)/i.test(plainText(heading.title)));
  const fits = (name: string): boolean => titleFit(titleWords(title), titleWords(name)) >= SAME_STORY;
  const isTitled = sameId(id, story.id) && (fits(story.title) || fits(titleFromKey(story.key)));
  if (!byNumber) return hasTasks && isTitled;
  return hasTasks ? id === "" || sameId(id, story.id) : isTitled && statusInFile(text) !== undefined;
}

/** The words of BMad 4 and of specs, which only files have. */
const FILE_WORDS = new Map([
  ["approved", "ready-for-dev"],
  ["ready-for-development", "ready-for-dev"],
  ["inprogress", "in-progress"],
  ["in-review", "review"],
  ["ready-for-done", "review"],
]);

/** A file gives its status within this many characters. */
const HEAD_LENGTH = 4_000;

/** Like `statusInFile`, for a file that has not been read. */
export async function peekStatus({ files }: Survey, path: string): Promise<string | undefined> {
  return statusInFile((await files.peek(path, HEAD_LENGTH)) ?? "");
}

/** The status that a story's file gives itself, without any remark after it. */
export function statusInFile(text: string): string | undefined {
  const written = /^\W{0,4}Status\W{1,12}([a-z][a-z _-]*)/im.exec(text.slice(0, HEAD_LENGTH))?.[1];
  if (!written) return undefined;
  const word = readStatus(written.split(" - ")[0] ?? "");
  return FILE_WORDS.get(word) ?? word;
}

/**
 * The status of a row that has only the story's file to go by. A story that is written is at least ready for a
 * developer. A spec is not until it is approved, and once it is done the story still waits for its review.
 */
export async function statusByFile(survey: Survey, file: StoryFile | undefined): Promise<string> {
  if (!file) return "backlog";
  if (file.spec) {
    const status = file.spec.status === "done" ? "review" : rowStatusOf(file.spec.status);
    return STORY_STATUSES.includes(status) ? status : "backlog";
  }
  const status = (await peekStatus(survey, file.path)) ?? "";
  return isStarted(status) ? status : "ready-for-dev";
}

/** Where a new story belongs: with its epic's other stories, else where the project keeps most of them. */
export function folderForStory(id: string, written: readonly StoryFile[], fallback: string): string {
  const epicOf = (file: StoryFile): string => parentId(file.ids[0] ?? "");
  const epic = canonicalId(parentId(id));
  const siblings = written.filter((file) => epicOf(file) === epic);
  if (siblings.length > 0) return commonest(siblings.map(({ path }) => posix.dirname(path))) ?? fallback;

  const homes = written.map((file) => {
    const folder = posix.dirname(file.path);
    const [, lead, number = "", name] = /^(epic[-_ ]?)(\d+(?:[-.]\d+)*)(.*)/i.exec(posix.basename(folder)) ?? [];
    if (!lead || !sameId(number, epicOf(file))) return folder;
    // With a folder for each epic, a new epic gets its own, unless its name would be a guess.
    return tidyPath(posix.dirname(folder), name ? "" : lead + parentId(id));
  });
  return commonest(homes) ?? fallback;
}

function commonest(values: readonly string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}
