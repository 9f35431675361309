import { fenced, paragraphs, section } from "@stepwright/engine";
import type { Criterion } from "../state.ts";

export function criteriaSection(criteria: readonly Criterion[], after: (n: number) => string = () => ""): string {
  const numbered = criteria.map(({ n, text }) => `${n}. ${text.replace(/\n[ \t]*(?=\S)/g, "\n   ")}${after(n)}`);
  return section("The criteria", numbered.join("\n"));
}

/** A caller gives fields as such. A model or an agent has only its text. */
export function asJson(example: object): string {
  return paragraphs(
    "Give these as fields of your answer if you can. Otherwise end your text with them as one JSON block, like this:",
    fenced(JSON.stringify(example)).replace("```", "```json"),
  );
}
