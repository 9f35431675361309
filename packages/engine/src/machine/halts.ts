import { posix } from "node:path";
import { type Failure, wantsApproval } from "@stepwright/parser";
import type { Answer } from "../protocol.ts";
import { afterCall } from "./control.ts";
import { end, programOf, remember, request, scheduleGuard, type Turning, tell, topFrame } from "./frame.ts";
import { optionNamed } from "./options.ts";
import { relocate } from "./relocate.ts";
import type { Frame, RunData, Stop, Task } from "./run-data.ts";
import { newTask, send } from "./work.ts";

const APPROVAL = [
  { key: "A", label: "Approve, and go on", to: 0 },
  { key: "S", label: "Stop here for now", to: 0 },
];

/** Ends the run for good. `from` is the step at which it could be taken up, if that is not the one that it is at. */
export function halt(turning: Turning, reason: Failure, from?: string): void {
  const { run } = turning;
  delete topFrame(run).stop;
  if (!returnsToCaller(turning, reason)) end(turning, "halted", withWayOn(reason, wayBackInto(run, from)));
}

/** A halt that the workflow's own text orders, as the run's error. */
export function haltedAt(frame: Frame, reason: string, line: number): Failure {
  return { code: "halted", message: reason || "The workflow stops here.", file: programOf(frame).file, line };
}

/** Why the executor has halted, as the run's error. */
export function blockedBy(reason: string, file: string): Failure {
  return { code: "blocked", message: reason.trim(), file };
}

/** Has the run stop once the guard has seen what the work left, since work that breaks off can leave anything. */
export function stopWork(frame: Frame, task: Task, reason: string): void {
  const isApproval = wantsApproval(reason);
  task.dialogue.push({ who: "executor", step: "", text: `I had to halt: ${reason}` });
  frame.stop = { reason: blockedBy(reason, programOf(frame).file), task, ...(isApproval && { isApproval }) };
}

export function stopForApproval(frame: Frame, reason: Failure): void {
  const text = `The work had to wait for the person: "${reason.message}". Their answer is below. Finish the work accordingly.`;
  frame.stop = { reason, task: newTask(text), isApproval: true };
}

/** Sets the running action aside, with the answers that it has had. */
export function stopAction(frame: Frame, stop: Stop): void {
  const interlude = frame.inInterlude ? frame.interludes.shift() : undefined;
  // A guard that objects to work which has halted already adds nothing to the executor's own reason.
  frame.stop ??= { ...stop, replies: frame.replies, ...(interlude && !stop.to && { interlude }) };
  if (frame.stop.isLifted) frame.stop = { ...frame.stop, reason: stop.reason, isLifted: false };
  frame.replies = [];
  frame.inInterlude = false;
}

/** Asks for the approval that a stop waits for, halts the run at it, or goes on from one that has been lifted. */
export function settleStop(turning: Turning, frame: Frame, stop: Stop): void {
  if (stop.isApproval && (stop.isLifted || !frame.yolo)) {
    request(turning, { asks: "menu", text: stop.reason.message, choices: APPROVAL, use: { as: "approval" } });
  } else if (stop.isLifted) {
    stop.task?.dialogue.push({ who: "workflow", step: "", text: "The run has been resumed. Look again, and go on." });
    goOnFrom(turning, frame, stop);
  } else {
    block(turning, stop);
  }
}

/** Other words than a key are the person's terms, which the work gets in place of a plain yes. */
export function takeApproval(turning: Turning, frame: Frame, stop: Stop, { text }: Answer): void {
  const key = optionNamed(APPROVAL, text)?.key;
  if (key === "S") {
    block(turning, stop);
    return;
  }
  const said = key ? "I approve. Go on." : text;
  if (stop.task) stop.task.dialogue.push({ who: "person", step: "", text: said });
  else remember(turning.run, "person", `${stop.reason.message}\n\n${said}`);
  goOnFrom(turning, frame, stop);
}

/** What has changed while the run stood still is the person's doing, and the guard must not take it for work. */
export function liftStop({ run }: Turning): void {
  const frame = topFrame(run);
  if (!frame.stop) return;
  frame.stop.isLifted = true;
  if (!frame.stop.interlude) scheduleGuard(frame, "person");
}

function block(turning: Turning, { reason, task, isApproval }: Stop): void {
  const aim = isApproval ? "To be asked for approval" : task ? "To do this step again" : "To go on";
  if (returnsToCaller(turning, reason)) return;
  end(turning, "halted", withWayOn(reason, `${aim}: \`bmad resume ${turning.run.id}\`.`));
}

function goOnFrom(turning: Turning, frame: Frame, { task, to, replies = [], interlude }: Stop): void {
  delete frame.stop;
  if (to) relocate(turning, frame, to);
  else if (task) send(turning, task);
  else frame.replies = replies;
  if (!interlude) return;
  frame.interludes.unshift(interlude);
  frame.inInterlude = true;
}

/** A caller whose step says `onHalt: return` goes on as if its call had ended. */
function returnsToCaller(turning: Turning, reason: Failure): boolean {
  const { run } = turning;
  const at = run.frames.slice(0, -1).findLastIndex(({ declared }) => declared.onHalt === "return");
  if (at < 0) return false;
  const [called] = run.frames.splice(at + 1);
  const isAboutWorkflow = !reason.file || reason.code === "halted" || reason.code === "blocked";
  tell(turning, `${called?.workflow.name} stopped. ${isAboutWorkflow ? "" : `${reason.file}: `}${reason.message}`);
  afterCall(topFrame(run));
  return true;
}

/** Only the steps of the workflow that was started can be named, and one that runs an action is best started anew. */
function wayBackInto(run: RunData, from: string | undefined): string {
  const [root = topFrame(run)] = run.frames;
  const { source, name, entry } = root.workflow;
  const onward = run.frames.length === 1 ? from : undefined;
  const step = onward ?? root.position?.step;
  if (!step || source === "builtin" || root.inInterlude)
    return `To start again: \`bmad run ${source === "builtin" ? `builtin:${name}` : entry}\`.`;
  const command = `bmad resume ${run.id} --from ${posix.basename(step, ".md")}`;
  return `${onward ? "To go on" : "To do this step again"}: \`${command}\`.`;
}

function withWayOn(reason: Failure, wayOn: string): Failure {
  const { message } = reason;
  // A copy, since the event that reports it outlives the draft that a stop is part of.
  if (/`bmad (?:run|resume|ship)\b/.test(message)) return { ...reason };
  return { ...reason, message: `${message}${/[\p{L}\p{N})`]$/u.test(message) ? "." : ""} ${wayOn}` };
}
