import { relevanceTo, splitSections } from "@stepwright/discovery";
import type { Action, Memo } from "@stepwright/engine";
import { wordsOf } from "@stepwright/parser";
import { type Method, methodsOf } from "./methods.ts";

/** The methods' names, the most fitting first. */
export const RANKED: Memo<string[]> = { key: "facilitation.methods" };

/** A step's title and a draft's headings say what it is about; its other words only hint at it. */
const SUBJECT_WEIGHT = 2;
/** What a method keeps of its score for each of its category that is ahead of it, so that an offer has variety. */
const SAME_CATEGORY = 0.7;
const TELLS_NOTHING = /^(?:.{1,3}|with|from|that|this|then|when|what|each|into|your|have|will|could|than|they|only)$/;

export const rankMethods: Action = async (run) => {
  const ranked = byFit(await methodsOf(run.files), run.position?.title ?? "", run.draft);
  run.remember(
    RANKED,
    ranked.map(({ name }) => name),
  );
};

/** By the words that a method's own description shares with the step and its draft. */
function byFit(methods: readonly Method[], title: string, draft: string): Method[] {
  const sections = methods.flatMap(({ name, how, fits }) =>
    splitSections("", "", `# ${name}\n\n${how} ${fits ?? ""}`).slice(0, 1),
  );
  const scores = (text: string): number[] =>
    relevanceTo(
      wordsOf(text)
        .filter((word) => !TELLS_NOTHING.test(word))
        .join(" "),
      sections,
    );
  const [subject, body] = [scores([title, ...(draft.match(/^#+ .*/gm) ?? [])].join("\n")), scores(draft)];
  const left = methods.map((method, at) => ({ method, score: SUBJECT_WEIGHT * (subject[at] ?? 0) + (body[at] ?? 0) }));

  const ranked: Method[] = [];
  while (left.length > 0) {
    const best = left.reduce((a, b) => (b.score > a.score ? b : a));
    ranked.push(best.method);
    left.splice(left.indexOf(best), 1);
    const { category } = best.method;
    // The subtraction also spreads those that share no word at all.
    for (const other of left)
      if (category && other.method.category === category) other.score = other.score * SAME_CATEGORY - 0.01;
  }
  return ranked;
}
