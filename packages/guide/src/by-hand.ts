import { markCode, splitLines } from "@stepwright/parser";
import { HEADS_GOAL, HEADS_RULES, HEADS_VERDICT, KEEPS_ORDER } from "./cues/rules.ts";

const HEADING = /^(#{1,6}) +(.*)/;
const FOLDER_THEN_FILE = /`([^`\s{}]+\/[^`\s{}]+\/)`.*?`([\w-]+\.md)`/;
/** A text of this many lines fits a screen, with the menu below it. */
const SCREEN = 18;

/** A step's text without the rules that only a model needs. Its fenced samples stay whole. */
export function withoutRules(text: string): string {
  const lines = splitLines(text);
  const isCode = markCode(lines);
  let droppedLevel = 0;
  const kept = lines.filter((line, index) => {
    const [, hashes, title = ""] = (!isCode[index] && HEADING.exec(line)) || [];
    if (hashes && (droppedLevel === 0 || hashes.length <= droppedLevel))
      droppedLevel = hashes.length > 1 && (HEADS_RULES.test(title) || HEADS_VERDICT.test(title)) ? hashes.length : 0;
    return droppedLevel === 0 && (isCode[index] || !KEEPS_ORDER.test(line));
  });
  const left = kept
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .replace(/\s*\n---\s*$/, "");
  return left.trim() || text;
}

/** What a step is for and what it covers, on one screen. */
export function gistOf(text: string): string {
  const whole = withoutRules(text);
  const lines = splitLines(whole);
  if (lines.length <= SCREEN) return whole;
  const isCode = markCode(lines);
  const headings = lines.flatMap((line, index) => {
    const [, hashes, title = ""] = (!isCode[index] && HEADING.exec(line)) || [];
    return hashes ? { level: hashes.length, title, index } : [];
  });
  const from = headings.find(({ title }) => HEADS_GOAL.test(title))?.index ?? -1;
  const goal = lines.find(
    (line, index) => index > from && !isCode[index] && /^\W{0,3}\p{L}/u.test(line) && !HEADING.test(line),
  );
  const numbered = headings.filter(({ title }) => /^\d+[a-z]?\. /.test(title));
  const topics = numbered.length > 1 ? numbered : headings.filter(({ level, index }) => level === 2 && index !== from);
  if (topics.length < 2) return `${lines.slice(0, SCREEN).join("\n").trimEnd()}\n…`;
  const outline = topics.slice(0, SCREEN - 4).map(({ title }) => `- ${title.replace(/^\d+[a-z]?\. |:$/g, "")}`);
  return [goal ?? "", "", ...outline, ...(topics.length > outline.length ? ["- …"] : [])].join("\n").trim();
}

/** Where a prose skill seems to want its document: the first folder that it names, with a file on the same line. */
export function likelyDocument(text: string): string | undefined {
  return FOLDER_THEN_FILE.exec(text)?.slice(1).join("");
}
