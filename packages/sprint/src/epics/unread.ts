import { count, groupBy, listSome, markCode, type Outline, type Place } from "@stepwright/parser";
import { canonicalId } from "../ids.ts";
import { isSpecified, type Passage } from "./extent.ts";
import { lookAlikesIn } from "./look-alikes.ts";
import { markOfItem } from "./loose-stories.ts";
import { BOLD_LEVEL, isTitled, isUnnumberedStory, type Mark, numberedBy } from "./marks.ts";

/** A line that names an epic or a story. It is a loss only if no file defines what it names. */
export interface Mention {
  kind: "epic" | "story";
  /** Empty for a story without a number. */
  id: string;
  title: string;
  file: string;
  line: number;
}

/** What a file names outside the lines that are `taken` by its stories. */
export function mentionsIn(
  outline: Outline,
  marks: readonly Mark[],
  taken: readonly boolean[],
  file: string,
): Mention[] {
  const { lines, literal } = outline;
  const mentions: Mention[] = [];
  const mention = (kind: Mention["kind"], id: string, { text, line }: Pick<Mark, "text" | "line">): void =>
    void mentions.push({ kind, id, title: text, file, line });
  marks.forEach((mark, index) => {
    if (taken[mark.line - 1] || mark.story) return;
    const below = (): string => lines.slice(mark.line, (marks[index + 1]?.line ?? lines.length + 1) - 1).join("\n");
    const numbered = numberedBy(mark.text);
    if (mark.epic && isTitled(mark)) mention("epic", mark.epic.id, mark);
    else if (isUnnumberedStory(mark) && mark.level < BOLD_LEVEL) mention("story", "", mark);
    else if (numbered && isSpecified(below())) mention("story", numbered.id, mark);
  });
  lines.forEach((line, index) => {
    const item = taken[index] || literal[index] ? undefined : markOfItem(line, index);
    if (item?.story) mention("story", item.story.id, item);
  });
  const named = new Set(mentions.flatMap(({ kind, line }) => (kind === "story" ? line : [])));
  for (const like of lookAlikesIn(outline, marks, taken)) if (!named.has(like.line)) mention("story", like.id, like);
  return mentions;
}

/** The first marker of a merge conflict. */
export function conflictIn(text: string, lines: readonly string[], file: string): Required<Place> | undefined {
  if (!/<{7}|>{7}/.test(text)) return undefined;
  // A story about merging may show a conflict, in code of its own.
  const markers = lines.flatMap((line, index) => (/^\s*(?:<{7}|>{7})(?:\s|$)/.test(line) ? index : []));
  const code = markCode(lines);
  const isSample = (index: number): boolean =>
    code[index] === true && /conflict/i.test(lines.slice(Math.max(0, index - 40), index).join("\n"));
  const marker = markers.find((index) => !isSample(index));
  return marker === undefined ? undefined : { file, line: marker + 1 };
}

/** Names the epics and stories that the files mention and none of them defines. */
export function unreadWarnings(
  files: readonly { mentions(): Mention[] }[],
  stories: readonly { id: string; epic: { id: string } }[],
): string[] {
  const known = new Set(
    stories.flatMap(({ id, epic }) => [`story ${canonicalId(id)}`, `epic ${canonicalId(epic.id)}`]),
  );
  const unread = files
    .flatMap(({ mentions }) => mentions())
    .filter(({ kind, id }) => id === "" || known.size < known.add(`${kind} ${canonicalId(id)}`).size);
  return [...groupBy(unread, ({ file, kind }) => `${kind} ${file}`).values()].map((own) => {
    const places = listSome(own.map(({ title, file, line }) => `"${title.slice(0, 60)}" (${file}:${line})`));
    const what =
      own[0]?.kind === "epic"
        ? `No story could be read in ${count(own.length, "epic")}`
        : `${count(own.length, "line")} that may be a story went unread`;
    return `${what}: ${places}. Head each story like \`### Story 1.1: Title\`.`;
  });
}

/** Names the sections after a story that its file will not hold. */
export function unreadAfter({ id, file, unread = [] }: { id: string; file: string; unread?: Passage[] }): string[] {
  const places = unread.map(({ title, line, endLine }) => `"${title.slice(0, 60)}" (${file}:${line}-${endLine})`);
  return places.length > 0
    ? [`Not read as part of Story ${id}: ${places.join(", ")}. Give a deeper heading to what belongs to it.`]
    : [];
}
