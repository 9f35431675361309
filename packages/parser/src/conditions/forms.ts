import {
  AGREES,
  COMPARES,
  DECLINES,
  EACH_KEY,
  EACH_VALUE,
  EQUALS,
  EXISTS,
  FLAG,
  FOUND,
  GIVEN,
  IS_VALUE,
  KEY_JOINT,
  NAME_IN_WORDS,
  NONE_GIVEN,
  ONE_OF,
  PICKS_KEYS,
  PICKS_MEANING,
  PRESSES_ENTER,
  THING,
  VALUE_JOINT,
  VARIABLE_NAME,
} from "../cues/conditions.ts";
import { ORDERS, type Order } from "./orders.ts";

/** One side of a comparison. A `word` is bare, so it may be a value or the name of a variable. */
export type Operand = { kind: "variable" | "quoted" | "word"; text: string };

/** A condition as a tree. `prose` is whatever only a reader can judge. */
export type Test =
  | { kind: "prose" }
  | { kind: "not"; test: Test }
  | { kind: "all" | "any"; tests: Test[] }
  | { kind: "flag"; name: string }
  /** With `mayDescribe`, a value that differs proves nothing: "the mode is unusual". */
  | { kind: "equals"; name: string; values: Operand[]; mayDescribe?: boolean }
  | { kind: "order"; name: string; order: Order; value: Operand }
  | { kind: "filled"; name: string }
  /** The path is written out, or held by one of `names`. */
  | { kind: "exists"; path?: string; names: string[] }
  | { kind: "answer"; keys: string[]; meaning?: string };

type Form = [pattern: RegExp, read: (groups: string[]) => Test | undefined];

const FORMS: Form[] = [
  [PICKS_MEANING, ([meaning = "", keys = ""]) => ({ kind: "answer", keys: keys.match(/\d+/g) ?? [], meaning })],
  [
    PICKS_KEYS,
    ([keys = "", meaning]) => ({
      kind: "answer",
      keys: Array.from(keys.matchAll(EACH_KEY), ([key]) => key).filter((key) => !KEY_JOINT.test(key)),
      ...(meaning && { meaning }),
    }),
  ],
  [AGREES, () => ({ kind: "answer", keys: ["yes"] })],
  [DECLINES, () => ({ kind: "answer", keys: ["no"] })],
  [NONE_GIVEN, ([subject = ""]) => negated(true, { kind: "filled", name: nameOf(subject) })],
  [PRESSES_ENTER, () => ({ kind: "answer", keys: [""] })],
  [
    EQUALS,
    ([subject = "", sign, word, value = ""]) =>
      negated(sign || word, { kind: "equals", name: nameOf(subject), values: [operand(value)] }),
  ],
  [
    COMPARES,
    ([subject = "", sign, word = "", value = ""]) => {
      const order = ORDERS[sign || word.toLowerCase()];
      return order && { kind: "order", name: nameOf(subject), order, value: operand(value) };
    },
  ],
  [EXISTS, ([subject = "", no]) => existence(subject, no)],
  [FOUND, ([subject = "", no, missing]) => existence(subject, Boolean(no) !== Boolean(missing))],
  [
    GIVEN,
    ([subject = "", no, empty]) => negated(Boolean(no) !== Boolean(empty), { kind: "filled", name: nameOf(subject) }),
  ],
  [
    ONE_OF,
    ([subject = "", no, neither, list = ""]) => {
      const values = operands(list);
      // "is in progress" names no list.
      return values.length > 1 ? negated(no || neither, { kind: "equals", name: nameOf(subject), values }) : undefined;
    },
  ],
  [
    IS_VALUE,
    ([subject = "", no, list = ""]) => {
      const values = operands(list);
      const mayDescribe = values.some(({ kind, text }) => kind === "word" && !/^(?:true|false|\d+)$/i.test(text));
      return negated(no, { kind: "equals", name: nameOf(subject), values, mayDescribe });
    },
  ],
  [FLAG, ([subject = ""]) => ({ kind: "flag", name: nameOf(subject) })],
];

/** Reads a condition that has no AND or OR of its own. */
export function readSimpleTest(text: string): Test | undefined {
  for (const [pattern, read] of FORMS) {
    const match = pattern.exec(text);
    const test = match && read(match.slice(1));
    if (test) return test;
  }
  return undefined;
}

function existence(subject: string, no: unknown): Test | undefined {
  const [, thing = "", noun] = THING.exec(subject) ?? [];
  const bare = thing.replace(/^(["'`])(.*)\1$/, "$2");
  if (/^[^\s.]\S*\/\S*$/.test(bare) && /^[{/]|\.\w+$|\/$/.test(bare))
    return negated(no, { kind: "exists", path: bare, names: [] });
  const isName = VARIABLE_NAME.test(bare);
  // Without a word such as "file", prose like "previous story exists" is not about a path.
  if (!isName && !(noun && NAME_IN_WORDS.test(bare))) return undefined;
  const name = isName ? nameOf(bare) : nameOf(bare.replaceAll("-", " "));
  return negated(no, {
    kind: "exists",
    names: isName ? [name] : [`${name}_${noun?.toLowerCase()}`, name, `${name}_path`],
  });
}

function negated(no: unknown, test: Test): Test {
  return no ? { kind: "not", test } : test;
}

function nameOf(subject: string): string {
  const name = subject.replace(/[{}`]/g, "").trim();
  return name.includes(" ") ? name.toLowerCase().replaceAll(" ", "_") : name;
}

function operands(list: string): Operand[] {
  const written = Array.from(list.matchAll(EACH_VALUE), ([value]) => value);
  return written.filter((value) => !VALUE_JOINT.test(value)).map(operand);
}

function operand(written: string): Operand {
  if (written.startsWith("{")) return { kind: "variable", text: nameOf(written) };
  return /^["'`]/.test(written) ? { kind: "quoted", text: written.slice(1, -1) } : { kind: "word", text: written };
}
