import { building } from "./building.ts";
import { planning } from "./planning.ts";
import { documentsToResume, runsToResume } from "./resuming.ts";
import { type Known, Situation, suggest } from "./situation.ts";
import { stagesOf } from "./stages.ts";
import type { Advice, Suggestion } from "./types.ts";

export { type Phase, phaseOf } from "./phases.ts";
export type { Known } from "./situation.ts";
export type { Advice, Stage, Suggestion } from "./types.ts";

const MOST_SUGGESTIONS = 4;

/** The best suggestion alone. Nothing is looked up for the others. */
export async function firstSuggestion(known: Known): Promise<Suggestion> {
  return (await suggestionsFor(new Situation(known)).next()).value ?? lastResort(known);
}

/** `isProject` is false in a folder that has neither an install nor documents. */
export async function advise(known: Known, isProject: boolean): Promise<Omit<Advice, "project" | "warnings">> {
  const situation = new Situation(known);
  const found = new Map<string, Suggestion>();
  for await (const suggestion of suggestionsFor(situation)) {
    if (!found.has(suggestion.command)) found.set(suggestion.command, suggestion);
  }
  const standing = await stagesOf(situation);
  if (!isProject) {
    const begin = suggest(["init"], "Set this folder up: install BMad, and choose who does the writing.");
    return { ...standing, suggestions: [begin], notes: [] };
  }
  const suggestions = found.size > 0 ? [...found.values()].slice(0, MOST_SUGGESTIONS) : [lastResort(known)];
  return { ...standing, suggestions, notes: [...new Set(situation.notes)] };
}

/** A plan that was left half-written comes first only until there are stories to build. */
async function* suggestionsFor(situation: Situation): AsyncGenerator<Suggestion, undefined> {
  const hasStories = situation.known.overview.stories.length > 0;
  yield* runsToResume(situation);
  yield* documentsToResume(situation, "specs");
  if (hasStories) yield* building(situation);
  yield* documentsToResume(situation, "plans");
  if (hasStories) return;
  // A workflow that is under way is not to be started a second time.
  const underWay = situation.known.unfinished.map(({ workflow }) => workflow);
  for await (const suggestion of planning(situation)) {
    if (!underWay.includes(suggestion.args[1] ?? "")) yield suggestion;
  }
}

function lastResort({ overview }: Known): Suggestion {
  return overview.stories.some(({ status }) => status !== "done")
    ? suggest(["doctor"], "Nothing can go on as things are; see what is missing.")
    : suggest(["list"], "Every story is done. See what else can be run.");
}
