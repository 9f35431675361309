import { outlineOf, type Place, trimBlock } from "@stepwright/parser";
import { canonicalId, parentId, withoutPrefix } from "../ids.ts";
import { dedent } from "../story/criteria.ts";
import { extentOf, isSpecified, type Passage } from "./extent.ts";
import { type EntryFinder, type EpicEntry, entryFinder, goalUnder } from "./goals.ts";
import { withLooseStories } from "./loose-stories.ts";
import { BOLD_LEVEL, isTitled, type Mark, marksOf } from "./marks.ts";
import { conflictIn, type Mention, mentionsIn } from "./unread.ts";

export interface Epic {
  id: string;
  title: string;
  /** What the epic says before its first story, or else in its entry in the list of epics. */
  readonly goal: string;
  /** The heading that the goal stands under, or else the epic's own. */
  readonly heading: string;
  file: string;
}

export interface StoryDefinition {
  id: string;
  title: string;
  /** Empty where its title stands in a line that no citation can name. */
  heading: string;
  epic: Epic;
  file: string;
  line: number;
  body: string;
  /** Struck through in the epics. */
  cancelled: boolean;
  /** It has a statement or criteria, unlike a mention in a summary or a report. */
  specified: boolean;
  /** The sections after it that may be its own, and are not in `body`. */
  unread?: Passage[];
}

/** What an epics file defines, and what else in it looks as though it should. */
export interface EpicsFile {
  file: string;
  stories: StoryDefinition[];
  entryOf: EntryFinder;
  /** Only planning tells of these, so they are looked for when it asks. */
  mentions(): Mention[];
  /** The first marker of a merge conflict. */
  conflict: Required<Place> | undefined;
}

const STRUCK = /^[-+#*\s]*(?:story[^:~]*:[*\s]*)?~~[^~]+~~[*\s]*(?:$|[^\p{L}\p{N}\s]|cancel|removed)/iu;

/** The stories that an epics file defines, each with its epic. */
export function parseEpics(text: string, file: string): StoryDefinition[] {
  return readEpicsFile(text, file).stories;
}

/** `elsewhere` finds the entry of an epic whose goal is not in this file. */
export function readEpicsFile(text: string, file: string, elsewhere?: EntryFinder): EpicsFile {
  const outline = outlineOf(text);
  const { lines } = outline;
  const marks = withLooseStories(outline, marksOf(outline));
  const entryOf = entryFinder(outline, marks);
  const epics = epicFinder(lines, marks, (epic) => entryOf(epic) ?? elsewhere?.(epic), file);

  const stories: StoryDefinition[] = [];
  const taken = new Array<boolean>(lines.length).fill(false);
  const sections = new Map<number, Passage>();
  let headingLevel = 2;
  marks.forEach((mark, index) => {
    if (mark.level < BOLD_LEVEL) headingLevel = mark.level;
    epics.pass(mark, index);
    if (!mark.story || taken[mark.line - 1]) return;
    const { end, unread } = extentOf(lines, marks, index, headingLevel);
    taken.fill(true, mark.line - 1, end);
    const raw = lines[mark.line - 1] ?? "";
    const below = lines.slice(mark.line, end);
    const isItem = mark.level === BOLD_LEVEL && /^\s*(?:[-*+]|\d+[.)])\s/.test(raw);
    const body = trimBlock([mark.lead ?? "", ...(isItem ? dedent(below) : below)]).join("\n");
    if (body && mark.level < BOLD_LEVEL) sections.set(mark.line, { title: mark.text, line: mark.line, endLine: end });
    stories.push({
      ...mark.story,
      heading: mark.level < BOLD_LEVEL || (!mark.lead && /^[*~]{2}/.test(raw)) ? mark.text : "",
      epic: epics.of(mark.story.id),
      file,
      line: mark.line,
      body,
      cancelled: raw.includes("~~") && STRUCK.test(raw.slice(0, 1_000)),
      specified: isSpecified(body),
      ...(unread.length > 0 && { unread }),
    });
  });
  return {
    file,
    stories: withoutMentions(stories, sections),
    entryOf,
    mentions: () => mentionsIn(outline, marks, taken, file),
    conflict: conflictIn(text, lines, file),
  };
}

/**
 * A bold line or a bare heading may only be an entry in a list of stories, or in a table of contents. One of the
 * `sections` that comes after the story itself may amend it, so the story counts that as unread.
 */
function withoutMentions(
  stories: readonly StoryDefinition[],
  sections: ReadonlyMap<number, Passage>,
): StoryDefinition[] {
  const substance = ({ specified, body }: StoryDefinition): number => Number(specified) + Number(body !== "");
  const most = new Map<string, number>();
  for (const story of stories) {
    const id = canonicalId(story.id);
    most.set(id, Math.max(most.get(id) ?? 0, substance(story)));
  }
  const latest = new Map<string, StoryDefinition>();
  return stories.filter((story) => {
    const id = canonicalId(story.id);
    if (substance(story) === most.get(id)) return latest.set(id, story);
    const [amended, section] = [latest.get(id), sections.get(story.line)];
    if (amended && section) amended.unread = [...(amended.unread ?? []), section];
    return false;
  });
}

interface Heading {
  mark: Mark;
  index: number;
}

interface EpicFinder {
  /** Takes note of the next mark. */
  pass(mark: Mark, index: number): void;
  /** The epic that a story's number names: the nearest such heading so far, or one made from the number. */
  of(storyId: string): Epic;
}

function epicFinder(lines: readonly string[], marks: readonly Mark[], entryOf: EntryFinder, file: string): EpicFinder {
  const headings = new Map<string, Heading>();
  const epics = new Map<string, Epic>();
  const headingOver = (id: string): Heading | undefined =>
    id.includes(".") ? (headings.get(parentId(id)) ?? headingOver(parentId(id))) : undefined;
  const epicAt = (id: string, heading: Heading | undefined): Epic => {
    const title = heading?.mark.epic?.title ?? "";
    // Worked out when asked for, since a command needs the goal of one epic at most.
    const entry = (): Partial<EpicEntry> | undefined => {
      const goal = heading && goalUnder(lines, marks, heading.index);
      return goal ? { goal } : entryOf(heading?.mark.epic ?? { id, title });
    };
    return {
      id,
      title,
      file,
      get goal() {
        return entry()?.goal ?? "";
      },
      get heading() {
        return entry()?.heading ?? heading?.mark.text ?? "";
      },
    };
  };

  return {
    pass(mark, index) {
      if (!mark.epic) return;
      const id = canonicalId(mark.epic.id);
      const earlier = headings.get(id);
      // "### Epic 2 stories" does not replace "## Epic 2: Billing".
      if (!earlier || isTitled(mark) || !isTitled(earlier.mark)) headings.set(id, { mark, index });
    },
    of(storyId) {
      const named = headingOver(canonicalId(storyId));
      const heading = named ?? headingOver(withoutPrefix(storyId));
      const id = named?.mark.epic?.id ?? parentId(storyId);
      const identity = `${canonicalId(id)}@${heading?.index}`;
      const epic = epics.get(identity) ?? epicAt(id, heading);
      epics.set(identity, epic);
      return epic;
    },
  };
}
