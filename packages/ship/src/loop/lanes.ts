import type { Ship } from "../ship.ts";
import { land, recordLanding } from "../stages/land.ts";
import { prove } from "../stages/prove.ts";
import { findOrAssemble } from "../stages/story.ts";
import { freshTally, hasLanded, type Stage, type Story, stopsAll, type Work } from "../state.ts";
import { Meter } from "./meter.ts";
import { consult, mayAsk, TURNS } from "./turns.ts";

/** The stages that code does alone. Each ends by journalling where the story goes next. */
const STEPS: Partial<Record<Stage, (ship: Ship, story: Story, work: Work) => Promise<void>>> = {
  story: findOrAssemble,
  prove,
  land,
  record: (ship, story, work) => ship.landing(() => recordLanding(ship, story, work)),
};

const isUnderWay = ({ outcome, work, topic }: Story): boolean =>
  outcome === "pending" && work !== null && topic === null;

/** Takes stories as far as they go without the caller, several at once if that is wanted. Gives those that need it. */
export async function runLanes(ship: Ship): Promise<Story[]> {
  const { stories, settings } = ship;
  const meter = new Meter(ship);
  const running = new Map<Story, Promise<unknown>>();
  const resting = new Set<Story>();
  const faults: unknown[] = [];
  const mayGoOn = (): boolean => faults.length === 0 && !ship.signal?.aborted && !stories.some(stopsAll);
  const hasRoom = (): boolean =>
    stories.filter((story) => isUnderWay(story) || running.has(story)).length < settings.parallel;

  const lane = async (story: Story): Promise<void> => {
    meter.enter(story);
    if (!story.work) await begin(ship, story);
    while (story.work && isUnderWay(story) && mayGoOn()) {
      const { work } = story;
      const turn = TURNS[work.stage];
      const assignee = turn && (await ship.run.shift.assignee(settings.executors[turn.role]));
      // A build is only counted as its request goes out.
      meter.show(story, work.stage, story.builds + (work.stage === "build" ? 1 : 0));
      if (!turn) await STEPS[work.stage]?.(ship, story, work);
      else if (!(await mayAsk(ship, story, work, !assignee))) return;
      else if (assignee) await consult(ship, meter, story, work, turn, assignee);
      else return void resting.add(story);
    }
  };
  const start = async (story: Story): Promise<void> => {
    await lane(story).catch((error) => faults.push(error));
    meter.leave(story);
    running.delete(story);
  };

  for (;;) {
    for (const story of mayGoOn() ? stories : []) {
      if (running.has(story) || resting.has(story)) continue;
      if (isUnderWay(story) || (isReady(ship, story) && hasRoom())) running.set(story, start(story));
    }
    if (running.size === 0) break;
    await Promise.race(running.values());
  }
  meter.stop();
  if (faults.length > 0) throw faults[0];
  ship.signal?.throwIfAborted();
  return mayGoOn() ? stories.filter((story) => resting.has(story)) : [];
}

function isReady({ stories }: Ship, { outcome, work, needs, lacks }: Story): boolean {
  return (
    outcome === "pending" &&
    !work &&
    lacks.length === 0 &&
    needs.flatMap((index) => stories[index] ?? []).every(hasLanded)
  );
}

/** A parked story keeps its worktree, where the person may mend it. */
async function begin({ record: { tip }, stories, yard }: Ship, story: Story): Promise<void> {
  const tree = await yard.repository.run(["rev-parse", `${tip}^{tree}`]);
  let slot = 1;
  while (stories.some(({ work }) => work?.slot === slot)) slot++;
  story.work = {
    stage: "story",
    slot,
    base: tip,
    tree,
    kept: null,
    text: "",
    isRevised: false,
    criteria: [],
    notes: "",
    evidence: {},
    declared: {},
    feedback: null,
    guidance: [],
    conflicts: [],
    checkout: null,
    nested: null,
    tally: freshTally(story),
    review: { tree: null, open: [], closed: [], heard: 0, found: [] },
  };
}
