import { wordsOf } from "@stepwright/parser";
import { HANDLERS, type MenuItem } from "./agent.ts";
import { itemOf, labelOf } from "./read/items.ts";

/** What the items do that no persona has to declare. */
export type Standard = "help" | "chat" | "remember" | "party" | "leave";

export interface Entry extends MenuItem {
  number: number;
  standard?: Standard;
}

/** Their triggers are BMad's. Remembering is offered only here, and only by a persona that has a sidecar. */
export const STANDARD_ITEMS: Record<Standard, { trigger: string; description: string }> = {
  help: { trigger: "MH or fuzzy match on menu or help", description: "[MH] Show this menu again" },
  chat: { trigger: "CH or fuzzy match on chat", description: "[CH] Talk something over" },
  remember: { trigger: "RM or fuzzy match on remember", description: "[RM] Add a note to my memory" },
  party: { trigger: "PM or fuzzy match on party-mode", description: "[PM] Bring in other personas for a discussion" },
  leave: {
    trigger: "DA or fuzzy match on exit, leave, goodbye or dismiss agent",
    description: "[DA] End the conversation",
  },
};

export const RESERVED_CODES = ["MH", "CH", "PM", "DA"];
const FILLER = new Set("a an the my our please let lets s us i d we want would like to do run start".split(" "));

/** Whether an item is one that a compiler adds, in today's words or in older ones. */
export function isStandard({ code, phrases, attributes }: MenuItem): boolean {
  if (HANDLERS.some((key) => attributes[key])) {
    return code === "PM" && /party-mode/.test(attributes.exec ?? attributes.workflow ?? "");
  }
  return RESERVED_CODES.includes(code) || phrases.some((phrase) => /^(?:help|menu|exit|dismiss)$/.test(phrase));
}

/** A persona's items between the standard ones, numbered. */
export function fullMenu(own: readonly MenuItem[], hasSidecar: boolean): Entry[] {
  const entry = (standard: Standard): Omit<Entry, "number"> => {
    const { trigger, description } = STANDARD_ITEMS[standard];
    const item = itemOf(trigger, description, {}, { file: "", line: 1 });
    const isTaken = own.some((other) => !isStandard(other) && other.code.toUpperCase() === item.code);
    const phrases = standard === "leave" ? [...item.phrases, "bye", "quit"] : item.phrases;
    return { ...item, phrases, standard, code: isTaken ? "" : item.code };
  };
  const last: Standard[] = hasSidecar ? ["remember", "party", "leave"] : ["party", "leave"];
  const items = [entry("help"), entry("chat"), ...own.filter((item) => !isStandard(item)), ...last.map(entry)];
  return items.map((item, index) => ({ ...item, number: index + 1 }));
}

/** An item's label up to its explanation: "Create PRD", of "Create PRD: a guided interview". */
export function titleOf(item: MenuItem): string {
  return labelOf(item).split(/: | [-—–] | \(/)[0] ?? "";
}

export interface Match {
  /** None when the words are talk, and several when the person has to say which. */
  entries: Entry[];
  /** What was said besides: `2.4`, of `create story 2.4`. */
  rest: string;
}

/** The items that a reply means: by number, by code, by a trigger, and last by words of a description. */
export function matchMenu(menu: readonly Entry[], reply: string): Match {
  const text = reply.trim().replace(/^\*(?=\w)/, "");
  const tokens = [...text.matchAll(/\S+/g)];
  const after = (count: number): string => text.slice(tokens[count]?.index ?? text.length);
  const first = (tokens[0]?.[0] ?? "").replace(/^\[(\w+)\]$/, "$1");
  if (/^\d+$/.test(text)) return { entries: menu.filter(({ number }) => number === Number(text)), rest: "" };

  // "us" may start a sentence, where "US" and "cs 2.4" do not.
  const meansCode = tokens.length === 1 || first === first.toUpperCase() || /^[\d\W]+$/.test(after(1));
  const coded = menu.filter(({ code }) => meansCode && code !== "" && code.toLowerCase() === first.toLowerCase());
  if (coded.length > 0) return { entries: coded, rest: after(1) };
  if (text.endsWith("?")) return { entries: [], rest: "" };

  const keyOf = (phrase: string): string => meaningful(phrase).join(" ");
  for (let count = Math.min(tokens.length, 12); count > 0; count--) {
    const last = tokens[count - 1]?.[0] ?? "";
    const [key, rest] = [keyOf(text.slice(0, tokens[count]?.index)), after(count)];
    if (key === "" || (rest !== "" && keyOf(last) === "")) continue;
    // "Leave that aside" and "help me think" are talk.
    const takesMore = ({ standard }: Entry): boolean => !standard || standard === "remember" || standard === "party";
    const named = menu.filter(
      (entry) =>
        (rest === "" || takesMore(entry)) && [...entry.phrases, titleOf(entry)].some((name) => keyOf(name) === key),
    );
    if (named.length > 0) return { entries: named, rest };
  }
  return byWords(
    menu,
    tokens.map(([token]) => token),
  );
}

function byWords(menu: readonly Entry[], tokens: readonly string[]): Match {
  const isNumbered = (token: string): boolean => /^\d/.test(token);
  const wanted = meaningful(tokens.filter((token) => !isNumbered(token)).join(" "));
  const fits = (text: string): boolean => {
    const words = wordsOf(text);
    const isIn = (word: string): boolean =>
      words.some((own) => own === word || (word.length > 3 && own.includes(word)));
    return wanted.length > 0 && wanted.every(isIn);
  };
  const named = menu.filter((entry) => fits([...entry.phrases, entry.standard ? "" : titleOf(entry)].join(" ")));
  const described = menu.filter((entry) => !entry.standard && fits([...entry.phrases, entry.description].join(" ")));
  // A word such as "yes" or "all" stands in many a description, and is talk all the same.
  const isTelling = wanted.some((word) => word.length > 3);
  return { entries: named.length > 0 || !isTelling ? named : described, rest: tokens.filter(isNumbered).join(" ") };
}

function meaningful(text: string): string[] {
  return wordsOf(text).filter((word) => !FILLER.has(word));
}
