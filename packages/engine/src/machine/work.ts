import { type Choice, type Variables, variablesIn, type Work } from "@stepwright/parser";
import type { Answer } from "../protocol.ts";
import { fillInstructions } from "./fill.ts";
import { request, type Turning, topFrame, variablesOf } from "./frame.ts";
import type { Draft, Frame, Task } from "./run-data.ts";

/** Work no longer than this is a single action, and is done once code has settled all that it would set. */
const ONE_ACTION = 300;

export function newTask(text: string, use: Task["use"] = "add"): Task {
  return { text, sets: [], sections: [], routes: [], use, alone: null, before: "", dialogue: [] };
}

/** The variables whose values can be relied on: gathered work may be about to change the others. */
export function settledVariables({ run }: Turning, frame: Frame, changing: readonly string[] = []): Variables {
  const unsettled = [...(frame.gathered?.sets ?? []), ...changing];
  return Object.fromEntries(Object.entries(variablesOf(run, frame)).filter(([name]) => !unsettled.includes(name)));
}

export function unknownIn(text: string, variables: Variables): string[] {
  return variablesIn(text).filter((name) => !Object.hasOwn(variables, name));
}

/** Adds work to the next request. */
export function gather(turning: Turning, work: Work): void {
  const frame = topFrame(turning.run);
  const sets = (work.sets ?? []).filter((name) => !frame.bound.includes(name));
  if (work.sets?.length && sets.length === 0 && work.text.length <= ONE_ACTION && !work.sections?.length) return;

  // "Set {{count}} to…" must keep its name, while a whole step reads better with every value filled in.
  const kept = work.text.length <= ONE_ACTION ? sets : [];
  const text = work.text.includes("{")
    ? fillInstructions(work.text, settledVariables(turning, frame, kept))
    : work.text;
  frame.gathered ??= newTask("", work.revises ? "revise" : "add");
  const task = frame.gathered;
  task.text = task.text === "" ? text : `${task.text}\n\n${text}`;
  task.sets = [...new Set([...task.sets, ...sets])];
  task.sections.push(...(work.sections ?? []));
  task.routes = work.routes ?? [];
}

/**
 * Sends the gathered work, if there is any, and says whether it did. `ahead` is what the instruction that needs it
 * done would like to learn from the same answer.
 */
export function sendGathered(turning: Turning, ahead: { sets?: string[]; routes?: Choice[] } = {}): boolean {
  const frame = topFrame(turning.run);
  const task = frame.gathered;
  if (!task) return false;
  frame.gathered = null;
  frame.exists = null;
  task.sets = [...new Set([...task.sets, ...(ahead.sets ?? [])])];
  task.routes = ahead.routes ?? task.routes;
  send(turning, task);
  return true;
}

export function send(turning: Turning, task: Task): void {
  const frame = topFrame(turning.run);
  frame.task = task;
  if (task.dialogue.length === 0) task.before = frame.draft?.content ?? "";
  request(turning, { asks: "work", text: task.text, choices: task.routes, use: { as: "task" } });
}

/** Takes what an answer holds for the document into the pending draft. `before` is the content that it follows. */
export function takeIntoDraft(frame: Frame, answer: Answer, before = "", sections: readonly string[] = []): void {
  const { content, replace, slots = {}, frontmatter = {} } = answer;
  if (!content?.trim() && Object.keys({ ...slots, ...frontmatter }).length === 0) return;
  const draft: Draft = frame.draft ?? { content: "", replace: false, slots: {}, frontmatter: {}, sections: [] };
  const earlier = draft.isSeen ? draftText(draft) : draft.earlier;
  frame.draft = {
    ...(earlier && { earlier }),
    content: content?.trim() ? [replace ? "" : before.trimEnd(), content].filter(Boolean).join("\n\n") : draft.content,
    // A revision of a whole new body is a whole new body too.
    replace: content?.trim() ? (replace ?? draft.replace) : draft.replace,
    slots: { ...draft.slots, ...slots },
    frontmatter: { ...draft.frontmatter, ...frontmatter },
    sections: [...new Set([...draft.sections, ...sections])],
  };
}

/** A draft as text to read. */
export function draftText(draft: Draft | null): string {
  if (!draft) return "";
  const slots = Object.entries(draft.slots).map(([name, value]) => `**{{${name}}}**\n\n${value}`);
  const label = slots.length > 0 && draft.content !== "" && "**Added to the end**";
  return [...slots, label, draft.content].filter(Boolean).join("\n\n");
}
