import type { Server } from "@modelcontextprotocol/sdk/server/index.js";
import type { RequestHandlerExtra } from "@modelcontextprotocol/sdk/shared/protocol.js";
import type { ElicitResult, ServerNotification, ServerRequest } from "@modelcontextprotocol/sdk/types.js";
import { type Answer, InputError, type Project, type Request, type RunState, type Watch } from "@stepwright/sdk";
import { describeRun, type News } from "./describe.ts";
import { formFor, replyIn } from "./form.ts";
import { describeFailure } from "./text.ts";

type Call = RequestHandlerExtra<ServerRequest, ServerNotification>;
type Move = (watch: Watch) => Promise<RunState>;

/** The longest that a timer can wait. The SDK's own limit is a minute, and people read drafts for longer. */
const PATIENCE_MS = 2 ** 31 - 1;
const HEARTBEAT_MS = 10_000;

/** Moves runs for one client, and remembers what it has been sent. All else about a run is in its journal. */
export class Connection {
  private readonly sent = new Map<string, { briefing: string; warnings: string[] }>();

  constructor(
    private readonly project: Project,
    private readonly server: Server,
    private readonly closed: AbortSignal,
  ) {}

  /** Makes a move, puts to the person whatever forms can, and says what the agent is to do next. */
  async move(call: Call, move: Move): Promise<string> {
    const news: News = { happened: [], messages: [], warnings: [], known: 0, dismissed: false };
    const watch: Watch = {
      signal: call.signal,
      onEvent(event) {
        if (event.type === "wrote") news.happened.push(`The engine wrote ${event.file}.`);
        if (event.type === "message" && event.from === "workflow") news.messages.push(event.text);
      },
    };
    const stopHeartbeat = startHeartbeat(call);
    try {
      const state = await this.askPerson(call, await move(watch), watch, news);
      // The result of a cancelled call is never delivered, so it must not count as sent.
      call.signal.throwIfAborted();
      return describeRun(state, { ...news, ...this.notYetSent(state) });
    } finally {
      stopHeartbeat();
    }
  }

  /** The same, for an agent that may have lost what it was sent. */
  moveAfresh(call: Call, move: Move): Promise<string> {
    return this.move(call, async (watch) => {
      const state = await move(watch);
      this.sent.delete(state.run);
      return state;
    });
  }

  async answer(call: Call, run: string, request: string, answer: Answer): Promise<string> {
    // An answer sets the run's own executor to work, which may be a model that someone pays for.
    const { executor } = await this.project.status(run);
    if (executor !== "host") {
      throw new InputError(
        "other-executor",
        `Run ${run} has the executor ${executor}; resume it here to take it over.`,
      );
    }
    return this.move(call, (watch) => this.project.answer(run, request, answer, watch));
  }

  private async askPerson(call: Call, first: RunState, watch: Watch, news: News): Promise<RunState> {
    let state = first;
    while (state.request?.for === "person" && !state.paused) {
      const result = await this.showForm(call, state, state.request);
      if (!result) break;
      const text = replyIn(result);
      news.messages.length = 0;
      news.dismissed = text === undefined;
      if (text === undefined) break;
      const { id } = state.request;
      const said = (words: string): string => `The person answered request ${id} in a form: ${JSON.stringify(words)}.`;
      const at = news.happened.push(said(text)) - 1;
      const onEvent: Watch["onEvent"] = (event) => {
        // The event has the same words with their secrets masked.
        if (event.type === "answer" && event.id === id) news.happened[at] = said(event.answer.text);
        watch.onEvent?.(event);
      };
      try {
        state = await this.project.answer(state.run, id, { text }, { ...watch, onEvent });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        // The agent's own answer was taken, so this is news and no error of its call.
        news.happened.push(`That answer was refused; tell them why: ${describeFailure(error)}`);
        return this.project.status(state.run);
      }
    }
    return state;
  }

  /** Undefined where the client has no forms or fails to show one. The agent then asks in the chat. */
  private async showForm(call: Call, state: RunState, request: Request): Promise<ElicitResult | undefined> {
    if (!this.server.getClientCapabilities()?.elicitation?.form) return undefined;
    const signal = AbortSignal.any([call.signal, this.closed]);
    const options = { signal, timeout: PATIENCE_MS, relatedRequestId: call.requestId };
    return this.server.elicitInput(formFor(state, request), options).catch(() => undefined);
  }

  private notYetSent({ run, request, warnings }: RunState): Pick<News, "known" | "warnings"> {
    const sent = this.sent.get(run) ?? { briefing: "", warnings: [] };
    const stable = request?.prompt.slice(0, request.stableLength) ?? "";
    // A decision's briefing is that of the work before it, less the inputs.
    const isKnown = sent.briefing.startsWith(stable);
    if (request) this.sent.set(run, { briefing: isKnown ? sent.briefing : stable, warnings });
    else this.sent.delete(run);
    return { known: isKnown ? stable.length : 0, warnings: warnings.filter((text) => !sent.warnings.includes(text)) };
  }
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
