import type { Request, RunState } from "@stepwright/sdk";
import type { Passage } from "@stepwright/sdk/apps";
import type { Outgoing, Part } from "./pages.ts";
import { describeShip } from "./ship.ts";
import { describeFailure, listed, paragraphs, placeOf } from "./text.ts";
import type { Thread } from "./thread.ts";

/** Whether the person is asked in forms. `closed`: they were shown one, and gave no answer. */
export type Forms = "on" | "off" | "closed";

const ORDER: Passage["role"][] = ["task", "context", "input"];
const READ_AT_A_GLANCE = 4_000;
const SHOW_FIRST =
  "The person's form has room for a few lines only, so show them your draft or question in the chat before you call.";

/** A tool's result: where the run is, its one request, and what to do next. */
export function describeRun(state: RunState, thread: Thread, forms: Forms): Outgoing {
  const { request, run, status, workflow, warnings } = state;
  const [body, next] = request ? describeRequest(state, request, thread, forms) : describeEnd(state);
  const head = paragraphs(
    request
      ? `Run ${run} (${placeOf(state)}) waits on request ${request.id}: ${request.kind}, for ${request.for === "person" ? "the person" : "you"}.`
      : `Run ${run} (${workflow}) is ${status}.`,
    Array.isArray(body) && next,
    listed("Since your last call:", thread.happened),
    listed(
      "Warnings, to pass on to the person:",
      warnings.filter((text) => !thread.warned.has(text)),
    ),
  );
  return { parts: [{ text: head }, ...(Array.isArray(body) ? body : [{ text: body }])], next };
}

function describeRequest(
  state: RunState,
  request: Request,
  thread: Thread,
  forms: Forms,
): [body: string | Part[], next: string] {
  const answer = `call answer_request with run "${state.run}", request "${request.id}"`;
  const resume = `call resume_workflow with run "${state.run}"`;
  const told = forThePerson(thread.messages);
  if (state.paused) {
    return [told, `The person has chosen to stop here, so end your turn. When they want to go on, ${resume}.`];
  }

  const quoted = `<request>\n${request.prompt.trim()}\n</request>`;
  if (request.for === "person") {
    const reply = request.options ? "the key that they picked, or else their own words" : "their own words";
    const relay = `${answer}, and as text ${reply}. Never answer for them.`;
    return forms === "closed"
      ? [
          quoted,
          `The person closed the form without answering, so the run waits. Tell them so, and end your turn. To show the form again when they ask, ${resume}. If they answer in the chat instead, ${relay}`,
        ]
      : [quoted, `Show the person all of this request, and end your turn. When they have replied, ${relay}`];
  }

  const task = taskFor(request, answer);
  // It goes to a subagent, or is about another story than the last, so nothing can be left out as known.
  if (request.access || request.folder) return [[{ text: paragraphs(told, quoted) }], task];
  const { passages, unchanged } = thread.heard.newsIn(request);
  const note = unchanged && `${unchanged} If you no longer have them, ${resume}.`;
  return [
    [{ text: paragraphs(told, note) }, ...taskFirst(passages)],
    forms === "on" && request.kind === "work" ? `${task} ${SHOW_FIRST}` : task,
  ];
}

/** A prompt has its task late, for a model's cache. A long result may be read only in part, so there it leads. */
function taskFirst(passages: readonly Passage[]): Part[] {
  const isShort = passages.reduce((size, { text }) => size + Buffer.byteLength(text), 0) <= READ_AT_A_GLANCE;
  const ordered = isShort ? passages : passages.toSorted((a, b) => ORDER.indexOf(a.role) - ORDER.indexOf(b.role));
  const parts = ordered.map(({ title, text, role, markHeard }) => ({
    text,
    input: role === "input" && !isShort ? title : undefined,
    onSent: markHeard,
  }));
  const [first, last] = [parts[0], parts.at(-1)];
  if (first) first.text = `<request>\n${first.text}`;
  if (last) last.text += "\n</request>";
  return parts;
}

function taskFor({ kind, options, access, role }: Request, answer: string): string {
  if (kind !== "work") {
    const keys = options?.map(({ key }) => JSON.stringify(key)).join(", ");
    return `Settle this yourself, then ${answer}, and as text ${keys ? `one of ${keys}` : "your answer"}.`;
  }
  if (access) {
    const tools = access === "none" ? "use no tools" : "read the project's files but change none";
    return `This task is to be done with no knowledge of the conversation, so give it to a fresh subagent if you can. Whoever does it may ${tools}. Then ${answer}, and ${role === "review" ? "its `findings`" : "the result as text"}.`;
  }
  if (role)
    return `Do this in the folder that it names, and not in the open project. Then ${answer}, and the fields that it asks for.`;
  return `Do this task and no more, then ${answer}, and the fields that it asks for. The engine saves \`content\`, so do not write it to the document too.`;
}

function describeEnd({
  run,
  status,
  messages,
  outputs,
  error,
  resumable,
  ship,
}: RunState): [body: string, next: string] {
  const body = paragraphs(
    forThePerson(messages),
    ship && describeShip(ship),
    error && describeFailure(error),
    listed("Files written:", outputs),
  );
  const resume = `call resume_workflow with run "${run}"`;
  switch (status) {
    case "failed":
      return [body, `Tell the person what went wrong. Once that is put right, ${resume}.`];
    case "halted":
      if (resumable)
        return [body, `Tell the person why the work stopped, and end your turn. When they say to go on, ${resume}.`];
      return [body, "Tell the person why the workflow stopped, and leave it to them what to do about it."];
    case "completed":
    case "cancelled":
      return [body, "Tell the person how it ended. This run needs no more calls."];
    case "running":
    case "waiting":
      return [body, `To go on, ${resume}.`];
  }
}

/** Marked off, since a workflow's advice to the person could pass for an order to the agent. */
function forThePerson(messages: readonly string[]): string {
  return messages.length > 0 ? `Tell the person:\n<message>\n${paragraphs(...messages)}\n</message>` : "";
}
