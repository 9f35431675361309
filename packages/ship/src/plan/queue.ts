import { InputError, listSome } from "@stepwright/parser";
import { STORY_STATUSES, sameId } from "@stepwright/sprint";
import { DROPPED } from "../cues/story.ts";
import { safeLine } from "../records/text.ts";
import type { Story } from "../state.ts";
import type { Candidate } from "./backlog.ts";
import type { Landing } from "./earlier-runs.ts";
import { orderByNeeds } from "./order.ts";
import { isInEpic, type Scope } from "./scope.ts";

export interface Queue {
  stories: Story[];
  /** The branches that hold stories of the scope, or stories that those need. */
  builtOn: string[];
  warnings: string[];
}

const isLive = ({ status }: Candidate): boolean => !DROPPED.test(status);

/** The scope's stories in the order of work, each with what it needs. `landed` are on branches that are not merged. */
export function queueOf({ backlog, reach, stories }: Scope, landed: ReadonlyMap<string, Landing>): Queue {
  const warnings: string[] = [];
  const named = reach === "one" ? stories[0] : undefined;
  const isBuilt = (story: Candidate): boolean =>
    landed.has(story.key) || story.status === "done" || (story.status === "review" && story !== named);
  const isWanted = (story: Candidate): boolean => story === named || isLive(story);
  // Whether `blocked`, or a word of the team's own, allows building is not for code to guess.
  const isStuck = (story: Candidate): boolean =>
    story !== named && !isBuilt(story) && !STORY_STATUSES.includes(story.status);
  const wanted = stories.filter(isWanted);
  const chosen = reach === "next" ? wanted.filter((story) => !isBuilt(story) && !isStuck(story)).slice(0, 1) : wanted;
  const left = stories.filter((story) => !isWanted(story)).map(({ id, status }) => `${id} (${status})`);
  if (reach === "many" && left.length > 0) warnings.push(`Left out for their status: ${listSome(left, 8)}.`);

  const needs = new Map<Candidate, Candidate[]>();
  const ordering = orderByNeeds(chosen, (story) => {
    needs.set(story, isBuilt(story) ? [] : needsOf(story, backlog.stories, warnings));
    return needs.get(story) ?? [];
  });
  if ("circle" in ordering) {
    const message = `These stories need each other in a circle: ${ordering.circle.map(({ id }) => id).join(" → ")}; correct what one of them declares. A story that declares nothing needs the one before it.`;
    throw new InputError("circular-dependency", message, ordering.circle[0]?.place);
  }

  const inScope = new Set(chosen);
  const order = ordering.order.filter((story) => inScope.has(story));
  const indexes = new Map(order.map((story, index) => [story, index]));
  const queued = order.map((story, index): Story => {
    const { id, key, title, file, entry } = story;
    const own = needs.get(story) ?? [];
    return {
      index,
      id,
      key,
      title,
      file,
      ...(entry && { entry }),
      needs: own.flatMap((other) => indexes.get(other) ?? []),
      lacks: own.filter((other) => !inScope.has(other) && !isBuilt(other)).map((other) => other.id),
      ...(isStuck(story) ? stuck(story) : standingOf(story, landed.get(key), isBuilt(story))),
      topic: null,
      proofs: [],
      changedTests: {},
      findings: [],
      remarks: [],
      tokens: 0,
      seconds: 0,
      builds: 0,
      work: null,
    };
  });
  const builtOn = ordering.order.flatMap(({ key }) => landed.get(key)?.branch ?? []);
  return { stories: queued, builtOn: [...new Set(builtOn)], warnings };
}

type Standing = Pick<Story, "outcome" | "reason" | "commit">;

function stuck({ status }: Candidate): Standing {
  return {
    outcome: "parked",
    reason: `Its status is "${status}"; change that, or name the story to have it built.`,
    commit: null,
  };
}

function standingOf({ status }: Candidate, landing: Landing | undefined, isBuilt: boolean): Standing {
  if (landing) return { outcome: landing.outcome, reason: `It landed on ${landing.branch}.`, commit: landing.commit };
  if (!isBuilt) return { outcome: "pending", reason: null, commit: null };
  return status === "done"
    ? { outcome: "done", reason: "It was done already.", commit: null }
    : { outcome: "unverified", reason: "It was in review already.", commit: null };
}

function needsOf(story: Candidate, all: readonly Candidate[], warnings: string[]): Candidate[] {
  const { declaration, id, place } = story;
  if (declaration?.unread) {
    warnings.push(
      `Story ${id} declares "${safeLine(declaration.unread, 80)}", which names no story that it needs, so it waits for the one before it.`,
    );
  }
  if (!declaration || declaration.unread) return all.slice(0, all.indexOf(story)).filter(isLive).slice(-1);

  const unknown = (what: string): InputError =>
    new InputError("unknown-dependency", `Story ${id} needs ${what}, which does not exist; correct that line.`, place);
  const placeOf = (wanted: string): number => {
    const index = all.findIndex((other) => sameId(other.id, wanted));
    if (index < 0) throw unknown(`story ${wanted}`);
    return index;
  };
  const ranged = declaration.ranges.flatMap(({ from, to }) => {
    const [first, last] = [placeOf(from), placeOf(to)];
    return all.slice(Math.min(first, last), Math.max(first, last) + 1).filter((other) => from === to || isLive(other));
  });
  const epics = declaration.epics.flatMap((epic) => {
    const members = all.filter((other) => isInEpic(other, epic));
    if (members.length === 0) throw unknown(`epic ${epic}`);
    return members.slice(0, members.includes(story) ? members.indexOf(story) : undefined).filter(isLive);
  });
  return [...new Set([...ranged, ...epics])];
}
