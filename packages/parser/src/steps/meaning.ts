import { EACH_EXIT_ROUTINE, HANDLER_LEAD, ORDERS_CHANGE } from "../cues/halts.ts";
import {
  ABANDONS,
  GOES_BACK,
  INVOKES_SKILL,
  NAMES_ELICITATION,
  NAMES_PARTY_MODE,
  RETURNS_TO_ENTRY,
  ROUTINE,
  RUNS_WORKFLOW,
  SAVES_FIRST,
  SAYS_GO_ON,
  SAYS_LEAVE,
  SAYS_STAY,
  SHARED_HANDLER,
  SKIPS,
} from "../cues/options.ts";
import { ELICITATION, type Link, PARTY_MODE } from "../instructions.ts";
import type { Closing } from "./closing.ts";
import { continues, leaves } from "./labels.ts";
import type { HandledOption, Menu } from "./menus.ts";
import { textOf } from "./source.ts";

/** What choosing an option does. */
export type Meaning =
  | { kind: "aside"; target: string }
  /** To one of these steps, or to the end when there is none. With `works`, the handler is carried out first. */
  | { kind: "go"; links: Link[]; works: boolean }
  | { kind: "back"; link: Link }
  | { kind: "hand-over"; target: string }
  | { kind: "exit"; saves: boolean; works: boolean }
  | { kind: "revise" };

export interface MeantOption extends HandledOption {
  meaning: Meaning;
  onward: boolean;
}

/** Gives each option of a closing menu its meaning, by label and handler. A letter means nothing. */
export function interpretMenu(menu: Menu, closing: Closing): MeantOption[] {
  const options = menu.options.map((option) => ({ ...option, meaning: meaningOf(option, closing), onward: false }));
  const goesOn = (): MeantOption[] => options.filter(({ meaning }) => meaning.kind === "go");
  const finishes = ({ meaning }: MeantOption): boolean => meaning.kind === "go" && meaning.links.length === 0;
  if (
    closing.isLast &&
    !options.some((option) => finishes(option) || (option.meaning.kind === "go" && continues(option.label)))
  ) {
    // The last menu of a workflow may offer nothing but ways to finish, or those and a way into another mode.
    for (const option of options) {
      const stays = SAYS_STAY.test(textOf(option.handler));
      if (option.meaning.kind === "revise" && !stays) option.meaning = { kind: "go", links: [], works: true };
    }
  }
  const ways = goesOn();
  const usual = ways.filter(({ meaning }) => meaning.kind === "go" && meaning.links[0] === closing.onward[0]);
  const only = (some: MeantOption[]): MeantOption | undefined => (some.length === 1 ? some[0] : undefined);
  const leaving = closing.onward.length === 0 ? usual.find(({ label }) => leaves(label)) : undefined;
  const onward = ways.find(({ label }) => continues(label)) ?? leaving ?? only(usual) ?? only(ways);
  if (onward) onward.onward = true;
  return options;
}

function meaningOf(option: HandledOption, closing: Closing): Meaning {
  const { label, detail } = option;
  const handler = textOf(option.handler);
  const links = closing.linksOf(option);
  const [link] = links;
  if (link)
    return GOES_BACK.test(label) || option.key === "Back"
      ? { kind: "back", link }
      : { kind: "go", links, works: false };

  const goesOn = continues(label);
  const aside = goesOn || leaves(label) ? undefined : asideOf(option);
  if (aside) return { kind: "aside", target: aside };

  const onward = { kind: "go", links: closing.onward } as const;
  if (!goesOn && GOES_BACK.test(label) && RETURNS_TO_ENTRY.test(`${label}\n${handler}`)) {
    const works = doesMoreThanLeave(handler.replace(RETURNS_TO_ENTRY, ""));
    return closing.isLast ? { ...onward, works } : { kind: "exit", saves: SAVES_FIRST.test(handler), works };
  }
  const stays = SAYS_STAY.test(handler);
  if (leaves(label) || (!goesOn && !stays && SAYS_LEAVE.test(handler))) {
    const works = handler ? doesMoreThanLeave(handler) : ORDERS_CHANGE.test(detail);
    if (closing.isLast && !ABANDONS.test(label)) return { ...onward, works: works || !leaves(label) };
    return { kind: "exit", saves: SAVES_FIRST.test(`${label} ${detail}`), works };
  }
  if (goesOn) return { ...onward, works: handler.length > 120 && !ROUTINE.test(handler) };

  const workflow = [RUNS_WORKFLOW, INVOKES_SKILL].map((pattern) => pattern.exec(handler)?.[1]).find(Boolean);
  if (workflow && !stays) return { kind: "hand-over", target: workflow };
  const proceeds = SAYS_GO_ON.test(handler) || (!handler && !closing.isLast && SKIPS.test(label));
  return proceeds && !stays ? { ...onward, works: handler !== "" } : { kind: "revise" };
}

function doesMoreThanLeave(handler: string): boolean {
  const rest = handler.replace(HANDLER_LEAD, "").replace(EACH_EXIT_ROUTINE, "");
  return (rest.match(/\p{L}+/gu) ?? []).length > 1;
}

function asideOf({ key, label, detail, handler }: HandledOption): string | undefined {
  // A handler that several options share speaks of each in a line of its own.
  const isShared = SHARED_HANDLER.test(handler[0]?.text ?? "");
  const own = isShared ? handler.filter(({ text }) => text.includes(`option ${key}`)) : handler;
  for (const text of [label, textOf(own), detail]) {
    if (NAMES_ELICITATION.test(text)) return ELICITATION;
    if (NAMES_PARTY_MODE.test(text)) return PARTY_MODE;
  }
  return undefined;
}
