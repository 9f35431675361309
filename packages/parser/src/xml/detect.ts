import { isMarkup, pairTags } from "./repair.ts";
import { scan, type Tag, type Token } from "./scan.ts";

/** Does the text hold `<step>` elements with an `n`, a `goal` or an `id`, other than samples in code and comments? */
export function hasXmlSteps(text: string): boolean {
  if (!/<step\s/i.test(text)) return false;
  const tokens = scan(text.replace(/\r\n?/g, "\n"));
  const paired = pairTags(tokens);
  const isStep = (tag: Token & Tag): boolean =>
    tag.attributes.has("n") || (paired.has(tag) && (tag.attributes.has("goal") || tag.attributes.has("id")));
  return tokens.some(
    (token) => "name" in token && token.name === "step" && isStep(token) && isMarkup(token, paired, false),
  );
}
