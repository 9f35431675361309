import { type Heading, outlineOf, trimBlock } from "../markdown.ts";

/** An entry file without the set-up that code does in a model's place. Cut lines are blank, so lines keep their numbers. */
export interface WithoutSetup {
  lines: string[];
  greeting: string[];
}

const CUSTOMIZATION_STEP =
  /\b(?:resolve the workflow block|(?:prepend|append) steps|load persistent facts|resolve customi[sz]ation)$/i;
const CUSTOMIZATION_TOKEN = /\{workflow\.(?:activation_steps|persistent_facts)|resolve_customization/;
const GREETING_STEP = /\bgreet(?: the user)?$/i;

/** Sections that may hold an author's own rules among the usual lines, and so are cut line by line. */
const ROUTINE_LINES: { title: RegExp; line: RegExp }[] = [
  {
    title: /\bconfig(?:uration)?\b/i,
    line: /^Load\b.{0,40}\bconfig\b|^[-*] (?:`\w+`[, ]{0,4}){1,20}$|^[-*] `date` as\b/i,
  },
  { title: /^conventions$/i, line: /^[-*] (?:Bare paths|`\{[\w.<>-]+\}`(?:-prefixed paths)? resolves?)\b/ },
  {
    title: /^workflow architecture$/i,
    line: /(?:step|micro)[- ]file|self-contained file|stepsCompleted|frontmatter|append-only|just-in-time|sequential (?:enforcement|progression)|follow sequence|wait for input|check continuation|state tracking|skip steps|future steps|halt at (?:menus|checkpoints)/i,
  },
];

const RESOLVER = /resolve_customization\.py"? --skill "?\{skill-root\}/;
const RESOLVER_FALLBACK = /^(?:On failure|If (?:the script|it|that) fails)\b/i;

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
  return { lines: lines.map(withoutResolver), greeting: greeting.filter(Boolean) };
}

function cutRoutine(lines: string[], heading: Heading): void {
  const routine = heading.level > 1 && ROUTINE_LINES.find(({ title }) => title.test(heading.title));
  if (!routine) return;
  for (let index = heading.line; index < heading.endLine; index++) {
    const line = (lines[index] ?? "").trim();
    if (!/^[#<]/.test(line) && routine.line.test(line)) lines[index] = "";
  }
}

function withoutResolver(line: string): string {
  if (!RESOLVER.test(line)) return line;
  if (line.includes("<action")) return /^<action>[^<]*<\/action>$/.test(line.trim()) ? "" : line;
  return withoutSentences(line, (sentence) => RESOLVER.test(sentence) || RESOLVER_FALLBACK.test(sentence));
}

/** A line without some of its sentences. With none left, its list marker goes too. */
export function withoutSentences(line: string, isCut: (sentence: string) => boolean): string {
  const [marker = ""] = /^\s*(?:[-*] |\d+\. )?/.exec(line) ?? [];
  const kept = line
    .slice(marker.length)
    .split(/(?<=[.!?]) (?=[A-Z*])/)
    .filter((sentence) => !isCut(sentence));
  return kept.length > 0 ? marker + kept.join(" ") : "";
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
