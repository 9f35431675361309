import { NO_REPLY, OPTION_LEAD, YES_REPLY } from "../cues/conditions.ts";

const KEY = /^(?:[a-z]|\d{1,2})$/;

/** Did the person pick one of these keys? A reply in their own words is left to a reader. */
export function answerIsOneOf(reply: string, keys: readonly string[], meaning?: string): boolean | undefined {
  const answer = normalised(reply);
  if (meaning && answer === normalised(meaning)) return true;
  const verdicts = keys.map((key) => answerIs(answer, normalised(key)));
  if (verdicts.includes(true)) return true;
  return verdicts.includes(undefined) ? undefined : false;
}

function answerIs(answer: string, key: string): boolean | undefined {
  if (answer === key) return true;
  if (key === "") return false;
  const [given, wanted] = [yesOrNo(answer), yesOrNo(key)];
  if (given !== undefined && wanted !== undefined) return given === wanted;
  // Only another key rules a key out: "2" may well be the option that means yes, and "yes" may mean option 1.
  const mayStandFor = (word: string, other: string): boolean => yesOrNo(word) !== undefined && /^\d/.test(other);
  if (mayStandFor(answer, key) || mayStandFor(key, answer)) return undefined;
  return KEY.test(answer) && KEY.test(key) ? false : undefined;
}

function yesOrNo(text: string): boolean | undefined {
  return YES_REPLY.test(text) ? true : NO_REPLY.test(text) ? false : undefined;
}

function normalised(text: string): string {
  return text
    .trim()
    .toLowerCase()
    .replace(OPTION_LEAD, "")
    .replace(/^["'`[(]{1,2}|["'`\]).!]{1,3}$/g, "");
}
