import { count, listSome } from "@stepwright/parser";
import { building } from "./building.ts";
import { planning } from "./planning.ts";
import { documentsToResume, runsToResume } from "./resuming.ts";
import { Shipping } from "./shipping.ts";
import { type Known, Situation, suggest } from "./situation.ts";
import { stagesOf } from "./stages.ts";
import type { Advice, Suggestion, UnmergedBranch } from "./types.ts";

export { type Phase, phaseOf } from "./phases.ts";
export type { Known } from "./situation.ts";
export type { Advice, Stage, Suggestion, UnmergedBranch } from "./types.ts";

const MOST_SUGGESTIONS = 4;

/** For `status`: the best suggestion, and what waits to be merged. Nothing is looked up for the other suggestions. */
export async function adviseBriefly(known: Known): Promise<{ suggestion: Suggestion; unmerged: UnmergedBranch[] }> {
  const situation = new Situation(known);
  const shipping = await Shipping.of(situation);
  const suggestion = (await suggestionsFor(situation, shipping).next()).value ?? (await lastResort(shipping));
  return { suggestion, unmerged: await shipping.unmerged() };
}

export function describeUnmerged({ branch, stories, command }: UnmergedBranch): string {
  const [have, they] = stories.length === 1 ? ["has", "It counts"] : ["have", "They count"];
  const landed = `${count(stories.length, "story", "stories")} ${have} landed on ${branch}: ${listSome(stories)}.`;
  return `${landed} ${they} after \`${command}\`.`;
}

/** `isProject` is false in a folder that has neither an install nor documents. */
export async function advise(known: Known, isProject: boolean): Promise<Omit<Advice, "project" | "warnings">> {
  const situation = new Situation(known);
  const shipping = await Shipping.of(situation);
  const unmerged = await shipping.unmerged();
  situation.notes.push(...unmerged.map(describeUnmerged));
  const found = new Map<string, Suggestion>();
  for await (const suggestion of suggestionsFor(situation, shipping)) {
    if (!found.has(suggestion.command)) found.set(suggestion.command, suggestion);
  }
  const standing = await stagesOf(situation);
  if (!isProject) {
    const begin = suggest(["init"], "Set this folder up: install BMad, and choose who does the writing.");
    return { ...standing, suggestions: [begin], notes: [], unmerged };
  }
  const suggestions = found.size > 0 ? [...found.values()].slice(0, MOST_SUGGESTIONS) : [await lastResort(shipping)];
  return { ...standing, suggestions, notes: [...new Set(situation.notes)], unmerged };
}

/** A plan that was left half-written comes first only until there are stories to build. */
async function* suggestionsFor(situation: Situation, shipping: Shipping): AsyncGenerator<Suggestion, undefined> {
  const hasStories = situation.known.overview.stories.length > 0;
  yield* runsToResume(situation);
  yield* documentsToResume(situation, "specs");
  if (hasStories) yield* building(situation, shipping);
  yield* documentsToResume(situation, "plans");
  if (hasStories) return;
  // A workflow that is under way is not to be started a second time.
  const underWay = situation.known.unfinished.map(({ workflow }) => workflow);
  for await (const suggestion of planning(situation)) {
    if (!underWay.includes(suggestion.args[1] ?? "")) yield suggestion;
  }
}

async function lastResort(shipping: Shipping): Promise<Suggestion> {
  if ((await shipping.notLanded()).length > 0)
    return suggest(["doctor"], "Nothing can go on as things are; see what is missing.");
  const orWaits = (await shipping.unmerged()).length > 0 ? ", or waits to be merged" : "";
  return suggest(["list"], `Every story is done${orWaits}. See what else can be run.`);
}
