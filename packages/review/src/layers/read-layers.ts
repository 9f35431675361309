import { splitLines, type Variables } from "@stepwright/parser";
import * as cue from "../cues/layers.ts";

/** A reviewer as a project's workflow defines it. */
export interface ReviewLayer {
  name: string;
  /** Its prompt, with the placeholders that a run fills. */
  instruction: string;
  /** It runs only if this holds. */
  when?: string;
  /** It is no prompt for a reviewer but a recipe of the team's own, such as a command to run. */
  isRecipe?: boolean;
}

/** Whether code can tell who reviews here. */
export function hasReviewers(section: string): boolean {
  return cue.LAYER_TABLE.test(section) || layersInProse(section).length > 0;
}

/** The layers that a section of a step launches. One whose instruction an override has emptied is left out. */
export function readLayers(section: string, variables: Variables): ReviewLayer[] {
  const table = cue.LAYER_TABLE.exec(section)?.[1];
  if (!table) return layersInProse(section);
  return Object.entries(variables).flatMap(([name, text]) => {
    if (!name.startsWith(`${table}.`) || !name.endsWith(".instruction") || text.trim() === "") return [];
    const id = name.slice(table.length + 1, -".instruction".length);
    const when = variables[`${table}.${id}.when`];
    return {
      name: variables[`${table}.${id}.name`] || id,
      instruction: text.replace(cue.LAUNCHES, "").trim(),
      ...(when && { when: conditionOf(when) }),
      ...(!cue.LAUNCHES.test(text) && { isRecipe: true }),
    };
  });
}

/** Before there was a table, a step listed its reviewers, or named the one skill or task to run. */
function layersInProse(section: string): ReviewLayer[] {
  if (!cue.IN_FRESH_CONTEXT.test(section)) return [];
  const lines = splitLines(section);
  const listed = lines.flatMap((line, index): ReviewLayer[] => {
    const [, indent = "", name, when, said = ""] = cue.LISTED_REVIEWER.exec(line) ?? [];
    if (!name) return [];
    const end = lines.findIndex((other, at) => at > index && other.search(/\S|$/) <= indent.length);
    const more = lines.slice(index + 1, end < 0 ? undefined : end).map((text) => text.replace(/^\s*>? ?/, ""));
    const instruction = [said, ...more].join("\n").trim();
    return cue.BRIEFS_REVIEWER.test(instruction)
      ? [{ name, instruction, ...(when && { when: conditionOf(when) }) }]
      : [];
  });
  if (listed.length > 0) return listed;
  const skill = cue.REVIEW_SKILL.exec(section)?.[1];
  const task = /[\w{}./-]*\/review[\w-]*\.xml/.exec(section)?.[0];
  const named = skill ? `the \`${skill}\` skill` : task && `\`${task}\``;
  return named
    ? [{ name: "Reviewer", instruction: `Review {diff_output} as ${named} says. You may read the project.` }]
    : [];
}

function conditionOf(words: string): string {
  return words.trim().replace(cue.CONDITION_LEAD, "").replaceAll("`", "").replace(/\.$/, "");
}
