import type { Link } from "../instructions.ts";
import { splitLines } from "../markdown.ts";
import { isStepFile } from "./names.ts";

/** The step files that a text sends its reader to, each once, in order. */
export function stepLinksIn(text: string): Link[] {
  const links = splitLines(text).flatMap((line, index) =>
    (line.match(/[\w{}./-]+/g) ?? [])
      .map((word) => ({ target: word.replace(/\.$/, ""), line: index + 1 }))
      .filter(({ target }) => isStepFile(target)),
  );
  return links.filter((link, index) => links.findIndex(({ target }) => target === link.target) === index);
}
