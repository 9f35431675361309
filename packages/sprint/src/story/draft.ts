import { markCode } from "@stepwright/parser";
import { type Authored, taskedCriteria, withOwnNotes } from "./authored.ts";
import { ASSEMBLED_MARK } from "./cited-before.ts";
import type { Excerpts, StoryContext } from "./context.ts";
import { dedent } from "./criteria.ts";
import { devNotes, filesToCreate, filesToRead, section } from "./dev-notes.ts";
import type { PickedStory } from "./pick.ts";
import { transplant } from "./quoting.ts";
import { readStoryText, type StoryText } from "./story-text.ts";
import { checkboxes, tasksFor, withFiles } from "./tasks.ts";

const MOST_ADDED_BYTES = 31_500;

/** Puts a story file together from the project's own text, in the shape that BMad's dev-story reads. */
export function draftStory(story: PickedStory, context: StoryContext, authored?: Authored): string {
  // An author has drawn on the passages already, so they are cited and not quoted.
  if (authored?.notes)
    return assemble(story, { ...context, passages: [], further: [...context.passages, ...context.further] }, authored);
  const draft = assemble(story, context, authored);
  const excess = Buffer.byteLength(draft) - Buffer.byteLength(story.definition.body) - MOST_ADDED_BYTES;
  const less = excess > 0 && withLess(context);
  return less ? draftStory(story, less, authored) : draft;
}

/** A story with very many criteria has as many tasks. Quotations make way for them, and are cited instead. */
function withLess(context: StoryContext): StoryContext | undefined {
  const { passages, structure, further, rules, epicSpecs, earlier } = context;
  const last = passages.at(-1);
  if (last) return { ...context, passages: passages.slice(0, -1), further: [last, ...further] };
  if (structure) return { ...context, structure: null, further: [structure, ...further] };
  if ([...rules, ...epicSpecs].some((each) => each.passages.length > 0)) {
    const cited = ({ file }: Excerpts): Excerpts => ({ file, passages: [] });
    return { ...context, rules: rules.map(cited), epicSpecs: epicSpecs.map(cited) };
  }
  if (earlier.every(({ notes }) => notes.length === 0)) return undefined;
  return { ...context, earlier: earlier.map((story) => ({ ...story, notes: [] })) };
}

/** The story's own text, sorted into sections and fit to stand in its file. */
export function ownText({ definition, file }: PickedStory): StoryText {
  const text = readStoryText(definition.body);
  const move = (lines: string[]): string[] => transplant(lines, definition.file, file);
  return {
    statement: move(text.statement),
    criteriaIntro: move(text.criteriaIntro),
    criteria: text.criteria.map(([first = "", ...rest]) => move([first, ...dedent(rest)])),
    tasks: move(text.tasks),
    notes: move(text.notes),
  };
}

function assemble(story: PickedStory, context: StoryContext, authored: Authored | undefined): string {
  const own = ownText(story);
  const isAuthored = Boolean(authored?.tasks || authored?.notes);
  const paragraphs = [
    `# Story ${story.id}${story.title && `: ${story.title}`}`,
    "Status: ready-for-dev",
    ...(isAuthored ? [] : [`_${ASSEMBLED_MARK}: Stepwright assembled it from the project's own documents._`]),
    ...section("## Story", own.statement.join("\n") || story.title || story.key),
    ...section(
      "## Acceptance Criteria",
      own.criteriaIntro.join("\n"),
      own.criteria.map(numbered).join("\n\n") || "None were recognised in the epic: see Open Questions.",
    ),
    ...section(
      "## Tasks / Subtasks",
      authored?.tasks ? withMissingTasks(authored.tasks, own) : tasks(story, own, context).join("\n"),
      own.tasks.length > 0 && `The epic's own task list:\n\n${own.tasks.join("\n")}`,
    ),
    ...section(
      "## Dev Notes",
      ...filesToRead(context.code),
      // An author has seen this list, and may know better.
      ...(/^### files to create\b/im.test(authored?.notes ?? "") ? [] : filesToCreate(context)),
      ...withOwnNotes(underHeading(authored?.notes, context) ?? "", devNotes(story, own.notes, context)),
    ),
    "## Dev Agent Record",
    "### Agent Model Used",
    "### Debug Log References",
    "### Completion Notes List",
    "### File List",
    ...section(
      "## Open Questions",
      openQuestions(story, own)
        .map((question) => `- ${question}`)
        .join("\n"),
      authored?.questions,
    ),
  ];
  return `${paragraphs.join("\n\n")}\n`;
}

/** An author's opening words must not pass for a part of the list of files above them. */
function underHeading(notes: string | undefined, { code, toCreate = [] }: StoryContext): string | undefined {
  return notes && code.files.length + toCreate.length > 0 && !notes.startsWith("#") ? `### Notes\n\n${notes}` : notes;
}

function numbered(criterion: readonly string[], index: number): string {
  const marker = `${index + 1}. `;
  const indented = (line: string): string => (line === "" ? line : " ".repeat(marker.length) + line);
  // A fence on the number's own line would be lost on tools that find code by lines.
  if (markCode(criterion)[0]) return [`${marker}Scenario ${index + 1}`, "", ...criterion.map(indented)].join("\n");
  const [first, ...rest] = criterion;
  return [marker + first, ...rest.map(indented)].join("\n");
}

function tasks({ title, key }: PickedStory, { criteria }: StoryText, { code, toCreate }: StoryContext): string[] {
  const all = criteria.map((_, index) => `#${index + 1}`);
  const each = tasksFor(criteria);
  const nearest = code.files.find(({ test }) => test)?.test;
  const existing = `see that the existing tests still pass${nearest ? ` (the nearest are in \`${nearest}\`)` : ""}`;
  if (each.length === 0) return [`- [ ] Task 1: ${title || key}`, `- [ ] Task 2: Test it, and ${existing}`];
  return [
    ...each.flatMap((task, index) => checkboxes(withFiles(task, code.files, toCreate), index + 1)),
    `- [ ] Task ${each.length + 1} (AC: ${all.join(", ")}): Test each criterion, and ${existing}`,
  ];
}

/** An author's tasks, and one more for each criterion that they left without any. */
function withMissingTasks(written: string, { criteria }: StoryText): string {
  const tasked = taskedCriteria(written);
  const missing = tasksFor(criteria).flatMap((task) =>
    task.criteria.every((number) => tasked.has(number)) ? [] : checkboxes(task),
  );
  return [written, ...missing].join("\n");
}

function openQuestions({ definition, kin }: PickedStory, own: StoryText): string[] {
  const questions: string[] = [];
  if (own.criteria.length === 0) questions.push("What are the acceptance criteria? None were recognised in the epic.");
  if (definition.cancelled) questions.push("Is this story still wanted? The epic strikes it through.");
  for (const { id, status } of kin?.prerequisites.filter((other) => other.isNeeded && other.status !== "done") ?? []) {
    questions.push(`Can this start before story ${id}? It depends on that story, which is ${status ?? "not tracked"}.`);
  }
  if (/\b(?:TBD|TBC)\b|\?\?\?/.test(definition.body))
    questions.push("What goes where the epic's text is still marked as to be decided?");
  return questions;
}
