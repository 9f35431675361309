import type { Turn } from "./run-data.ts";

/** How many characters of earlier talk a prompt carries: of the person's words, and of all the rest. */
const PERSON_BUDGET = 96_000;
const TALK_BUDGET = 24_000;
/** What is kept of an older turn that the person replied to. Its question comes last, and their reply needs it. */
const QUESTION_LENGTH = 300;
/** What a turn costs besides its text. */
const OVERHEAD = 100;

export interface Recalled {
  turns: Turn[];
  /** How many of the person's turns did not fit. */
  lost: number;
  isWhole: boolean;
}

/**
 * The talk that fits. The person's words are the last to go, since nobody else can say them again. The very last turn
 * is always whole.
 */
export function recalled(talk: readonly Turn[], personBudget = PERSON_BUDGET): Recalled {
  const turns: Turn[] = [];
  let [personRoom, room, lost, isWhole] = [personBudget, TALK_BUDGET, 0, true];
  for (const [index, turn] of [...talk.entries()].reverse()) {
    const isTheirs = turn.who === "person";
    if (isTheirs) personRoom -= weightOf(turn);
    else room -= weightOf(turn);
    if ((isTheirs ? personRoom : room) >= 0 || index === talk.length - 1) {
      turns.push(turn);
      continue;
    }
    isWhole = false;
    if (isTheirs) lost++;
    else if (personRoom > 0 && talk[index + 1]?.who === "person") turns.push(endOf(turn));
  }
  return { turns: turns.reverse(), lost, isWhole };
}

/**
 * The talk to store, if it has grown too long. It is trimmed seldom and by much, so that most journal entries only add
 * to it, and keeps more of the person's words than fit, so that a prompt can tell that some are lost.
 */
export function trimmed(talk: readonly Turn[]): Turn[] | undefined {
  let [theirs, others] = [0, 0];
  talk.forEach((turn, index) => {
    if (turn.who === "person") theirs += weightOf(turn);
    else if (talk[index + 1]?.who !== "person" || turn.text.length > QUESTION_LENGTH) others += weightOf(turn);
  });
  return others > 3 * TALK_BUDGET || theirs > 3 * PERSON_BUDGET ? recalled(talk, 2 * PERSON_BUDGET).turns : undefined;
}

function weightOf({ text }: Turn): number {
  return text.length + OVERHEAD;
}

function endOf(turn: Turn): Turn {
  if (turn.text.length <= QUESTION_LENGTH) return turn;
  return { ...turn, text: `…${turn.text.slice(1 - QUESTION_LENGTH).replace(/^\S*/, "")}` };
}
