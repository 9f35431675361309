import { matchTexts } from "@stepwright/discovery";
import { splitLines } from "@stepwright/parser";
import { BUILDS_ON, PREREQUISITES } from "../../cues/stories.ts";
import { canonicalId, parentId, sameId } from "../../ids.ts";
import type { Sprint } from "../../sprint.ts";
import { peekStatus } from "../../story-files.ts";
import type { KnownStory } from "../known-story.ts";

export interface Relative {
  id: string;
  title: string;
  file: string;
}

/** The stories that one can learn from, besides the previous one. */
export interface Kin {
  /** Those that it says it needs, and then those whose work it speaks of. `file` is null until one is written. */
  prerequisites: (Omit<Relative, "file"> & { file: string | null; status: string | null; isNeeded: boolean })[];
  /** The written stories whose text is most like its own, by a likeness from 0 to 1. */
  similar: (Relative & { likeness: number })[];
  /** The epic before its own, with the last of its stories that is written. */
  lastEpic: { id: string; title: string; story: Relative | null } | null;
}

const SIMILAR = 8;
const MOST_PREREQUISITES = 12;
/** How many stories are looked up to find the few that are written. */
const MOST_TRIED = 40;
const ID =
  /(?<![\w.])(?:[a-z]{1,4}-?)?\d+[a-z]?(?:\.\d+[a-z]?){1,6}|(?<=stor(?:y|ies) )(?:[a-z]{1,4}-?)?\d+(?:-\d+[a-z]?){1,3}/gi;

/** `others` are all other stories, and `before` those of earlier epics, the nearest first. */
export async function findKin(
  sprint: Sprint,
  story: KnownStory,
  others: readonly KnownStory[],
  before: readonly KnownStory[],
): Promise<Kin> {
  const written = async (stories: readonly KnownStory[], most: number): Promise<(KnownStory & Relative)[]> => {
    const found: (KnownStory & Relative)[] = [];
    for (const other of stories.slice(0, MOST_TRIED)) {
      const file = found.length < most ? await sprint.fileOf(other) : undefined;
      if (file) found.push({ ...other, file: file.path });
    }
    return found;
  };

  const { needed, mentioned } = storiesNamedIn(story.definition?.body ?? "");
  const meant = (ids: string[]): KnownStory[] =>
    ids.slice(0, MOST_PREREQUISITES).flatMap((id) => storyMeant(id, story, others) ?? []);
  const needs = meant(needed);
  const prerequisites = Array.from(new Set([...needs, ...meant(mentioned)]), async (other) => {
    const { id, title } = other;
    const file = (await sprint.fileOf(other))?.path ?? null;
    const status = other.status ?? (file && (await peekStatus(sprint.survey, file))) ?? null;
    return { id, title, status, file, isNeeded: needs.includes(other) };
  });

  const begun = others.filter(({ status }) => status !== "backlog");
  const scores = matchTexts(textOf(story), begun.map(textOf));
  const likeness = new Map(begun.map(({ key }, index) => [key, scores[index] ?? 0]));
  const alike = await written(
    begun.toSorted((a, b) => (likeness.get(b.key) ?? 0) - (likeness.get(a.key) ?? 0)),
    SIMILAR,
  );

  const [last] = await written(before, 1);
  const nearest = last ?? before[0];
  return {
    prerequisites: await Promise.all(prerequisites),
    similar: alike.map(({ id, key, title, file }) => ({ id, title, file, likeness: likeness.get(key) ?? 0 })),
    lastEpic: nearest
      ? {
          id: parentId(nearest.id),
          title: nearest.definition?.epic.title ?? "",
          story: last ? { id: last.id, title: last.title, file: last.file } : null,
        }
      : null,
  };
}

function textOf({ key, title, definition }: KnownStory): string {
  return `${key} ${title}\n`.repeat(2) + (definition?.body ?? "");
}

/** A story numbers others as its own epics file does, whatever the tracker has made of them since. */
function storyMeant(id: string, story: KnownStory, others: readonly KnownStory[]): KnownStory | undefined {
  const wanted = canonicalId(id);
  return (
    others.find(
      ({ definition }) => definition?.file === story.definition?.file && sameId(definition?.id ?? "", wanted),
    ) ?? others.find((other) => sameId(other.id, wanted))
  );
}

/** The ids under a label such as "Prerequisites", and those in sentences such as "the store from Story 2.2". */
function storiesNamedIn(body: string): { needed: string[]; mentioned: string[] } {
  const needs: string[] = [];
  const mentions: string[] = [];
  let isListing = false;
  for (const line of splitLines(body)) {
    const isLabel = PREREQUISITES.test(line);
    if (isLabel) isListing = /[:：*]\s*$|^#/.test(line.slice(-40)) && !/\d/.test(line);
    else if (/^(?![-*+] |\d+\. )\S/.test(line) && !/^stor/i.test(line)) isListing = false;
    if (isLabel || isListing) needs.push(line.split(/\b(?:blocks|enables|unblocks|required by)\b/i)[0] ?? "");
    else
      mentions.push(
        ...line
          .split(BUILDS_ON)
          .slice(1, 9)
          .map((rest) => `story ${rest.split(" ", 1)[0]}`),
      );
  }
  const idsIn = (lines: string[]): string[] => [...new Set(lines.join("\n").match(ID) ?? [])];
  return { needed: idsIn(needs), mentioned: idsIn(mentions) };
}
