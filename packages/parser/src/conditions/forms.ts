/** One side of a comparison. A `word` is bare, so it may be a value or the name of a variable. */
export type Operand = { kind: "variable" | "quoted" | "word"; text: string };

export type Order = "<" | "<=" | ">" | ">=";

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

const NAME = "[A-Za-z_][\\w.-]*";
const BRACED = `\\{\\{? ?${NAME} ?\\}\\}?`;
const NO_GRAMMAR = "(?!(?:is|was|has|does|no|not|and|or|any|all)(?: |$))";
/** A name, braced or bare. Up to three words stand for the name with underscores. */
const SUBJECT = `(?:the )?(${BRACED}|\`${NAME}\`|${NO_GRAMMAR}${NAME}(?: ${NO_GRAMMAR}[a-z]\\w*){0,2}?)`;
const VALUE = `(?:${BRACED}|"[^"]*"|'[^']*'|\`[^\`]*\`|-?\\w+(?:[./-]\\w+)*)`;
const VALUES = `(${VALUE}(?:(?:,|,? or|,? nor) ${VALUE})*)`;
const KEY = `(?:"[^"]*"|'[^']*'|\\[\\w+\\]|\\w+)`;
const PERSON = "(?:(?:the )?user|\\{+user_name\\}+)";
const PICKS = "(?:choose|chose|select|pick|say|said|answer|respond|replie|enter|type|confirm)(?:s|e?d)?(?: with)?";
const NO = "(not |n't |no longer )?";

const ORDERS: Record<string, Order> = {
  ...{ "<": "<", lt: "<", "less than": "<", "fewer than": "<", "<=": "<=", le: "<=", lte: "<=", "at most": "<=" },
  ...{ ">": ">", gt: ">", "greater than": ">", "more than": ">", ">=": ">=", ge: ">=", gte: ">=", "at least": ">=" },
};

type Form = [pattern: RegExp, read: (groups: string[]) => Test | undefined];

function form(source: string, read: Form[1]): Form {
  return [new RegExp(`^(?:${source})$`, "i"), read];
}

const FORMS: Form[] = [
  form(`${PERSON} ${PICKS} (\\w+) \\(options? (\\d+(?:(?:,|,? or) \\d+)*)\\)`, ([meaning = "", keys = ""]) => ({
    kind: "answer",
    keys: keys.match(/\d+/g) ?? [],
    meaning,
  })),
  form(
    `${PERSON} ${PICKS} (?:option )?(${KEY}(?:(?:,|,? or) ${KEY})*)(?: \\(([\\w ]+)\\))?`,
    ([keys = "", meaning]) => ({
      kind: "answer",
      keys: Array.from(keys.matchAll(new RegExp(KEY, "g")), ([key]) => key).filter((key) => !/^or$/i.test(key)),
      ...(meaning && { meaning }),
    }),
  ),
  form(`${PERSON} (?:confirms|agrees|approves|accepts)|yes`, () => ({ kind: "answer", keys: ["yes"] })),
  form(`${PERSON} (?:denies|declines|disagrees|refuses)|no`, () => ({ kind: "answer", keys: ["no"] })),
  form(`no ${SUBJECT} (?:is |was )?(?:provided|given|specified)`, ([subject = ""]) =>
    negated(true, { kind: "filled", name: nameOf(subject) }),
  ),
  form(`${PERSON} presses enter`, () => ({ kind: "answer", keys: [""] })),
  form(
    `${SUBJECT}(?: ?(?:(!==?|<>)|===?|=) ?| (?:equals|eq|(ne|does not equal)) )(${VALUE})`,
    ([subject = "", sign, word, value = ""]) =>
      negated(sign || word, { kind: "equals", name: nameOf(subject), values: [operand(value)] }),
  ),
  form(
    `${SUBJECT}(?: ?([<>]=?) ?| (?:is )?(${Object.keys(ORDERS).join("|")}) )(${VALUE})`,
    ([subject = "", sign, word = "", value = ""]) => {
      const order = ORDERS[sign || word.toLowerCase()];
      return order && { kind: "order", name: nameOf(subject), order, value: operand(value) };
    },
  ),
  form(`(.+?) (?:(?:already )?exists?|(does not |doesn't )exist)`, ([subject = "", no]) => existence(subject, no)),
  form(`(.+?) (?:is |was )?(not )?(?:found|present|(missing|absent))`, ([subject = "", no, missing]) =>
    existence(subject, Boolean(no) !== Boolean(missing)),
  ),
  form(
    `${SUBJECT} (?:is ?|was ?|has been )?${NO}(?:(?:provided|given|set|specified|supplied|defined)(?: by (?:the )?(?:user|caller))?|(empty|blank))`,
    ([subject = "", no, empty]) => negated(Boolean(no) !== Boolean(empty), { kind: "filled", name: nameOf(subject) }),
  ),
  form(
    `${SUBJECT} (?:is )?(?:(not )?(?:one of|in|either)|(neither|none of)):? [[(]?${VALUES}[\\])]?`,
    ([subject = "", no, neither, list = ""]) => {
      const values = operands(list);
      // "is in progress" names no list.
      return values.length > 1 ? negated(no || neither, { kind: "equals", name: nameOf(subject), values }) : undefined;
    },
  ),
  form(`${SUBJECT} is(?: |(?=n't))${NO}${VALUES}`, ([subject = "", no, list = ""]) => {
    const values = operands(list);
    const mayDescribe = values.some(({ kind, text }) => kind === "word" && !/^(?:true|false|\d+)$/i.test(text));
    return negated(no, { kind: "equals", name: nameOf(subject), values, mayDescribe });
  }),
  form(`(${BRACED}|[a-z]\\w*_\\w+)`, ([subject = ""]) => ({ kind: "flag", name: nameOf(subject) })),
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
  const [, thing = "", noun] =
    /^(?:the )?(?:(?:file|folder|directory) )?(.+?)(?: (file|folder|directory))?$/i.exec(subject) ?? [];
  const bare = thing.replace(/^(["'`])(.*)\1$/, "$2");
  if (/^[^\s.]\S*\/\S*$/.test(bare) && /^[{/]|\.\w+$|\/$/.test(bare))
    return negated(no, { kind: "exists", path: bare, names: [] });
  const isName = new RegExp(`^(?:${BRACED}|\\w+_\\w+)$`).test(bare);
  // Without a word such as "file", prose like "previous story exists" is not about a path.
  if (!isName && !(noun && /^(?!(?:no|not|any|all)\b)\w+(?:[ -]\w+){0,2}$/i.test(bare))) return undefined;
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
  const written = Array.from(list.matchAll(new RegExp(VALUE, "g")), ([value]) => value);
  return written.filter((value) => !/^n?or$/i.test(value)).map(operand);
}

function operand(written: string): Operand {
  if (written.startsWith("{")) return { kind: "variable", text: nameOf(written) };
  return /^["'`]/.test(written) ? { kind: "quoted", text: written.slice(1, -1) } : { kind: "word", text: written };
}
