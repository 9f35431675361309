import { resolve } from "node:path";
import { InputError, listSome } from "@stepwright/parser";
import type { Survey } from "@stepwright/project";
import { findSpecFolders, findStory, readSpecFolder, readSprint, requireStories, sameId } from "@stepwright/sprint";
import { type Backlog, type Candidate, folderBacklog, sprintBacklog } from "./backlog.ts";

/** What the words after `bmad ship` mean. */
export interface Scope {
  backlog: Backlog;
  /** `next`: the first of these that is still to be built. `one`: it was named, so it is built whatever its status. */
  reach: "next" | "one" | "many";
  stories: Candidate[];
}

export async function readScope(survey: Survey, start: string, words: readonly string[]): Promise<Scope> {
  const { files } = survey;
  const [first = "", ...rest] = words;
  const places = first && first !== "all" ? [resolve(start, first), resolve(files.root, first)] : [];
  for (const place of places) {
    const folder = place.replace(/[\\/](?:SPEC\.md|stories\.yaml)$/, "");
    const isSpec = (await files.kind(folder)) === "folder" && (/[\\/]/.test(first) || first !== "epic");
    if (isSpec) return listedScope(folderBacklog(survey, await readSpecFolder(files, folder)), rest.join(" ") || "all");
  }

  const wanted = words.join(" ").trim();
  const sprint = await readSprint(survey);
  if (sprint.epics.stories.length + sprint.stories.length === 0) {
    const folders = (await findSpecFolders(survey)).filter(({ listFile }) => listFile);
    const names = folders.map(({ folder }) => folder);
    if (names.length > 1) throw unknownScope(`There are several spec folders; name one of ${listSome(names, 8)}.`);
    if (names[0]) return listedScope(folderBacklog(survey, await readSpecFolder(files, names[0])), wanted);
    requireStories(sprint.epics, survey);
  }

  const backlog = await sprintBacklog(sprint);
  if (wanted === "" || wanted === "all") return { backlog, reach: wanted ? "many" : "next", stories: backlog.stories };
  const epic = /^epic[-_ ]?(\S+)$/i.exec(wanted)?.[1];
  if (epic === undefined) {
    const { key } = findStory(sprint, wanted).story;
    return { backlog, reach: "one", stories: backlog.stories.filter((story) => story.key === key) };
  }
  const stories = backlog.stories.filter((story) => isInEpic(story, epic));
  if (stories.length > 0) return { backlog, reach: "many", stories };
  const epics = [...new Set(backlog.stories.map((story) => story.epic))];
  throw unknownScope(`There is no epic ${epic}; name one of ${listSome(epics, 12)}.`);
}

/** Story 2.4.1 is in epic 2 as well as in 2.4. */
export function isInEpic(story: Candidate, epic: string): boolean {
  const parts = story.epic.split(".");
  return parts.some((_, index) => sameId(parts.slice(0, index + 1).join("."), epic));
}

function listedScope(backlog: Backlog, wanted: string): Scope {
  if (wanted === "" || wanted === "all") return { backlog, reach: wanted ? "many" : "next", stories: backlog.stories };
  const stories = backlog.stories.filter(({ id }) => id === wanted);
  if (stories.length > 0) return { backlog, reach: "one", stories };
  const ids = backlog.stories.map(({ id }) => id);
  throw unknownScope(`${backlog.specFolder} has no story "${wanted}"; name one of ${listSome(ids, 12)}, or all.`);
}

function unknownScope(message: string): InputError {
  return new InputError("unknown-scope", message);
}
