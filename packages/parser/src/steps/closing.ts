import {
  ABOUT_CHOICE,
  CHECKPOINT,
  GOES_ON_UNASKED,
  LEAVES_STEP,
  NUMBERED_INSTRUCTION,
  ONLY_SOMETIMES,
} from "../cues/menus.ts";
import { CONTINUES_OR_COMPLETES } from "../cues/options.ts";
import { groupBy } from "../group.ts";
import type { Link } from "../instructions.ts";
import { findLinks, type Mention } from "./links.ts";
import { findMenus, type HandledOption, type Menu } from "./menus.ts";
import { isNumberedAfter, isResumeStep, leadsForward, stepIdOf } from "./names.ts";
import { bareText, indentOf, type Line, type StepSource, textOf } from "./source.ts";

/** How a step ends: its menus, and the ways out of it. Only `links` holds resume steps. */
export interface Closing {
  /** The usual closing menu first, then those for special cases. */
  menus: Menu[];
  /** Where going on leads: nowhere at a last step, and to one of several where that depends. */
  onward: Link[];
  /** Ways out that the work itself may take: early exits and loops back. */
  exits: Link[];
  links: Link[];
  /** No later step of the same mode follows, so leaving here is finishing. */
  isLast: boolean;
  /** Whether a link leads to a later step. */
  goesForward(link: Link): boolean;
  /** The steps that an option's handler names. */
  linksOf(option: HandledOption): Link[];
  /** The step's own words on when to take a link. */
  reasonFor(link: Link): string;
}

export function readClosing(source: StepSource, wanted = { menus: true }): Closing {
  const { file, lines } = source;
  const { mentions, stems, declared, next, backward } = findLinks(source);
  const goesForward = (link: Link): boolean => leadsForward(link.target, file) && !backward.has(link);
  const byLine = groupBy(mentions, (mention) => mention.line);
  const mentionsOf = ({ handler }: HandledOption): Mention[] => {
    const all = handler.flatMap((line) => byLine.get(line.number) ?? []);
    // In a handler of one line, a step's name can only be the place to go, in whatever language.
    return all.filter((mention) => mention.directs || mention.line === handler[0]?.number);
  };
  const linksOf = (option: HandledOption): Link[] => runnable(mentionsOf(option).map(({ link }) => link));

  const menus = wanted.menus ? closingMenus(lines, linksOf, mentions) : [];
  const handled = new Set(menus.flatMap((menu) => menu.options.flatMap(mentionsOf)));
  const lastLine = lines.findLast((line) => line.text.trim() !== "")?.number;
  const isForward = ({ link }: Mention): boolean => goesForward(link) && !isResumeStep(link.target);
  const directs = (mention: Mention): boolean => mention.directs || (mention.line === lastLine && isForward(mention));
  const offered = new Map<number, Set<Link>>();
  for (const menu of menus) {
    const targets = new Set(menu.options.flatMap(linksOf));
    for (let line = menu.line; line <= menu.end; line++) offered.set(line, targets);
  }
  const isInLabel = ({ line, link }: Mention): boolean => offered.get(line)?.has(link) ?? false;
  const directed = mentions.filter((mention) => directs(mention) && !handled.has(mention) && !isInLabel(mention));
  // A step that would otherwise be the last means the later one that it names, in whatever words.
  const hasWayOn = next.length > 0 || isResumeStep(file) || [...directed, ...handled].some(isForward);
  const implied = (hasWayOn ? [] : [...stems, ...mentions]).findLast(
    ({ link, cites }) => !cites && isNumberedAfter(link.target, file),
  );
  const free = implied ? [...directed, implied] : directed;

  const menuLine = menus.reduce((first, { line }) => Math.min(first, line), Number.POSITIVE_INFINITY);
  const afterMenu = free.filter((mention) => mention.line > menuLine && isForward(mention));
  const last = free.findLast(isForward) ?? free.findLast((mention) => mention.line === lastLine && !mention.lead);
  const named = runnable([...next, ...afterMenu.map(({ link }) => link)]);
  const onward = named.length > 0 ? named : runnable(last ? [last.link] : []);

  const links = [...new Set([...declared, ...[...free, ...handled].map(({ link }) => link)])];
  const taken = new Set([...onward, ...menus.flatMap((menu) => menu.options.flatMap(linksOf))]);
  const beforeMenu = menus.length > 0 ? free.filter((mention) => mention.line < menuLine).map(({ link }) => link) : [];
  const exits = runnable([...beforeMenu, ...links.filter((link) => !taken.has(link))]);
  const byLink = groupBy([...free, ...handled], (mention) => mention.link);
  const reasons = new Map(Array.from(byLink, ([link, all]) => [link, reasonAmong(all, menuLine)]));
  const reasonFor = (link: Link): string => reasons.get(link) ?? "";
  const isLater = (link: Link): boolean => goesForward(link) && !stepIdOf(link.target, file).includes("/");
  const isLast = onward.length === 0 && !runnable(links).some(isLater);
  return { menus, onward, exits, links, isLast, goesForward, linksOf, reasonFor };
}

