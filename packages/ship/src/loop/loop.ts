import { notify } from "../notify.ts";
import { saveReport } from "../report/save.ts";
import type { Ending, Ship } from "../ship.ts";
import { countSend, stopsAll } from "../state.ts";
import { handOver, takeBack } from "../worktrees/hand-over.ts";
import { runLanes } from "./lanes.ts";
import { questionOn, settleUnasked, takeReply } from "./questions.ts";
import { TURNS, takeAnswer } from "./turns.ts";

/** Goes on from the journal until every story has come to rest, or until the caller is needed. */
export async function shipStories(ship: Ship): Promise<Ending> {
  const { record, stories, run } = ship;
  await takeBack(ship);
  if (record.limited !== Object.values(ship.settings.executors).join()) record.wakeAt = null;
  await takeCallersAnswer(ship);
  for (;;) {
    const [resting] = await runLanes(ship);
    const turn = resting?.work && TURNS[resting.work.stage];
    if (resting?.work && turn) {
      const assignment = await turn.ask(ship, resting, resting.work);
      if (!assignment) continue;
      record.asked = { story: resting.index, topic: "stage" };
      await ship.save(resting);
      return () => run.shift.waitOn(assignment);
    }

    const story = stories.find(stopsAll) ?? stories.find(({ topic }) => topic);
    if (!story?.topic) return undefined;
    if (run.options.yolo) {
      await settleUnasked(ship, story, story.topic);
      continue;
    }
    const text = await questionOn(ship, story, story.topic);
    record.asked = { story: story.index, topic: story.topic };
    await handOver(ship);
    await saveReport(ship);
    await ship.save();
    await notify(ship, { event: "question", story: story.id, message: text });
    return () => run.shift.waitOn({ kind: "ask", for: "person", text, story: story.id });
  }
}

/** The first save that follows spends the answer, together with all that came of it. */
async function takeCallersAnswer(ship: Ship): Promise<void> {
  const { record, stories, run } = ship;
  const { asked } = record;
  const { answer } = run.shift;
  const story = asked && stories[asked.story];
  record.asked = null;
  if (!asked || !story || !answer) return ship.save();
  const turn = story.work && TURNS[story.work.stage];
  if (asked.topic !== "stage") await takeReply(ship, story, asked.topic, answer.text);
  else if (story.work && turn) {
    countSend(story, story.work);
    await takeAnswer(ship, story, story.work, turn, answer, true);
  }
}
