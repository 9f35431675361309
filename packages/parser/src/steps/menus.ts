import { WAITS_FOR_CHOICE } from "../cues/menus.ts";
import { type Handler, handlerAt } from "./handlers.ts";
import { continues } from "./labels.ts";
import { answerOptionsIn, keyedOptionsIn, listedOptionIn, type Option } from "./options.ts";
import { bareText, indentOf, type Line } from "./source.ts";

export interface HandledOption extends Option {
  /** The lines that say what choosing it does. */
  handler: Line[];
}

export interface Menu {
  line: number;
  /** The line of its last option. */
  end: number;
  options: HandledOption[];
  /** The step gives the keys; otherwise they are made up here. */
  keyed: boolean;
}

interface Candidate extends Menu {
  form: "keys" | "list" | "answer";
}

/** How many lines of description may stand between two options of a menu. */
const MOST_BETWEEN = 5;

/** Every menu in a step, in order, each option with its handler. */
export function findMenus(lines: readonly Line[]): Menu[] {
  const candidates: Candidate[] = [];
  const offeredBy = new Map<string, HandledOption>();
  let open: Candidate | undefined;
  let between = 0;
  let handledUntil = 0;

  lines.forEach((line, index) => {
    if (line.text.trim() === "") return;
    const handler = handlerAt(lines, index);
    const handled = handler ? attach(handler, offeredBy) : false;
    if (handler && handled) handledUntil = Math.max(handledUntil, handler.lines.at(-1)?.number ?? 0);
    const offer = handled || handler?.certain ? undefined : offerIn(line);
    // A list or a question within a handler is part of it, and so is a list that describes an option.
    const isPart = offer?.form !== "keys" && (line.number <= handledUntil || describes(line, open));
    if (!offer || isPart) {
      if (line.level > 0 || handled || !describes(line, open) || ++between > MOST_BETWEEN) open = undefined;
      return;
    }
    const repeats = offer.options.some(({ key }) => key && open?.options.some((option) => option.key === key));
    if (!open || open.form !== offer.form || repeats || open.options.length > 30) {
      open = { line: line.number, end: line.number, options: [], keyed: true, form: offer.form };
      candidates.push(open);
    }
    for (const option of offer.options.flatMap(spreadRange)) {
      const offered = { ...option, handler: [] };
      open.options.push(offered);
      // A numbered list of instructions must not take the handlers of a menu's digits.
      const isFree = offer.form === "keys" || !/^\d/.test(option.key) || !lastKeyed(candidates, option.key);
      if (isFree) offeredBy.set((option.key || option.label).toLowerCase(), offered);
    }
    open.end = line.number;
    between = 0;
  });
  return candidates.filter((menu) => isMenu(menu, lines)).map(withKeys);
}

function offerIn(line: Line): (Pick<Candidate, "form"> & { options: Option[] }) | undefined {
  const keyed = keyedOptionsIn(line);
  if (keyed.length > 0) return { form: "keys", options: keyed };
  const answers = answerOptionsIn(line);
  if (answers.length > 0) return { form: "answer", options: answers };
  const listed = listedOptionIn(line);
  return listed && { form: "list", options: [listed] };
}

function describes(line: Line, open: Candidate | undefined): boolean {
  if (open?.form === "keys") return /^(?:\s+\S|[-*_] ?\S)/.test(line.text);
  return open !== undefined && indentOf(line) > 0 && listedOptionIn(line) === undefined;
}

function lastKeyed(candidates: readonly Candidate[], key: string): boolean {
  const menu = candidates.slice(-4).findLast(({ form }) => form === "keys");
  return menu?.options.some((option) => option.key === key && option.handler.length === 0) ?? false;
}

function attach(handler: Handler, offeredBy: ReadonlyMap<string, HandledOption>): boolean {
  const options = handler.names.flatMap((name) => offeredBy.get(name.toLowerCase()) ?? []);
  for (const option of options) for (const line of handler.lines) option.handler.push(line);
  return options.length > 0;
}

/** `[1-3] Open a lesson` is three options. */
function spreadRange(option: Option): Option[] {
  const [first = 0, last = 0] = /^\d-\d$/.test(option.key) ? option.key.split("-").map(Number) : [];
  if (last <= first) return [option];
  const keys = Array.from({ length: last - first + 1 }, (_, index) => String(first + index));
  return keys.map((key) => ({ ...option, key, label: `${option.label} (${key})` }));
}

function isMenu({ form, options, line, end }: Candidate, lines: readonly Line[]): boolean {
  const handled = options.filter((option) => option.handler.length > 0);
  if (form === "answer") return handled.length > 0;
  if (form === "keys") {
    // A lone `[X] Items found` or `[Name] Title` is a blank in sample text.
    const hasShortKey = options.some(({ key }) => key.length <= 2);
    return handled.length > 0 || (hasShortKey && (options.length > 1 || /^[CE]$/.test(options[0]?.key ?? "")));
  }
  if (options.length < 2) return false;
  if (options.every(({ key }) => key) && handled.length > 1) return true;
  if (options.every(({ key }) => /\D/.test(key)) && options.some(({ label }) => continues(label))) return true;
  const start = lines[0]?.number ?? 1;
  const isWords = (near: Line): boolean => /\p{L}/u.test(near.text);
  const before = lines.slice(Math.max(0, line - start - 3), line - start).findLast(isWords);
  const after = lines.slice(end - start + 1, end - start + 5).find(isWords);
  const isPlain = (near: Line | undefined): boolean => !/^\s*(?:\d+\.|[a-z]\)) /.test(near?.text ?? "");
  const waits = (near: Line | undefined): boolean => WAITS_FOR_CHOICE.test(bareText(near?.text ?? ""));
  return (waits(before) && /:\W*$/.test(before?.text.slice(-8) ?? "")) || (waits(after) && isPlain(after));
}

function withKeys({ line, end, options }: Candidate): Menu {
  const keyed = options.every(({ key }) => key);
  const numbered = options.map((option, index) => ({ ...option, key: String(index + 1) }));
  const distinct = [...new Map(options.toReversed().map((option) => [option.key, option])).values()];
  return { line, end, keyed, options: keyed ? options.filter((option) => distinct.includes(option)) : numbered };
}
