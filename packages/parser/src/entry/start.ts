import { DERIVES_VARIABLE, MODE_CONDITION, PROMPTS, QUOTED_QUESTION } from "../cues/entry.ts";
import type { Instruction, Link, MenuChoice } from "../instructions.ts";
import { outlineOf, plainText } from "../markdown.ts";
import { isResumeStep } from "../steps/index.ts";
import type { Variables } from "../variables.ts";
import { createsOutput, declaredInText } from "./declarations.ts";
import { pathsIn } from "./references.ts";
import { withoutSentences } from "./sentences.ts";
import { readable } from "./setup.ts";

/** What an entry does on the way to its first step, and the rest of its text. */
export interface Start {
  instructions: Instruction[];
  guidance: string;
}

const OPTION = /\[([A-Za-z\d])\]([a-z]*) ?(.*)/;
const MODE_FOLDERS: Record<string, string> = { c: "Create", e: "Edit", v: "Validate" };

/** Compiles the way from an entry into its step files: any opening talk, a menu if there are modes, and `enter`. */
export function compileStart(entryLines: readonly string[], links: readonly Link[], declared: Variables): Start {
  const lines = [...entryLines];
  const modes = modesAmong(entryLines, links);
  for (const { line } of modes) {
    lines[line - 1] = withoutSentences(lines[line - 1] ?? "", (sentence) => pathsIn(sentence, declared).length > 0);
  }
  const [first] = modes;
  if (!first) return { instructions: [], guidance: readable(lines) };

  const ways = modes.length > 1 ? takeModes(lines, entryLines, modes) : undefined;
  const talk = takeOpeningTalk(lines, first.line);
  const instructions: Instruction[] = [...talk];
  if (ways) {
    const choices: MenuChoice[] = [];
    instructions.push({ op: "menu", text: "What would you like to do?", choices, line: first.line });
    for (const { key, label, body } of ways) {
      choices.push({ key, label, to: instructions.length, ...(choices.length === 0 && { onward: true }) });
      instructions.push(...body);
    }
  } else instructions.push({ op: "enter", ...first });
  return { instructions, guidance: readable(lines) };
}

/** Several links are modes when they lead to different folders or stand under conditions; else they list the steps. */
function modesAmong(lines: readonly string[], links: readonly Link[]): readonly Link[] {
  const folders = new Set(links.map(({ target }) => target.split("/").at(-2)));
  const steps = links.filter(({ target }) => !isResumeStep(target));
  if (steps.length < 2) return (steps.length > 0 ? steps : links).slice(0, 1);
  const areConditional = steps.every(({ line }) => conditionAbove(lines, line) !== undefined);
  return folders.size > 1 || areConditional ? links : steps.slice(0, 1);
}

/** The index of the line that says when a link is taken: its own, or one just before it. */
function conditionAbove(lines: readonly string[], line: number): number | undefined {
  return [1, 2, 3, 4, 5, 6].map((back) => line - back).find((index) => MODE_CONDITION.test(lines[index] ?? ""));
}

interface Mode {
  key: string;
  label: string;
  body: Instruction[];
}

/** Takes the modes' handlers, and the section that offers them, out of `lines`. */
function takeModes(lines: string[], original: readonly string[], links: readonly Link[]): Mode[] {
  const options = original.flatMap((line, index) => {
    const [, key, rest, more] = (!line.includes("[x]") && OPTION.exec(plainText(line))) || [];
    return key ? [{ key: key.toUpperCase(), label: `${rest && key}${rest} ${more}`.trim(), index }] : [];
  });
  const taken = new Set<string>();
  const modes = links.map((link, position): Mode => {
    const at = conditionAbove(original, link.line);
    const condition = plainText(original[at ?? -1] ?? "").split(/[:`]/)[0] ?? "";
    const words = condition.toUpperCase().split(/\W+/);
    const name = nameOfMode(link.target);
    const offered =
      options.find(({ key, label }) => words.includes(key) || words.includes(firstWord(label))) ??
      options.find(({ label }) => firstWord(label) === firstWord(name));
    const key = [offered?.key, name[0]].find((letter) => letter && !taken.has(letter)) ?? String(position + 1);
    taken.add(key);
    const from = at ?? link.line - 1;
    const prompts = lines.slice(from, link.line).filter((line) => PROMPTS.test(line));
    const sets = Object.entries(declaredInText(original.slice(from, link.line))).map(
      ([variable, value]): Instruction => ({ op: "set", name: variable, value, line: from + 1 }),
    );
    lines.fill("", from, link.line);
    const work = prompts.map((text): Instruction => ({ op: "work", text, line: from + 1 }));
    return { key, label: offered?.label || name, body: [...sets, ...work, { op: "enter", ...link }] };
  });
  const offer = options.find(({ key }) => taken.has(key));
  const section = offer && sectionAround(original, offer.index);
  if (section) lines.fill("", section.line, section.endLine);
  return modes;
}

function firstWord(text: string): string {
  return text.toUpperCase().split(/\W/)[0] || "?";
}

function nameOfMode(target: string): string {
  if (isResumeStep(target)) return "Resume";
  const [file = "", folder = ""] = target.split("/").reverse();
  const mode = /^(?:steps-(\w+)|(\w+)-steps)$/.exec(folder)?.slice(1).join("");
  const name = mode ? (MODE_FOLDERS[mode] ?? mode) : file.replace(/^step[-_]?\d*[a-z]?-|\.md$/g, "");
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll("-", " ");
}

function sectionAround(lines: readonly string[], index: number): { line: number; endLine: number } | undefined {
  const { headings } = outlineOf(lines.join("\n"));
  return headings.findLast(({ level, line, endLine }) => level > 1 && line <= index && index < endLine);
}

/** An entry that asks the person something before its first step has work of its own. Takes that out of `lines`. */
function takeOpeningTalk(lines: string[], linkLine: number): Instruction[] {
  const cue = lines.slice(0, linkLine).findIndex((line) => PROMPTS.test(line) || QUOTED_QUESTION.test(line.trim()));
  if (cue < 0) return [];
  const section = sectionAround(lines, cue);
  const from = section ? section.line - 1 : cue;
  const text = readable(lines.slice(from, linkLine).filter((line) => !createsOutput(line)));
  lines.fill("", from, linkLine);
  const sets = Array.from(text.matchAll(DERIVES_VARIABLE), ([, name = ""]) => name);
  return [{ op: "work", text, ...(sets.length > 0 && { sets }), line: from + 1 }];
}
