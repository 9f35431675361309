import { stemOf } from "@stepwright/files";
import { type Mapping, textsOf, wordsOf } from "@stepwright/parser";
import { COMMON_WORD, REVISES, VERB } from "../cues/progress.ts";
import { shortName } from "../open/names.ts";

/** What a document says of itself, by which its workflow can be known. */
export interface Signs {
  document: string;
  /** Its first heading. */
  title: string;
  frontmatter: Mapping;
}

/** What each sign counts for. A word in the file's name is enough only for a workflow that creates such documents. */
const WEIGHT = { type: 4, name: 1.5, creates: 0.5, title: 0.4, firstWord: 0.2, eachWord: 0.1 };

/** The words of each type that the frontmatter gives the document. */
export function typesOf(head: Mapping): string[][] {
  const types = textsOf([head.workflowType, head.workflow_type, head.workflow, head.documentType, head.document_type]);
  return types.map((type) => subjectOf(shortName(type))).filter((words) => words.length > 0);
}

/** Whether the document's type is this workflow's, with or without a module's prefix. */
export function isTypeOf(name: string, head: Mapping): boolean {
  const words = subjectOf(name);
  // `ux-design` is the type of `ux`, and so is `gds-ux`.
  const isLonger = (type: string[]): boolean =>
    words.every((word) => type.includes(word)) &&
    words.some((word) => !COMMON_WORD.test(word)) &&
    type.slice(1).every((word) => words.includes(word) || COMMON_WORD.test(word));
  return typesOf(head).some((type) => type.every((word) => words.includes(word)) || isLonger(type));
}

/** How far a document's type, file name and title agree with a workflow's name. */
export function likenessTo(name: string, { document, title, frontmatter }: Signs): number {
  const words = subjectOf(name);
  const telling = words.filter((word) => !COMMON_WORD.test(word));
  const [inName, inTitle] = [subjectOf(stemOf(document)), subjectOf(title)];
  const shared = words.filter((word) => inName.includes(word) || inTitle.includes(word));
  // A title holds the project's name too, which may be any word.
  const isTitled = opensWith(inTitle, words);
  const isNamed =
    isTitled || telling.some((word) => inName.includes(word)) || (words.length > 1 && shared.length === words.length);
  const score = (isTypeOf(name, frontmatter) ? WEIGHT.type : 0) + (isNamed ? WEIGHT.name : 0);
  if (score === 0) return 0;
  const isFirst = telling.includes(inName[0] ?? "");
  const tieBreak =
    (isTitled ? WEIGHT.title : 0) + (isFirst ? WEIGHT.firstWord : 0) + WEIGHT.eachWord * (shared.length / words.length);
  // A report on a PRD is written by the workflow that validates one.
  const isReport = REVISES.test(inName.join("-"));
  return score + (REVISES.test(name) === isReport ? WEIGHT.creates : 0) + tieBreak;
}

/** "UX Design Specification" opens with `ux-design`, and "Product Requirements Document" with `prd`. */
function opensWith(title: readonly string[], words: readonly string[]): boolean {
  const [only = ""] = words;
  if (words.length > 1) return words.every((word, index) => title[index] === word);
  return (
    only.length === 3 && [...only].every((letter, index) => title[index]?.startsWith(letter)) && title[2] === "document"
  );
}

function subjectOf(name: string): string[] {
  const words = wordsOf(name).filter((word) => !VERB.test(word));
  return words.map((word) =>
    word
      .replace(/ies$/, "y")
      .replace(/^validation$/, "validate")
      .replace(/(?<=\w{4})(?:s|ing)$/, ""),
  );
}
