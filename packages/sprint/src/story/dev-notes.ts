import { posix } from "node:path";
import type { FoundCode } from "@stepwright/discovery";
import { count, listSome } from "@stepwright/parser";
import { cite } from "./citations.ts";
import type { EarlierStory, Excerpts, Passage, Reminders, StoryContext } from "./context.ts";
import { GOAL_BYTES } from "./epic-rules.ts";
import type { PickedStory } from "./pick.ts";
import { blockquote, excerpt, pruneTree, shorten, transplant } from "./quoting.ts";

/** Each part's share, in bytes. With the passages, they keep a story under 32 KB plus its own text. */
const ROOM = {
  goal: GOAL_BYTES,
  siblings: 1_500,
  requirements: 2_000,
  epicRules: 1_600,
  lessons: 3_400,
  files: 700,
  reminders: 2_400,
  structure: 1_600,
  pointers: 1_600,
};
const DOCUMENT_NAMES: Record<string, string> = {
  architecture: "Architecture",
  prd: "PRD",
  ux: "UX",
  gdd: "GDD",
  spec: "Spec",
};
const TIES: Record<EarlierStory["tie"], string> = {
  previous: "the previous story",
  prerequisite: "which this story builds on",
  "last epic": "the last of the epic before",
};
const REMINDERS: Record<Reminders["kind"], string> = {
  retrospective: "From the last epic's retrospective",
  deferred: "Deferred work that touches this story. It is no part of the criteria",
  lessons: "From the team's lessons",
};

/** A heading with its paragraphs, or nothing at all if it would be empty. */
export function section(heading: string, ...paragraphs: (string | false | undefined)[]): string[] {
  const filled = paragraphs.filter((paragraph): paragraph is string => Boolean(paragraph));
  return filled.length > 0 ? [heading, ...filled] : [];
}

/** The first subsection of Dev Notes. */
export function filesToRead({ files, total, read }: FoundCode): string[] {
  const items = files.flatMap(({ path, why, exports, test }, index) => {
    const marker = `${index + 1}. `;
    const details = [
      exports.length > 0 && `Exports ${listSome(exports.map(inCode), 6)}`,
      test && `Tested in ${inCode(test)}`,
    ];
    return [
      `${marker}${inCode(path)}: ${why.join("; ")}`,
      ...details.flatMap((detail) => (detail ? `${" ".repeat(marker.length)}- ${detail}` : [])),
    ];
  });
  const limit = `Of the project's ${total} source files, only the ${read} likeliest were read. The others were ranked by their paths alone, and are not listed.`;
  return section(
    "### Files to Read First",
    files.length > 0 &&
      "Existing files that this story is likeliest to change or build on, ranked by its words and by earlier changes. Most will not need changing.",
    read < total && limit,
    items.join("\n"),
  );
}

/** Follows the files to read. */
export function filesToCreate({ toCreate = [] }: StoryContext): string[] {
  return section(
    "### Files to Create",
    toCreate.length > 0 &&
      "The story names these, the architecture's source tree places them, and no such file exists. Check that each is this story's to make, and has not been built under another name.",
    bullets(
      toCreate.map(
        ({ path, purpose }) => inCode(path) + (purpose && `: ${shorten(purpose, 160).replaceAll("<", "\\<")}`),
      ),
    ),
  );
}

function inCode(text: string): string {
  return `\`${text}\``;
}

/** The other subsections of Dev Notes, as paragraphs. */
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
  const { structure } = context;
  const files = [...(context.toCreate ?? []), ...context.code.files];
  const tree = pruneTree(
    structure?.lines ?? [],
    ROOM.structure,
    files.map(({ path }) => posix.basename(path)),
  );
  const sendTo = (order: string, { file, passages }: Excerpts): string[] => [
    `${order} ${inCode(file)}.${passages.length > 0 ? " These parts bear on this story most." : ""} ${cite(file, undefined)}`,
    ...joinPieces(passages).map(titled),
  ];
  const epicRules = context.epicRules
    .slice(0, 3)
    .map((passage, _, all) => ({ ...passage, lines: excerpt(passage.lines, ROOM.epicRules / all.length) }));

  return [
    ...section("### Notes from the Epic", ownNotes.join("\n")),
    ...section("### Epic Context", ...epicContext(story)),
    ...section("### Rules from the Epics", ...epicRules.map(quote)),
    ...section("### The Epic's Specification", ...context.epicSpecs.flatMap((spec) => sendTo("Read", spec))),
    ...section("### Requirements Named by the Story", bullets(requirements, ROOM.requirements)),
    ...section(
      "### Guidance from the Planning Documents",
      context.passages.length > 0 &&
        "Cited by the story, or chosen by their words. They may be older than the criteria, which hold where the two differ.",
      ...joinPieces(context.passages).map(titled),
    ),
    ...section("### Project Rules", ...context.rules.flatMap((rules) => sendTo("Follow all of", rules))),
    ...section(
      context.earlier.every(({ tie }) => tie === "previous") ? "### Previous Story" : "### Earlier Stories",
      ...context.earlier.flatMap((earlier, _, all) => earlierStory(earlier, story.file, 1 / all.length)),
    ),
    ...section(
      "### Left by Earlier Work",
      ...context.reminders.slice(0, 4).flatMap((each, _, all) => reminders(each, 1 / all.length)),
    ),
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
      pathsNamed(definition.body, files),
      structure !== null &&
        [
          context.code.total > 0 &&
            "The layout that the architecture planned. Where the code differs, follow the code.",
          tree.includes("…") && "Only a part of the tree is quoted.",
        ]
          .filter(Boolean)
          .join(" "),
      structure !== null && quote({ ...structure, lines: tree }),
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

/** `share` is this story's part of the room for all of them. */
function earlierStory(
  { id, title, file, tie, notes, files }: EarlierStory,
  to: string,
  share: number,
): (string | false)[] {
  let room = ROOM.lessons * share;
  const quoted = notes.map(({ heading, lines }, index) => {
    const kept = room > 200 ? excerpt(lines, index < notes.length - 1 ? room * 0.6 : room) : [];
    room -= Buffer.byteLength(kept.join("\n"));
    return kept.length > 0 && `**${heading}**\n\n${blockquote(transplant(kept, file, to))}`;
  });
  const fitting = Math.max(3, excerpt(files, ROOM.files * share).length - 2);
  return [
    `Story ${id}, ${title}: ${TIES[tie]}. ${cite(file, undefined)}`,
    ...quoted,
    files.length > 0 &&
      `**Files it touched:** ${listSome(files.map(inCode), files.length > fitting + 2 ? fitting : files.length)}`,
  ];
}

function reminders({ kind, file, items, total }: Reminders, share: number): string[] {
  const kept = excerpt(
    items.map((item) => `- ${item}`),
    ROOM.reminders * share,
  ).filter((line) => line.startsWith("- "));
  const amount = kept.length < total ? ` (${kept.length} of ${count(total, "item")})` : "";
  return [`${REMINDERS[kind]}${amount}. ${cite(file, undefined)}`, blockquote(kept)];
}

function pathsNamed(text: string, files: readonly { names: string[] }[]): string | false {
  const paths = text.match(/(?<![\w/:.~@-])(?:[\w.-]+\/){1,20}[\w.-]*\.[a-z]{1,5}\b/gi) ?? [];
  const others = [...new Set(paths)].filter((path) => !files.some(({ names }) => names.includes(path)));
  return (
    others.length > 0 &&
    `Paths that the story names${files.length > 0 ? " besides" : ""}: ${listSome(others.map(inCode), 12)}.`
  );
}
