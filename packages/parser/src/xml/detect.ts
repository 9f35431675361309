import { isMarkup, pairTags } from "./repair.ts";
import { scan } from "./scan.ts";

/** Does the text hold `<step n=…>` elements, other than samples in code and comments? */
export function hasXmlSteps(text: string): boolean {
  if (!/<step\s/i.test(text)) return false;
  const tokens = scan(text.replace(/\r\n?/g, "\n"));
  const paired = pairTags(tokens);
  return tokens.some(
    (token) => "name" in token && token.name === "step" && token.attributes.has("n") && isMarkup(token, paired, false),
  );
}
