import type { Server } from "@modelcontextprotocol/sdk/server/index.js";
import type { RequestHandlerExtra } from "@modelcontextprotocol/sdk/shared/protocol.js";
import type { ServerNotification, ServerRequest } from "@modelcontextprotocol/sdk/types.js";
import { type Answer, InputError, type Project, type Request, type RunState, type Watch } from "@stepwright/sdk";
import { describeRun, type Forms } from "./describe.ts";
import { formFor, type Outcome, outcomeOf } from "./form.ts";
import type { Outgoing } from "./pages.ts";
import { describeFailure } from "./text.ts";
import { Thread } from "./thread.ts";

type Call = RequestHandlerExtra<ServerRequest, ServerNotification>;
type Move = (watch: Watch) => Promise<RunState>;
type Told = Pick<Thread, "happened" | "messages">;

/** The longest that a timer can wait. The SDK's own limit is a minute, and people read drafts for longer. */
const PATIENCE_MS = 2 ** 31 - 1;
const HEARTBEAT_MS = 10_000;

/** Moves runs for one client, and remembers what it has been sent. All else about a run is in its journal. */
export class Connection {
  private readonly threads = new Map<string, Thread>();

  constructor(
    private readonly project: Project,
    private readonly server: Server,
    private readonly closed: AbortSignal,
    private readonly mayUseForms: boolean,
  ) {}

  /** Makes a move, puts to the person whatever forms can, and says what the agent is to do next. */
  async move(call: Call, move: Move): Promise<Outgoing> {
    const stopHeartbeat = startHeartbeat(call);
    try {
      const told: Told = { happened: [], messages: [] };
      const moved = await move({ signal: call.signal, onEvent: listenerFor(told) });
      const thread = this.threadOf(moved.run);
      thread.happened.push(...told.happened);
      thread.messages.push(...told.messages);
      if (moved.request?.for !== "person") thread.withdrawForms();
      const { state, forms } = await this.askPerson(call, moved, thread);
      // The result of a cancelled call is never delivered, so it must not count as sent.
      call.signal.throwIfAborted();
      const result = describeRun(state, thread, forms);
      Object.assign(thread, { happened: [], messages: [], unconfirmed: undefined });
      for (const warning of state.warnings) thread.warned.add(warning);
      if (!state.request) this.threads.delete(state.run);
      return result;
    } finally {
      stopHeartbeat();
    }
  }

  /** The same, for an agent that may have lost what it was sent. */
  moveAfresh(call: Call, move: Move): Promise<Outgoing> {
    return this.move(call, async (watch) => {
      const state = await move(watch);
      this.threadOf(state.run).forget();
      return state;
    });
  }

  async answer(call: Call, run: string, request: string, answer: Answer): Promise<Outgoing> {
    // An answer sets the run's own executor to work, which may be a model that someone pays for.
    const now = await this.project.status(run);
    if (now.executor !== "host") {
      throw new InputError(
        "other-executor",
        `Run ${run} has the executor ${now.executor}; resume it here to take it over.`,
      );
    }
    const thread = this.threadOf(run);
    return this.move(call, async (watch) => {
      if (thread.unconfirmed === request && now.request?.id !== request) {
        thread.happened.unshift(`Your first answer to request ${request} was taken, so this one is not used.`);
        return now;
      }
      const state = await this.project.answer(run, request, answer, watch);
      thread.unconfirmed = request;
      thread.withdrawForms();
      return state;
    });
  }

  private threadOf(run: string): Thread {
    const thread = this.threads.get(run) ?? new Thread();
    this.threads.set(run, thread);
    return thread;
  }

  /** A form stays open when the client gives up on the call, and the reply is taken whenever it comes. */
  private async askPerson(call: Call, first: RunState, thread: Thread): Promise<{ state: RunState; forms: Forms }> {
    let state = first;
    if (!this.mayUseForms || !this.server.getClientCapabilities()?.elicitation?.form) return { state, forms: "off" };
    while (state.request?.for === "person" && !state.paused && !call.signal.aborted) {
      const outcome = await this.showForm(state, state.request, thread);
      if (outcome === "show") break;
      if (outcome === "closed") return { state, forms: "closed" };
      if (outcome) thread.messages.length = 0;
      // With no outcome, the request was answered in the chat or in an earlier form.
      const taken = outcome && (await this.take(state.run, state.request.id, outcome.text, thread));
      state = taken ?? (await this.project.status(state.run));
      if (outcome && !taken) break;
    }
    return { state, forms: "on" };
  }

  /** Where the client fails to show a form, the agent asks in the chat. */
  private showForm(state: RunState, request: Request, thread: Thread): Promise<Outcome | undefined> {
    const show = async (withdrawn: AbortSignal): Promise<Outcome> => {
      const options = { signal: AbortSignal.any([withdrawn, this.closed]), timeout: PATIENCE_MS };
      return outcomeOf(await this.server.elicitInput(formFor(state, request), options));
    };
    return thread.whileOpen(show).catch(() => "show");
  }

  /** Undefined when the run refuses the person's answer. */
  private async take(run: string, id: string, text: string, thread: Thread): Promise<RunState | undefined> {
    const said = (words: string): string => `The person answered request ${id} in a form: ${JSON.stringify(words)}.`;
    const { happened } = thread;
    const at = happened.push(said(text)) - 1;
    const listen = listenerFor(thread);
    const onEvent: Watch["onEvent"] = (event) => {
      // The event has the same words with their secrets masked.
      if (event.type === "answer" && event.id === id) happened[at] = said(event.answer.text);
      listen(event);
    };
    try {
      const state = await this.project.answer(run, id, { text }, { onEvent });
      thread.withdrawForms();
      return state;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // The agent's own answer was taken, so this is news and no error of its call.
      thread.happened.push(`That answer was refused; tell them why: ${describeFailure(error)}`);
      return undefined;
    }
  }
}

function listenerFor(told: Told): NonNullable<Watch["onEvent"]> {
  return (event) => {
    if (event.type === "wrote") told.happened.push(`The engine wrote ${event.file}.`);
    if (event.type === "message" && event.from === "workflow") told.messages.push(event.text);
  };
}

/** Progress keeps a client from giving up on a call while the person thinks. Gives the function that stops it. */
function startHeartbeat({ _meta, sendNotification }: Call): () => void {
  const progressToken = _meta?.progressToken;
  if (progressToken === undefined) return () => {};
  let progress = 0;
  const timer = setInterval(() => {
    // A client that has gone needs no news.
    sendNotification({ method: "notifications/progress", params: { progressToken, progress: ++progress } }).catch(
      () => {},
    );
  }, HEARTBEAT_MS);
  return () => clearInterval(timer);
}