function reasonAmong(mentions: readonly Mention[], menuLine: number): string {
  const early = mentions.filter(({ line }) => line < menuLine);
  const leads = new Set((early.length > 0 ? early : mentions).map(({ lead }) => lead));
  leads.delete("");
  return [...leads].slice(0, 3).join("; or: ");
}

function runnable(links: readonly Link[]): Link[] {
  return [...new Set(links)].filter((link) => !isResumeStep(link.target));
}

function closingMenus(
  lines: readonly Line[],
  linksOf: (option: HandledOption) => Link[],
  mentions: readonly Mention[],
): Menu[] {
  const all = withoutRepeats(findMenus(lines));
  const targetsOf = (menu: Menu): Link[] => menu.options.flatMap(linksOf);
  const leaving = all.findLast((menu) => targetsOf(menu).length > 0 && leadsOnByContinue(menu));
  const last = leaving ?? all.at(-1);
  const leaves = (menu: Menu): boolean => targetsOf(menu).length > 0 || leadsOnByContinue(menu) || saysToLeave(menu);
  if (!last || (!leaves(last) && isInMidStep(last.end, lines))) return checkpointIn(lines);
  if (targetsOf(last).length === 0 && goesOnAfter(last, lines, mentions)) return checkpointIn(lines);
  const targets = new Set(targetsOf(last));
  const alternatives = all.filter((menu) => menu === last || targetsOf(menu).some((link) => targets.has(link)));
  return alternatives.sort((a, b) => b.options.length - a.options.length);
}

/** A Continue that names no step leads to the next section, if a later one goes on without asking. */
function goesOnAfter({ end }: Menu, lines: readonly Line[], mentions: readonly Mention[]): boolean {
  const next = lines.find(
    (line) => line.number > end && line.level > 0 && isNumbered(line) && !ABOUT_CHOICE.test(line.text),
  );
  if (!next || !mentions.some(({ line, directs }) => directs && line > next.number)) return false;
  return lines.some(({ number, text, verdict }) => number >= next.number && !verdict && GOES_ON_UNASKED.test(text));
}

function isNumbered(line: Line): boolean {
  return NUMBERED_INSTRUCTION.test(bareText(line.text));
}

function leadsOnByContinue(menu: Menu): boolean {
  return menu.options.some(({ label }) => CONTINUES_OR_COMPLETES.test(label));
}

function saysToLeave(menu: Menu): boolean {
  return menu.options.some(({ handler }) => LEAVES_STEP.test(textOf(handler)));
}

/** Steps often show their menu twice: in the words for the person, and again above its handlers. */
function withoutRepeats(menus: readonly Menu[]): Menu[] {
  const keysOf = ({ options }: Menu): string => String(options.map(({ key }) => key).sort());
  const isHandled = (menu: Menu): boolean => menu.options.some(({ handler }) => handler.length > 0);
  const handled = new Set(menus.filter((menu) => menu.keyed && isHandled(menu)).map(keysOf));
  return menus.filter((menu) => isHandled(menu) || /\d/.test(keysOf(menu)) || !handled.has(keysOf(menu)));
}

/** Whether further numbered instructions follow a line, in its list or as headings. */
function isInMidStep(number: number, lines: readonly Line[]): boolean {
  const at = number - (lines[0]?.number ?? 1);
  const rest = lines.slice(at + 1).filter((line) => !line.literal);
  const headings = rest.filter((line) => line.level > 0);
  const isAboutChoice = (line: Line): boolean => ABOUT_CHOICE.test(line.text);
  const sectionEnd = headings[0]?.number ?? Number.POSITIVE_INFINITY;
  const isNested = /^(?:\s|\d+\. )/.test(lines[at]?.text ?? "");
  const items = isNested ? rest.filter((line) => line.number < sectionEnd && indentOf(line) === 0) : [];
  const later = headings.filter(isNumbered);
  return items.some(isNumbered) || later.length > 2 || later.slice(0, 1).some((heading) => !isAboutChoice(heading));
}

/** A step that ends by waiting for the person's word has a menu with nothing on it yet. */
function checkpointIn(lines: readonly Line[]): Menu[] {
  const waits = lines.findLast(({ text, literal, verdict }) => !literal && !verdict && CHECKPOINT.test(text));
  if (!waits || ONLY_SOMETIMES.test(waits.text.replace(/\([^()]*\)/g, ""))) return [];
  return isInMidStep(waits.number, lines) ? [] : [{ line: waits.number, end: waits.number, options: [], keyed: false }];
}
