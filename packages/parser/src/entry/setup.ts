import {
  ARCHITECTURE_LINE,
  ARCHITECTURE_TITLE,
  CONFIG_LINE,
  CONFIG_TITLE,
  CONVENTIONS_LINE,
  CONVENTIONS_TITLE,
  CUSTOMIZATION_STEP,
  GREETING_STEP,
} from "../cues/setup.ts";
import { type Heading, outlineOf, trimBlock } from "../markdown.ts";
import { linesWithoutScripts } from "./scripts.ts";

/** An entry file without the set-up that code does in a model's place. Cut lines are blank, so lines keep their numbers. */
export interface WithoutSetup {
  lines: string[];
  greeting: string[];
}

const CUSTOMIZATION_TOKEN = /\{workflow\.(?:activation_steps|persistent_facts)|resolve_customization/;

/** Sections that may hold an author's own rules among the usual lines, and so are cut line by line. */
const ROUTINE_LINES: { title: RegExp; line: RegExp }[] = [
  { title: CONFIG_TITLE, line: CONFIG_LINE },
  { title: CONVENTIONS_TITLE, line: CONVENTIONS_LINE },
  { title: ARCHITECTURE_TITLE, line: ARCHITECTURE_LINE },
];

export function cutSetup(text: string): WithoutSetup {
  const { lines, headings } = outlineOf(text);
  const greeting: string[] = [];
  headings.forEach((heading, index) => {
    // Only a section's own text: what stands under a deeper heading is judged by that heading.
    const end = (headings[index + 1]?.line ?? lines.length + 1) - 1;
    const own = lines.slice(heading.line, end);
    if (own.some((line) => /<(?:step|workflow)\b/.test(line))) return;
    if (GREETING_STEP.test(heading.title))
      greeting.push(
        trimBlock(own)
          .join("\n")
          .replace(/<\/?output>/g, ""),
      );
    else if (!CUSTOMIZATION_STEP.test(heading.title) || !CUSTOMIZATION_TOKEN.test(own.join("\n"))) return;
    lines.fill("", heading.line, end);
  });
  for (const heading of headings) cutRoutine(lines, heading);
  return { lines: linesWithoutScripts(lines), greeting: greeting.filter(Boolean) };
}

function cutRoutine(lines: string[], heading: Heading): void {
  const routine = heading.level > 1 && ROUTINE_LINES.find(({ title }) => title.test(heading.title));
  if (!routine) return;
  for (let index = heading.line; index < heading.endLine; index++) {
    const line = (lines[index] ?? "").trim();
    if (!/^[#<]/.test(line) && routine.line.test(line)) lines[index] = "";
  }
}

/** Lines as text to read, without the headings and gaps that cutting has left. */
export function readable(lines: readonly string[]): string {
  const outline = outlineOf(["", ...lines].join("\n"));
  const kept = outline.lines.map((line, index) => (!outline.literal[index] && /^-{3,}$/.test(line) ? "" : line));
  for (const { line, endLine } of outline.headings.toReversed()) {
    if (kept.slice(line, endLine).every((text) => text.trim() === "")) kept[line - 1] = "";
  }
  const isGap = (index: number): boolean => !outline.literal[index] && !kept[index]?.trim();
  return trimBlock(kept.filter((_, index) => !isGap(index) || !isGap(index - 1))).join("\n");
}
