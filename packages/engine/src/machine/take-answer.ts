import { posix } from "node:path";
import { peekFrontmatter, type Variables } from "@stepwright/parser";
import type { Answer } from "../protocol.ts";
import { goTo, takeChoice } from "./control.ts";
import {
  documentPath,
  remember,
  scheduleGuard,
  setValues,
  type Turning,
  tell,
  topFrame,
  variablesOf,
} from "./frame.ts";
import { stopWork, takeApproval } from "./halts.ts";
import { optionNamed } from "./options.ts";
import type { Draft, Frame, Pending, Task } from "./run-data.ts";
import { noteWork } from "./watch.ts";
import { draftText, newTask, send, takeIntoDraft } from "./work.ts";

/** Applies an answer that has been checked against the pending request. */
export function takeAnswer(turning: Turning, answer: Answer): void {
  const { run, report } = turning;
  const pending = run.need;
  if (pending?.kind !== "request") return;
  const frame = topFrame(run);
  run.need = null;
  run.paused = false;
  report({ type: "answer", id: pending.id, answer });
  if (pending.for === "person") {
    run.messages = [];
    frame.passes = {};
    if (frame.draft) markSeen(frame.draft);
    if (!frame.task && !frame.inInterlude) scheduleGuard(frame, "person");
    if (!frame.task && frame.document?.listed && !frame.document.isMendDue) frame.document.isNoteDue = true;
  }

  const { use } = pending;
  switch (use.as) {
    case "task":
      if (frame.task) takeWork(turning, frame, frame.task, answer);
      break;
    case "dialogue":
      frame.task?.dialogue.push({ who: "person", step: "", text: answer.text });
      if (frame.task) send(turning, frame.task);
      break;
    case "choice":
      takePick(turning, frame, pending, answer);
      break;
    case "approval":
      if (frame.stop) takeApproval(turning, frame, frame.stop, answer);
      break;
    case "action":
    case "assignment": {
      const verdict = use.as === "action" && use.isVerdict && optionNamed(pending.choices, answer.text);
      if (verdict) remember(run, "person", `Chose: ${verdict.label}`);
      frame.replies.push({ kind: pending.asks, answer });
      break;
    }
    case "reply":
      remember(run, "workflow", pending.text);
      remember(run, "person", answer.text);
      frame.lastAnswer = answer.text;
      if (use.into) setValues(frame, { [use.into]: answer.text });
      goTo(frame, frame.pc + 1);
      break;
    case "path":
      takePathPart(turning, frame, use.into, answer.text);
      break;
  }
}

/** To give the document the status `blocked` is to halt. An action reads its own answers. */
function withBlockAsHalt(answer: Answer, { use }: Task): Answer {
  if (use === "action" || answer.halt || answer.question || answer.attach) return answer;
  const status = answer.frontmatter?.status ?? peekFrontmatter(answer.content ?? "").status;
  if (typeof status !== "string" || !/^blocked\b/i.test(status)) return answer;
  return { ...answer, halt: answer.text.trim() || `The work set the status to ${status}.`, text: "" };
}

function takeWork(turning: Turning, frame: Frame, task: Task, given: Answer): void {
  const { run } = turning;
  const answer = withBlockAsHalt(given, task);
  const before = draftText(frame.draft);
  if (task.use !== "action") {
    setValues(frame, withoutHeard(frame, answer.set));
    // What halted work says of the document, such as that it is blocked, no longer holds when the step is accepted.
    const drafted = answer.halt ? { ...answer, frontmatter: {} } : answer;
    takeIntoDraft(frame, drafted, task.use === "add" ? task.before : "", task.sections);
  }
  noteWork(frame);
  if (answer.question || answer.attach) {
    const { attach } = answer;
    // An action's work has no draft that the person would be shown.
    const text = task.use === "action" ? [answer.content, answer.text].filter(Boolean).join("\n\n") : answer.text;
    const hasDraft = draftText(frame.draft) !== before;
    task.dialogue.push({ who: "executor", step: "", text, ...(hasDraft && { hasDraft }), ...(attach && { attach }) });
    if (!answer.question) send(turning, task);
    return;
  }

  frame.task = null;
  scheduleGuard(frame, "work");
  if (answer.halt && task.use !== "action") {
    tell(turning, answer.text, "executor");
    stopWork(frame, task, answer.halt);
    return;
  }
  if (!task.alone) {
    frame.opened = true;
    for (const turn of task.dialogue) remember(run, turn.who, turn.text);
    remember(run, "executor", answer.text);
    tell(turning, answer.text, "executor");
  }
  if (task.use === "action") frame.replies.push({ kind: "work", answer });
  const route = answer.next === undefined ? undefined : optionNamed(task.routes, answer.next);
  if (route) goTo(frame, route.to);
}

function markSeen(draft: Draft): void {
  draft.isSeen = true;
  delete draft.earlier;
}

/** Hands the workflow's listener its variables, ahead of anything else that is due, and gives the others. */
function withoutHeard(frame: Frame, values: Variables = {}): Variables {
  const { listener } = frame.workflow;
  const heard = Object.entries(values).filter(([name]) => listener?.variables.includes(name));
  if (listener && heard.length > 0)
    frame.interludes.unshift({ name: listener.action, with: Object.fromEntries(heard) });
  return Object.fromEntries(Object.entries(values).filter(([name]) => !listener?.variables.includes(name)));
}

function takePick(turning: Turning, frame: Frame, pending: Pending, answer: Answer): void {
  const { run } = turning;
  const choice = optionNamed(pending.choices, answer.text);
  if (pending.asks === "menu") takeIntoDraft(frame, answer);
  if (choice) {
    // Only a choice that says something is worth a later step's attention.
    if (pending.asks === "menu" && !choice.onward) remember(run, "person", `Chose: ${choice.label}`);
    takeChoice(frame, choice.to);
  } else if (answer.text.trim() !== "") {
    remember(run, "person", answer.text);
    const text = `The person has not picked from the menu yet, and says:\n\n${answer.text}\n\nReply to them. If they want the draft changed, hand in all of it again, revised.`;
    // The menu sends it, once the guards have seen what the person has changed meanwhile.
    if (pending.asks === "menu") frame.gathered = newTask(text, "revise");
    else send(turning, newTask(text, "revise"));
  }
}

/** A reply that stands for a whole path is taken as one; within a file's name it becomes a plain word or two. */
function takePathPart({ run }: Turning, frame: Frame, name: string, reply: string): void {
  const text = reply.trim();
  const words =
    text
      .match(/[\p{L}\p{N}]+(?:\.\p{N}+)*/gu)
      ?.join("-")
      .toLowerCase()
      .slice(0, 60) || "untitled";
  const path = documentPath(run, frame) ?? "";
  const leads = path.replace(/^\{+/, "").startsWith(`${name}}`);
  const isPath = path.endsWith("}") ? /^[^{}]+\.md$/i.test(text) : /^[^\s{}]+$/.test(text);
  if (leads && isPath) frame.values[name] = text;
  else if (!leads) frame.values[name] = words;
  else
    frame.values[name] = posix.join(
      variablesOf(run, frame).output_folder ?? ".",
      words + (path.endsWith("}") ? ".md" : ""),
    );
  // A path that the executor set is text, in which variables are not looked up.
  if (frame.values.outputFile) frame.values.outputFile = path.replace(/\{+[^{}]*\}+/, () => frame.values[name] ?? "");
}
