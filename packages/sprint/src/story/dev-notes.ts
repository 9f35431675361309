import { posix } from "node:path";
import { listSome } from "@stepwright/parser";
import { cite } from "./citations.ts";
import type { Passage, StoryContext } from "./gather.ts";
import type { PickedStory } from "./pick.ts";
import { blockquote, excerpt, pruneTree, shorten, transplant } from "./quoting.ts";

/** Each part's share, in bytes. With the passages, they keep a story under 32 KB plus its own text. */
const ROOM = {
  goal: 1_200,
  siblings: 1_500,
  requirements: 2_000,
  lessons: 3_600,
  files: 1_000,
  structure: 2_200,
  pointers: 2_000,
};
const DOCUMENT_NAMES: Record<string, string> = { architecture: "Architecture", prd: "PRD", ux: "UX" };

/** A heading with its paragraphs, or nothing at all if it would be empty. */
export function section(heading: string, ...paragraphs: (string | false | undefined)[]): string[] {
  const filled = paragraphs.filter((paragraph): paragraph is string => Boolean(paragraph));
  return filled.length > 0 ? [heading, ...filled] : [];
}

/** The subsections of Dev Notes, as paragraphs. */
export function devNotes(story: PickedStory, ownNotes: string[], context: StoryContext): string[] {
  const { definition } = story;
  const quote = (passage: Passage): string => {
    const lines = transplant(passage.lines, passage.file, story.file);
    return [blockquote(lines), cite(passage.file, passage.heading)].filter(Boolean).join("\n\n");
  };
  const titled = (passage: Passage): string => {
    const name = [DOCUMENT_NAMES[passage.input], passage.heading].filter(Boolean).join(": ");
    return `#### ${name || posix.basename(passage.file)}\n\n${quote(passage)}`;
  };
  const requirements = context.requirements.map(
    ({ text, file, heading }) => `${shorten(text, 400)} ${cite(file, heading)}`,
  );
  const pointers = context.further.map(
    ({ file, heading, startLine, endLine }) => `${cite(file, heading)} (lines ${startLine}–${endLine})`,
  );
  const { rules, structure } = context;

  return [
    ...section("### Notes from the Epic", ownNotes.join("\n")),
    ...section("### Epic Context", ...epicContext(story)),
    ...section("### Requirements Named by the Story", bullets(requirements, ROOM.requirements)),
    ...section("### Guidance from the Planning Documents", ...joinPieces(context.passages).map(titled)),
    ...section(
      "### Project Rules",
      rules !== null &&
        `Follow all of \`${rules.file}\`.${rules.passages.length > 0 ? " These parts bear on this story most." : ""}`,
      ...joinPieces(rules?.passages ?? []).map(titled),
    ),
    ...section("### Previous Story", ...previousStory(story, context)),
    ...section(
      "### Recent Commits",
      bullets(
        context.commits.map(({ hash, subject, files }) => {
          return `\`${hash}\` ${shorten(subject, 100)}${files.length > 0 ? ` (${shorten(listSome(files), 260)})` : ""}`;
        }),
      ),
    ),
    ...section(
      "### Project Structure Notes",
      pathsNamed(definition.body),
      structure
        ? quote({ ...structure, lines: pruneTree(structure.lines, ROOM.structure) })
        : "The planning documents give no source layout. Follow that of the existing code.",
    ),
    ...section(
      "### References",
      bullets([`${cite(definition.file, definition.heading)} (this story)`, ...pointers], ROOM.pointers),
    ),
  ];
}

/** Pieces of one long section are quoted as one, with an ellipsis where something lies between them. */
function joinPieces(passages: readonly Passage[]): Passage[] {
  const joined: Passage[] = [];
  for (const passage of passages) {
    const last = joined.at(-1);
    if (last?.file !== passage.file || last.heading !== passage.heading) joined.push(passage);
    else {
      const gap = last.endLine + 1 === passage.startLine ? [""] : ["", "…", ""];
      joined[joined.length - 1] = {
        ...last,
        endLine: passage.endLine,
        lines: [...last.lines, ...gap, ...passage.lines],
      };
    }
  }
  return joined;
}

function bullets(items: readonly string[], room = Number.POSITIVE_INFINITY): string {
  return excerpt(
    items.map((item) => `- ${item}`),
    room,
  ).join("\n");
}

function epicContext({ definition: { epic }, siblings, file }: PickedStory): (string | false)[] {
  const goal = transplant(excerpt(epic.goal.split("\n"), ROOM.goal), epic.file, file);
  const others = siblings.map(({ id, title, status }) => `${id} ${title}${status ? ` (${status})` : ""}`);
  return [
    epic.heading !== "" && `This story is part of **${epic.heading}**. ${cite(epic.file, epic.heading)}`,
    epic.goal !== "" && blockquote(goal),
    others.length > 0 && `The epic's other stories:\n\n${bullets(others, ROOM.siblings)}`,
  ];
}

function previousStory({ previous, file }: PickedStory, { lessons }: StoryContext): (string | false)[] {
  if (!previous || !lessons) return [];
  const isSilent = lessons.notes.length === 0 && lessons.files.length === 0;
  let room = ROOM.lessons;
  const notes = lessons.notes.map(({ heading, lines }, index) => {
    const kept = excerpt(lines, room / (index < lessons.notes.length - 1 ? 2 : 1));
    room -= Buffer.byteLength(kept.join("\n"));
    return kept.length > 0 && `**${heading}**\n\n${blockquote(transplant(kept, previous.file, file))}`;
  });
  return [
    `Story ${previous.id}, ${previous.title}${isSilent ? ", records no notes or changed files yet" : ""}. ${cite(previous.file, undefined)}`,
    ...notes,
    lessons.files.length > 0 &&
      `**Files it touched**\n\n${bullets(
        lessons.files.map((path) => `\`${path}\``),
        ROOM.files,
      )}`,
  ];
}

function pathsNamed(text: string): string | false {
  const paths = text.match(/(?<![\w/:.~@-])(?:[\w.-]+\/){1,20}[\w.-]*\.[a-z]{1,5}\b/gi) ?? [];
  return (
    paths.length > 0 &&
    `Files that the story names: ${listSome(
      [...new Set(paths)].map((path) => `\`${path}\``),
      12,
    )}.`
  );
}
