import { BY_DEFAULT, CASE_ARROW, MODE_CONDITION, PROMPTS } from "../cues/entry.ts";
import type { Instruction, Link } from "../instructions.ts";
import { outlineOf, plainText } from "../markdown.ts";
import { areModeFolders, fileNameOf, isResumeStep, isStepFolder } from "../steps/names.ts";
import { capital } from "../words.ts";
import { declaredInText } from "./declarations.ts";

/** One way to start: at a step file, or by calling another workflow file of the same folder. */
export interface Way extends Link {
  calls?: boolean;
}

export interface Mode {
  key: string;
  label: string;
  /** The one to take when nobody is asked. */
  usual: boolean;
  body: Instruction[];
}

/** An option as the entry shows it, and the index of its line. */
interface Offer {
  key: string;
  label: string;
  index: number;
}

const OPTION = /\[([A-Za-z\d]|[A-Z]{2,3})\](?!\()([a-z]*) ?(.*)/;
const LEADING_KEY = /^[\s|*>-]*\[([A-Za-z\d]|[A-Z]{2,3})\](?!\()|^\s*\|[\s*]*([A-Z]{1,2})[\s*]*\|/;
const NAMED_ITEM = /^\s*(?:[-*]|\d+[.)]) (?:\*\*([\p{L} -]+):?\*\*|\[([\p{L} -]+)\]\()/u;
const MODE_NAMES: Record<string, string> = { c: "Create", e: "Edit", v: "Validate" };

/** The key that opens a line of a menu, or a row of its table. */
export function keyOfLine(line: string): string | undefined {
  const [, bracketed, bare] = (!line.includes("[x]") && LEADING_KEY.exec(line)) || [];
  return (bracketed ?? bare)?.toUpperCase();
}

/** Several ways are modes when they lead to different folders or stand under conditions; else they list the steps. */
export function modesAmong(lines: readonly string[], ways: readonly Way[]): readonly Way[] {
  const steps = ways.filter(({ target }) => !isResumeStep(target));
  if (steps.length < 2) return (steps.length > 0 ? steps : ways).slice(0, 1);
  const conditional = steps.filter(({ line }) => conditionAbove(lines, line) !== undefined);
  // A start that only a table of steps gives has no condition, and is the alternative to those that have.
  const isListed = ({ line }: Way): boolean => lines[line - 1]?.trimStart().startsWith("|") ?? false;
  const areModes =
    new Set(ways.map(folderOf)).size > 1 ||
    ways.some(({ calls }) => calls) ||
    conditional.length === steps.length ||
    steps.some(isListed);
  return areModes ? ways : steps.slice(0, 1);
}

function folderOf({ target }: Way): string {
  return target.split("/").at(-2) ?? "";
}

/** The index of the line that says when a link is taken: its own, or one just before it. */
function conditionAbove(lines: readonly string[], line: number): number | undefined {
  const own = lines[line - 1] ?? "";
  if (keyOfLine(own) || CASE_ARROW.test(own)) return line - 1;
  if (own.trimStart().startsWith("|")) return undefined;
  return [1, 2, 3, 4, 5, 6].map((back) => line - back).find((index) => MODE_CONDITION.test(lines[index] ?? ""));
}

/** Takes the modes' handlers, and the section that offers them, out of `lines`. The usual one comes first. */
export function takeModes(lines: string[], original: readonly string[], ways: readonly Way[]): Mode[] {
  const offers = offersIn(original);
  const lettered = ways.map(folderOf).filter((folder) => /^steps-\w$/.test(folder));
  const hasModeFolders = areModeFolders(lettered);
  const usual = usualAmong(original, ways, hasModeFolders || lettered.length === 0);
  const taken = new Set<string>();
  const ordered = usual ? [usual, ...ways.filter((way) => way !== usual)] : ways;
  const modes = ordered.map((way, position): Mode => {
    const { calls, ...link } = way;
    const at = conditionAbove(original, link.line);
    const condition = original[at ?? -1] ?? "";
    const sharesFolder = lettered.filter((folder) => folder === folderOf(way)).length > 1;
    const name =
      nameOfCase(condition) ??
      nameInList(at === undefined ? original[link.line - 1] : undefined) ??
      nameOfMode(link.target, hasModeFolders && !sharesFolder);
    const letter = hasModeFolders ? undefined : /^steps-(\w)$/.exec(folderOf(way))?.[1]?.toUpperCase();
    const ownKey = keyOfLine(condition) ?? (at === undefined ? letter : undefined);
    const offered = ownKey ? offers.find(({ key }) => key === ownKey) : offerFor(offers, condition, name);
    const key = [ownKey, offered?.key, name[0]].find((free) => free && !taken.has(free)) ?? String(position + 1);
    taken.add(key);
    const from = at ?? link.line - 1;
    const prompts = lines.slice(from, link.line).filter((line) => PROMPTS.test(line));
    const sets = Object.entries(declaredInText(original.slice(from, link.line))).map(
      ([variable, value]): Instruction => ({ op: "set", name: variable, value, line: from + 1 }),
    );
    lines.fill("", from, link.line);
    const work = prompts.map((text): Instruction => ({ op: "work", text, line: from + 1 }));
    const start: Instruction[] = calls
      ? [
          { op: "call", ...link },
          { op: "end", line: link.line },
        ]
      : [{ op: "enter", ...link }];
    return { key, label: offered?.label || name, usual: way === usual, body: [...sets, ...work, ...start] };
  });
  cutOffers(
    lines,
    original,
    offers.filter(({ key }) => taken.has(key)),
  );
  return modes;
}

/** Activities are equals, of which none is taken unasked. Of plain modes the first is the usual one. */
function usualAmong(lines: readonly string[], ways: readonly Way[], areModes: boolean): Way | undefined {
  const conditionOf = ({ line }: Way): string | undefined => lines[conditionAbove(lines, line) ?? -1];
  const stated = ways.find((way) => BY_DEFAULT.test(conditionOf(way) ?? ""));
  const steps = ways.filter(({ calls }) => !calls);
  if (stated || !areModes) return stated;
  if (steps.length < ways.length && steps.some((way) => keyOfLine(conditionOf(way) ?? ""))) return undefined;
  // Beside a step 1, a step 0 is a side entrance.
  const isAside = (way: Way): boolean =>
    /^\D*0+(?!\d)/.test(fileNameOf(way.target)) &&
    steps.some((other) => other !== way && folderOf(other) === folderOf(way));
  return steps.find((way) => !isAside(way)) ?? steps[0];
}

function offersIn(lines: readonly string[]): Offer[] {
  const offers = lines.flatMap((line, index) => {
    const [, key, rest, more = ""] = (!line.includes("[x]") && OPTION.exec(plainText(line))) || [];
    if (line.trimStart().startsWith("|")) {
      const rowKey = keyOfLine(line);
      return rowKey ? [{ key: rowKey, label: labelInRow(line), index, isRow: true }] : [];
    }
    const label = `${rest && key}${rest} ${more}`.replace(/\s+/g, " ").replace(/ ?(?:→|->).*/, "");
    return key ? [{ key: key.toUpperCase(), label: label.trim(), index, isRow: false }] : [];
  });
  // A table that routes the keys says less of them than the menu does.
  return offers.sort((a, b) => Number(a.isRow) - Number(b.isRow));
}

function offerFor(offers: readonly Offer[], condition: string, name: string): Offer | undefined {
  const words = (plainText(condition).split(/[:`]/)[0] ?? "").toUpperCase().split(/\W+/);
  return (
    offers.find(({ key, label }) => words.includes(key) || words.includes(firstWord(label))) ??
    offers.find(({ label }) => firstWord(label) === firstWord(name))
  );
}

/** The engine shows the menu, so neither it nor the order to ask is left for the executor. */
function cutOffers(lines: string[], original: readonly string[], offers: readonly Offer[]): void {
  const [first] = offers;
  if (!first) return;
  const section = sectionAround(original, first.index);
  if (section) lines.fill("", section.line, section.endLine);
  for (const { index } of offers) lines[index] = "";
  const lead = lines.slice(0, first.index).findLastIndex((line) => !/^\s*(?:\||$)/.test(line));
  if (!section && PROMPTS.test(lines[lead] ?? "")) lines[lead] = "";
}

function firstWord(text: string): string {
  return text.toUpperCase().split(/\W/)[0] || "?";
}

/** `"validate" / -v → …` is Validate, and `Default (start anew) → …` is Start anew. */
function nameOfCase(condition: string): string | undefined {
  const stated = MODE_CONDITION.test(condition) || keyOfLine(condition) ? undefined : CASE_ARROW.exec(condition)?.[1];
  const name = BY_DEFAULT.test(condition) ? /\((.+)\)/.exec(stated ?? "")?.[1] : stated?.split(" / ")[0];
  return capital(name?.replace(/["'`*]/g, "").trim() ?? "") || undefined;
}

/** What a row or an item calls its link: its first cell of words, or its bold or linked text. */
function nameInList(line = ""): string | undefined {
  const named = line.trimStart().startsWith("|") ? labelInRow(line) : NAMED_ITEM.exec(line)?.slice(1).join("");
  return named || undefined;
}

function labelInRow(row: string): string {
  const cell = row.split("|").find((each) => /\p{L}{3}/u.test(each) && !/\.md|\//.test(each));
  return plainText(cell ?? "").replace(/^\[\w+\] /, "");
}

function nameOfMode(target: string, hasModeFolders: boolean): string {
  if (isResumeStep(target)) return "Resume";
  const [file = "", folder = "", above = ""] = target.split("/").reverse();
  if (isStepFolder(above)) return capital(folder.replaceAll("-", " "));
  const mode = /^(?:steps-(\w+)|(\w+)-steps)$/.exec(folder)?.slice(1).join("");
  const ofFolder = mode?.length === 1 ? hasModeFolders && MODE_NAMES[mode] : mode;
  const ofFile = file.replace(/^step[-_]?\d*[a-z]?-|^workflow-?|\.(?:md|ya?ml)$/g, "").replace(/^\.+/, "");
  return capital((ofFolder || ofFile || folder).replaceAll("-", " "));
}

export function sectionAround(lines: readonly string[], index: number): { line: number; endLine: number } | undefined {
  const { headings } = outlineOf(lines.join("\n"));
  return headings.findLast(({ level, line, endLine }) => level > 1 && line <= index && index < endLine);
}
