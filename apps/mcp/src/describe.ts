import type { Request, RunState } from "@stepwright/sdk";
import { describeFailure, listed, paragraphs, placeOf } from "./text.ts";

/** What a result has to say besides the run's state. */
export interface News {
  /** What happened during the call, one sentence each. */
  happened: string[];
  /** What the workflow has said that the person has not seen. */
  messages: string[];
  warnings: string[];
  /** How many characters at the start of the prompt the agent has already. */
  known: number;
  /** The person was shown a form, and closed it with no answer. */
  dismissed: boolean;
}

/** A tool's result: where the run is, its one request, and what to do next. */
export function describeRun(state: RunState, news: News): string {
  const { request, run, status, workflow } = state;
  const [body, next] = request ? describeRequest(state, request, news) : describeEnd(state);
  return paragraphs(
    request
      ? `Run ${run} (${placeOf(state)}) waits on request ${request.id}: ${request.kind}, for ${request.for === "person" ? "the person" : "you"}.`
      : `Run ${run} (${workflow}) is ${status}.`,
    listed("Since your last call:", news.happened),
    listed("Warnings, to pass on to the person:", news.warnings),
    body,
    `Next: ${next}`,
  );
}

function describeRequest(state: RunState, request: Request, news: News): [body: string, next: string] {
  const answer = `call answer_request with run "${state.run}", request "${request.id}"`;
  const resume = `call resume_workflow with run "${state.run}"`;
  const told = forThePerson(news.messages);
  if (state.paused) {
    return [told, `The person has chosen to stop here, so end your turn. When they want to go on, ${resume}.`];
  }

  const quoted = `<request>\n${request.prompt.slice(news.known).trim()}\n</request>`;
  if (request.for === "person") {
    const reply = request.options ? "the key that they picked, or else their own words" : "their own words";
    const relay = `${answer}, and as text ${reply}. Never answer for them.`;
    return news.dismissed
      ? [
          quoted,
          `The person closed the form without answering, so the run waits. Tell them so, and end your turn. To show the form again when they ask, ${resume}. If they answer in the chat instead, ${relay}`,
        ]
      : [quoted, `Show the person all of this request, and end your turn. When they have replied, ${relay}`];
  }

  const omitted =
    news.known > 0 &&
    `The briefing and inputs that you were last sent for this run still hold, and are left out. If you no longer have them, ${resume}.`;
  return [paragraphs(told, omitted, quoted), taskFor(request, answer)];
}

function taskFor({ kind, options, access }: Request, answer: string): string {
  if (kind !== "work") {
    const keys = options?.map(({ key }) => JSON.stringify(key)).join(", ");
    return `Settle this yourself, then ${answer}, and as text ${keys ? `one of ${keys}` : "your answer"}.`;
  }
  if (access) {
    const tools = access === "none" ? "use no tools" : "read the project's files but change none";
    return `This task is to be done with no knowledge of the conversation, so give it to a fresh subagent if you can. Whoever does it may ${tools}. Then ${answer}, and the result as text.`;
  }
  return `Do this task and no more, then ${answer}, and the fields that it asks for. The engine saves \`content\`, so do not write it to the document too.`;
}

function describeEnd({ run, status, messages, outputs, error, resumable }: RunState): [body: string, next: string] {
  const body = paragraphs(forThePerson(messages), error && describeFailure(error), listed("Files written:", outputs));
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
