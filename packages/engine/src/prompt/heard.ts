import type { Request } from "../protocol.ts";
import { paragraphs } from "./blocks.ts";

const TASK = "Your task";
/** What stands right under "Inputs", such as the story that is being written, is always needed. */
const INPUT = /^(?:Input(?: \{|: )|Omitted$)/;
const FENCE = /^(`{3,})([^`]*)$/;
/** A shorter stretch is clearer repeated than referred to. */
const WORTH_LEAVING_OUT = 600;
const LEFT_OUT = "[Left out, since you have it already: ";

/** A part of a prompt, from one heading to the next. */
export interface Passage {
  title: string;
  text: string;
  /** The task with all that follows it, the input documents, or the rest. */
  role: "task" | "input" | "context";
  /** Until this is called, the passage is offered again. */
  markHeard(): void;
}

/** What someone who keeps one conversation has been told, so that a later prompt need bring only what is new. */
export class Heard {
  private readonly texts = new Map<string, string>();

  /** The passages that are new or have changed, in the prompt's order, and a sentence on those that are left out. */
  newsIn(request: Pick<Request, "prompt" | "text">): { passages: Passage[]; unchanged: string } {
    const passages: Passage[] = [];
    const same: string[] = [];
    const keys = new Set<string>();
    for (const { title, text, role } of cut(request)) {
      const isTask = role === "task" && title.startsWith(TASK);
      let key = isTask ? TASK : title;
      while (keys.has(key)) key += "+";
      keys.add(key);
      const earlier = this.texts.get(key);
      if (earlier === text && !(isTask && text.length < WORTH_LEAVING_OUT)) {
        same.push(`"${title}"`);
        continue;
      }
      // Instructions and a draft that is to be revised are read whole.
      const shown = earlier && !isTask && !/\bdraft\b/.test(title) ? abridged(text, earlier) : text;
      passages.push({ title, text: shown, role, markHeard: () => void this.texts.set(key, text) });
    }
    const unchanged = `These parts are as you were last sent them, still hold, and are left out: ${same.join(", ")}.`;
    return { passages, unchanged: same.length > 0 ? unchanged : "" };
  }
}

/** Whether a text holds the note that stands for a stretch, and so lacks that stretch. */
export function isAbridged(text: string): boolean {
  return text.includes(LEFT_OUT);
}

type Part = Omit<Passage, "markHeard">;

function cut({ prompt, text }: Pick<Request, "prompt" | "text">): Part[] {
  // What people said is not fenced, and may leave a fence open. So the task is found by its own words.
  const wrapped = prompt.indexOf(`<task>\n${text}`);
  const words = wrapped >= 0 ? wrapped : prompt.lastIndexOf(text);
  const start = words < 0 ? -1 : prompt.lastIndexOf(`\n## ${TASK}`, words);
  if (start < 0) return sections(prompt, "task");
  const end = words + text.length + (wrapped >= 0 ? "<task>\n".length : 0);
  const [rest, ...after] = sections(prompt.slice(end), "task");
  const title = prompt.slice(start + "\n## ".length, prompt.indexOf("\n", start + 1));
  return [
    ...sections(prompt.slice(0, start), "context"),
    { title, text: prompt.slice(start + 1, end) + (rest?.text ?? ""), role: "task" },
    ...after,
  ];
}

/** The first is whatever stands before a heading. */
function sections(text: string, role: Part["role"]): Part[] {
  const found: string[][] = [[]];
  let fence = "";
  for (const line of text.split("\n")) {
    if (!fence && line.startsWith("## ")) found.push([]);
    found.at(-1)?.push(line);
    const [, ticks, info] = FENCE.exec(line) ?? [];
    if (ticks && !fence) fence = ticks;
    else if (ticks && ticks.length >= fence.length && !info?.trim()) fence = "";
  }
  return found.map((lines) => {
    const title = (lines[0] ?? "").replace(/^#+ /, "").slice(0, 100);
    return { title, text: lines.join("\n").trimEnd(), role: INPUT.test(title) ? "input" : role };
  });
}

/** The text, with a note in place of each long stretch of paragraphs that the earlier one has too. */
function abridged(text: string, earlier: string): string {
  const [now, before] = [text.split("\n\n"), earlier.split("\n\n")];
  const places = new Map(before.map((paragraph, index) => [paragraph, index] as const).reverse());
  const shown = now.slice(0, 1);
  for (let at = 1; at < now.length; ) {
    const from = places.get(now[at] ?? "") ?? before.length;
    let length = 0;
    // Fences stay, so that what is shown is still quoted.
    while (now[at + length]?.includes("```") === false && now[at + length] === before[from + length]) length++;
    const stretch = now.slice(at, at + Math.max(1, length));
    const whole = paragraphs(...stretch);
    const isLeftOut = length > 0 && whole.length >= WORTH_LEAVING_OUT;
    const [first, last] = [whole.slice(0, 50), whole.slice(-50)].map((words) => JSON.stringify(words));
    shown.push(...(isLeftOut ? [`${LEFT_OUT}from ${first} to ${last}.]`] : stretch));
    at += stretch.length;
  }
  return shown.join("\n\n");
}
