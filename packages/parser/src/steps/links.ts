import {
  BACK_TO,
  CASE_HEADING,
  COMPARISON,
  GOES,
  GOES_TO_STEM,
  LEAVES_FOR,
  MOVES_ON,
  ONLY_CITES,
  OR_STEP,
  ORDER_JUST_BEFORE,
  QUOTED_REPLY,
  SENTENCE_END,
  TRAILING_ORDER,
} from "../cues/links.ts";
import type { Link } from "../instructions.ts";
import { fileNameOf, isLoose, isNamedAlike, isStepFile, isUnnumbered, leadsForward, stepIdOf } from "./names.ts";
import { pathWordsIn } from "./paths.ts";
import { bareText, type Line, readSource, type StepSource } from "./source.ts";

/** A place where the body names a step file. */
export interface Mention {
  /** The same object for every mention of one step: its declaration, or else the first mention. */
  link: Link;
  line: number;
  /** The sentence sends the reader there. */
  directs: boolean;
  /** The sentence plainly does not: it forbids going there, or only refers to it. */
  cites: boolean;
  /** The words that lead up to it, which say when to go. */
  lead: string;
}

export interface StepLinks {
  mentions: Mention[];
  /** Orders that leave out the `.md`. Lists of finished steps do so too, so these count only where nothing else does. */
  stems: Mention[];
  /** What the frontmatter names as a way on, whether or not the body cites it. */
  declared: Link[];
  /** Those of them that are plainly the next step. */
  next: Link[];
  /** Links to earlier steps, where names have no numbers to show it. */
  backward: Set<Link>;
}

const LOOK_BACK = 240;
const REASON = 220;

/**
 * The step files that a text sends its reader to, each once, in order. Where no sentence does so in words that
 * are known here, every step file that it names.
 */
export function stepLinksIn(text: string): Link[] {
  const { mentions, declared } = findLinks(readSource(text, ""));
  const directed = [...mentions.filter((mention) => mention.directs).map((mention) => mention.link), ...declared];
  return [...new Set(directed.length > 0 ? directed : mentions.map((mention) => mention.link))];
}

export function findLinks(source: StepSource): StepLinks {
  const known = new Map<string, Link>();
  const linkTo = (target: string, line: number): Link => {
    const id = stepIdOf(target, source.file);
    const link = known.get(id) ?? { target, line };
    known.set(id, link);
    return link;
  };
  const declarations = source.declared.map(({ key, target, line }) => ({ key, link: linkTo(target, line) }));
  const declaredAs = (keys: RegExp): Link[] => declarations.filter(({ key }) => keys.test(key)).map(({ link }) => link);
  const targets = new Set(source.declared.map(({ target }) => target));

  // A step that another hands a part of its work to goes on where it came from.
  const next = [declaredAs(/^next/i), declaredAs(/^return_?to/i)].find((links) => links.length > 0) ?? [];

  const mentions: Mention[] = [];
  const stems: Mention[] = [];
  const backward = new Set(
    declarations.map(({ link }) => link).filter(({ target }) => isListedEarlier(target, source)),
  );
  const lastLine = source.lines.findLast((line) => line.text.trim() !== "");
  const closingLines = source.lines.filter(({ text, verdict, level }) => text.trim() && !verdict && !level).slice(-3);
  const isLedTo: Record<Standing, (words: string, line: Line) => boolean> = {
    step: () => true,
    listed: (words) => ORDER_JUST_BEFORE.test(words),
    beside: (words, line) => MOVES_ON.test(words) || line === lastLine,
    loose: (words, line) =>
      ORDER_JUST_BEFORE.test(words) &&
      (LEAVES_FOR.test(words) || (next.length === 0 && closingLines.includes(line) && isLedTo.beside(words, line))),
  };
  let previous: Line | undefined;
  let condition: Line | undefined;
  for (const line of source.lines) {
    if (line.literal || line.verdict || line.text.trim() === "") continue;
    for (const { path: target, index } of /\.md/i.test(line.text) ? pathWordsIn(line.text) : []) {
      const standing = targets.has(target) ? "step" : standingOf(target, source);
      if (!standing) continue;
      const before = bareText(line.text.slice(Math.max(0, index - LOOK_BACK), index).replace(QUOTED_REPLY, ""));
      const sentence = before.split(SENTENCE_END).at(-1) ?? "";
      // A path on a line of its own ends the sentence of the line before.
      const own = /\w/.test(before) || !previous ? sentence : bareText(previous.text.slice(-LOOK_BACK));
      if (!isLedTo[standing](own, line)) continue;
      const cites = ONLY_CITES.test(own);
      const link = linkTo(target, line.number);
      if (isUnnumbered(target) && (isListedEarlier(target, source) || BACK_TO.test(own))) backward.add(link);
      mentions.push({
        link,
        line: line.number,
        directs: (standing === "listed" || GOES.test(own)) && !cites,
        cites,
        lead: leadOf(line.text.slice(0, index), condition ?? (previous?.level ? undefined : previous)),
      });
    }
    for (const { 1: start, index } of mentions.at(-1)?.line === line.number ? line.text.matchAll(OR_STEP) : []) {
      const link = [...known.values()].find(({ target }) => fileNameOf(target).startsWith(`${start}-`));
      const lead = line.text.slice(index + `or ${start} `.length).replace(/\).*/, "");
      if (link) mentions.push({ link, line: line.number, directs: true, cites: false, lead });
    }
    const stem = GOES_TO_STEM.exec(line.text)?.[1];
    if (stem) {
      const link = { target: `${stem}.md`, line: line.number };
      stems.push({ link, line: line.number, directs: true, cites: ONLY_CITES.test(line.text), lead: "" });
    }
    previous = line;
    if (line.level > 0 || mentions.at(-1)?.line === line.number) condition = undefined;
    else if (CASE_HEADING.test(line.text)) condition = line;
  }
  const later = declaredAs(/step_?file$/i).filter(({ target }) => leadsForward(target, source.file));
  const declared = [...new Set([...declaredAs(/next|^alt|^continue|^resume|^skip/i), ...next, ...later])];
  return { mentions, stems, declared, next, backward };
}

