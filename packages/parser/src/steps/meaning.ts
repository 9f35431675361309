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
  | { kind: "exit"; saves: boolean }
  | { kind: "revise" };

export interface MeantOption extends HandledOption {
  meaning: Meaning;
  onward: boolean;
}

const GOES_BACK = /^\W*(?:(?:go )?back|return|start over|restart)\b/i;
const SAYS_LEAVE = /\b(?:exit|end(?: the)? workflow)\b/i;
const SAYS_STAY =
  /\bre-?(?:display|present)|\b(?:return|back) (?:here|to\b.{0,30}\b(?:menu|prompt|discussion|checkpoint))|\bloop back|\bstay in\b/i;
const SAYS_GO_ON =
  /\b(?:load|proceed(?: to)?|continue to|move to|follow:?)(?: the)? next step\b|\bworkflow (?:is )?complete/i;
/** What the engine does by itself on Continue. */
const ROUTINE = /\b(?:save|append|frontmatter|stepsCompleted|next step|proceed|complete)\b/i;
const OTHER_WORKFLOW = [
  /\b(?:follow|execute|load|run|read)\b[^.{]{0,40}?(\{\w*workflow\}|[\w{}./-]{1,200}\/workflow[\w-]{0,40}\.(?:md|yaml|xml))/i,
  /\binvoke (?:the )?`(?:skill:)?([\w-]+)`/i,
];

/** Gives each option of a closing menu its meaning, by label and handler. A letter means nothing. */
export function interpretMenu(menu: Menu, closing: Closing): MeantOption[] {
  const options = menu.options.map((option) => ({ ...option, meaning: meaningOf(option, closing), onward: false }));
  const goesOn = (): MeantOption[] => options.filter(({ meaning }) => meaning.kind === "go");
  if (goesOn().length === 0 && closing.onward.length === 0) {
    // The last menu of a workflow may offer nothing but ways to finish.
    for (const option of options) {
      const stays = SAYS_STAY.test(textOf(option.handler));
      if (option.meaning.kind === "revise" && !stays) option.meaning = { kind: "go", links: [], works: true };
    }
  }
  const ways = goesOn();
  const usual = ways.filter(({ meaning }) => meaning.kind === "go" && meaning.links[0] === closing.onward[0]);
  const only = (some: MeantOption[]): MeantOption | undefined => (some.length === 1 ? some[0] : undefined);
  const finishes = closing.onward.length === 0 ? usual.find(({ label }) => leaves(label)) : undefined;
  const onward = ways.find(({ label }) => continues(label)) ?? finishes ?? only(usual) ?? only(ways);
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
  const stays = SAYS_STAY.test(handler);
  if (leaves(label) || (!goesOn && !stays && SAYS_LEAVE.test(handler))) {
    if (closing.isLast && !/cancel|abort/i.test(label)) return { ...onward, works: !leaves(label) };
    return { kind: "exit", saves: /\b(?:save|approve)/i.test(`${label} ${detail}`) };
  }
  if (goesOn) return { ...onward, works: handler.length > 120 && !ROUTINE.test(handler) };

  const workflow = OTHER_WORKFLOW.map((pattern) => pattern.exec(handler)?.[1]).find(Boolean);
  if (workflow && !stays) return { kind: "hand-over", target: workflow };
  const proceeds = SAYS_GO_ON.test(handler) || (!handler && !closing.isLast && /^skip\b/i.test(label));
  return proceeds && !stays ? { ...onward, works: handler !== "" } : { kind: "revise" };
}

function asideOf({ key, label, detail, handler }: HandledOption): string | undefined {
  // A handler that several options share speaks of each in a line of its own.
  const isShared = /['\]],? (?:or )?['[]/.test(handler[0]?.text ?? "");
  const own = isShared ? handler.filter(({ text }) => text.includes(`option ${key}`)) : handler;
  for (const text of [label, textOf(own), detail]) {
    if (/advanced[-_ ]?elicitation/i.test(text)) return ELICITATION;
    if (/party[-_ ]?mode/i.test(text)) return PARTY_MODE;
  }
  return undefined;
}