/**
 * How sure it is that a file is a step, and so how plain the order to go there must be. A `listed` one is in the entry's
 * table, one `beside` is in a folder of steps, and a `loose` one may as well be a reference.
 */
type Standing = "step" | "listed" | "beside" | "loose";

function standingOf(target: string, { file, stages }: StepSource): Standing | undefined {
  const name = fileNameOf(target);
  const isAmongReferences = file !== "" && isLoose(file) && isLoose(target);
  // A path that starts at some folder of the project's is a document that happens to have a stage's name.
  const isListed = name !== fileNameOf(file) && stages.includes(name) && !/^\{(?!skill-root)/.test(target);
  if (isListed) return isAmongReferences || !isStepFile(target) ? "listed" : "step";
  if (isAmongReferences && stages.length > 0) return undefined;
  if (isStepFile(target) && !target.includes("templates/")) return "step";
  if (!isNamedAlike(target, file)) return undefined;
  return isAmongReferences ? "loose" : isUnnumbered(target) ? "beside" : "step";
}

function isListedEarlier(target: string, { stages, file }: StepSource): boolean {
  const at = stages.indexOf(fileNameOf(target));
  return at >= 0 && at < stages.indexOf(fileNameOf(file));
}

/** What stands before a link, less the order to go there. A bare order takes its reason from a line above. */
function leadOf(before: string, above: Line | undefined): string {
  const reason = reasonIn(before);
  // The value of a comparison may end in a quote, or be a word such as "proceed".
  const [comparison = ""] = COMPARISON.exec(reason) ?? [];
  return (
    comparison + reason.slice(comparison.length).replace(TRAILING_ORDER, "") ||
    reasonIn(above?.text ?? "").replace(/:$/, "")
  );
}

/** A long line's first sentence and its last: the case that it is about, and the condition nearest to the link. */
function reasonIn(text: string): string {
  const [first = "", ...later] = text.split(/(?<=[.!?]\**) (?=[A-Z*])/);
  const last = later.at(-1) ?? text;
  // A sentence that is too long is cut between its clauses, or failing that between its words.
  const head = first.length <= REASON ? first : first.slice(0, REASON).replace(/(?<=^.{40,})[,;:] [^,;:]*$| \S*$/, "");
  const tail = last.length <= REASON ? last : last.slice(-REASON).replace(/^[^,;:]*[,;:] (?=.{40})|^\S* /, "");
  const short = text.length > Math.max(REASON, head.length + tail.length + 3) ? `${head} … ${tail}` : text;
  return bareText(short).replace(/[\w{}./-]+\.md\b/g, fileNameOf);
}
