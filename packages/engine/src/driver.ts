import { fingerprint } from "@stepwright/files";
import { InputError, StepwrightError, toFailure } from "@stepwright/parser";
import type { SeparateTask } from "./action.ts";
import { type Asked, checkAnswer } from "./check-answer.ts";
import type { Runner } from "./effects/act.ts";
import { perform } from "./effects/perform.ts";
import { type Executor, type ExecutorContext, stepNameOf } from "./executor.ts";
import { apartId, isAssigned } from "./machine/frame.ts";
import { type MachineEvent, type Run, step } from "./machine/machine.ts";
import type { Effect, Pending, Reply } from "./machine/run-data.ts";
import { apart, renderRequest } from "./prompt/render.ts";
import { renderWithin } from "./prompt/shorten.ts";
import type { Answer, LoggedEvent, Request, RunEvent } from "./protocol.ts";
import { type Screen, screenFor } from "./screen.ts";
import type { EngineSetup } from "./setup.ts";
import type { Assignee } from "./shift.ts";
import type { HeldRun } from "./store/run-store.ts";

/** What any call that moves a run may be given. */
export interface Watch {
  /** Called as things happen. */
  onEvent?(event: RunEvent): void;
  /** Stops the run at its next chance, where it can be resumed. The call then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** For executors that keep no count of their own: under yolo, each question comes back to whoever asked it. */
const MOST_QUESTIONS = 100;

/** Takes one held run as far as it goes without the caller: feeds the machine, does its effects, keeps the journal. */
export class Driver {
  private readonly unsaved: LoggedEvent[] = [];
  private readonly screen: Screen;
  private hasSaved = false;
  private questions = 0;
  private saving: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly setup: EngineSetup,
    private readonly held: HeldRun,
    private run: Run,
    private readonly executor: Executor | undefined,
    private readonly watch: Watch,
  ) {
    this.screen = screenFor(setup, held);
  }

  async drive(first: MachineEvent): Promise<Run> {
    const wasAction = this.run.data.need?.kind === "request" && this.run.data.need.use.as === "action";
    // Bad input that shows before anything is stored is the caller's to correct, and leaves no trace.
    const canRefuse = first.type === "start" || (first.type === "answer" && wasAction);
    const named = first.type === "resume" ? first.options?.executor : undefined;
    if (named || first.type === "start") await this.setup.checkExecutor?.(named ?? this.run.data.options.executor);
    this.send(first);
    for (let { need, outcome } = this.run.data; need && !outcome; { need, outcome } = this.run.data) {
      if (this.watch.signal?.aborted) break;
      if (need.kind === "request" && (need.for === "person" || !this.executor || this.run.data.paused)) break;
      if (isAssigned(need)) break;
      try {
        await (need.kind === "request" ? this.consult(need) : this.perform(need));
      } catch (error) {
        if (this.watch.signal?.aborted) break;
        if (error instanceof InputError && canRefuse && !this.hasSaved) throw error;
        this.send({ type: "fail", error: toFailure(error) });
      }
    }
    await this.sync();
    if (!this.run.data.outcome) this.watch.signal?.throwIfAborted();
    return this.run;
  }

  private send(event: MachineEvent): void {
    const { run, events } = step(this.run, this.screen.inward(event, this.run.data));
    this.run = run;
    for (const told of events) this.report(told);
  }

  private report(told: RunEvent): void {
    const event = this.screen.outward(told);
    if (event.type !== "text" && event.type !== "progress")
      this.unsaved.push({ ...event, at: (this.setup.now?.() ?? new Date()).toISOString() });
    this.watch.onEvent?.(event);
  }

  /** Steps that only read need no entry of their own: after a crash they are simply done again. */
  private sync(): Promise<void> {
    const saved = this.saving.then(() => this.save());
    this.saving = saved.catch(() => {});
    return saved;
  }

  private async save(): Promise<void> {
    // Tasks that are done apart go on, and report, while this is saved.
    const [run, events] = [this.run, [...this.unsaved]];
    if (run.data === this.held.stored?.data && events.length === 0) return;
    await this.held.save(run, events);
    this.held.stored = run;
    this.unsaved.splice(0, events.length);
    this.hasSaved = true;
  }

  private async perform(effect: Effect): Promise<void> {
    const runner: Runner = {
      syncJournal: (file) => {
        if (file) this.send({ type: "writing", file });
        return this.sync();
      },
      keep: (result) => {
        this.send({ type: "result", result });
        return this.sync();
      },
      shift: {
        signal: this.watch.signal,
        assignee: (name) => this.assignee(name),
        show: (progress) => this.report({ type: "progress", ...progress }),
      },
    };
    if (this.executor) runner.consultApart = (tasks) => this.consultApart(tasks);
    const result = await perform(this.setup, this.run.data, effect, runner);
    this.send({ type: "result", result });
  }

  private async consult(pending: Pending): Promise<void> {
    // Rendering only reads, so it need not wait for the disk. The executor does.
    const [saved, rendered] = [this.sync(), renderRequest(this.setup, this.run.data, pending)];
    await Promise.allSettled([saved, rendered]);
    await saved;
    const { request, warnings } = await rendered;
    const answer = fromExecutor(await this.ask(request, warnings), pending);
    if (pending.asks === "work") this.questions = answer.question || answer.attach ? this.questions + 1 : 0;
    if (this.questions > MOST_QUESTIONS) {
      const message = `The executor has asked itself ${MOST_QUESTIONS} questions in a row; \`bmad resume ${this.run.data.id}\` allows as many again.`;
      throw new StepwrightError("turn-limit", message);
    }
    this.send({ type: "answer", answer });
  }

  /** Each answer is stored as it comes, so that a stop or a crash costs only the tasks that were still under way. */
  private async consultApart(tasks: readonly SeparateTask[]): Promise<Reply[]> {
    await this.sync();
    const stoppers: unknown[] = [];
    let saving = Promise.resolve();
    const replies = tasks.map(async ({ text, access }, index): Promise<Reply> => {
      const task = fingerprint(`${index} ${access} ${text}`);
      const kept = this.run.data.apart?.answers[task];
      if (kept) return { kind: "work", answer: kept };
      this.send({ type: "apart", text });
      const id = apartId(this.run.data);
      try {
        const answer = fromExecutor(await this.ask(apart(id, text, access)), { asks: "work", choices: [] });
        this.send({ type: "answeredApart", id, task, answer });
        saving = saving.then(() => this.sync()).catch((error) => void stoppers.push(error));
        return { kind: "work", answer };
      } catch (error) {
        const { code, message } = toFailure(error);
        // Wrong settings and a spent budget are the run's trouble, and not this one task's.
        if (error instanceof InputError || code === "token-limit") stoppers.push(error);
        return { kind: "work", answer: { text: "" }, failure: message };
      }
    });
    await Promise.allSettled(replies);
    await saving;
    this.watch.signal?.throwIfAborted();
    if (stoppers.length > 0) throw stoppers[0];
    return Promise.all(replies);
  }

  private async assignee(name: string): Promise<Assignee | undefined> {
    const executor = await this.setup.executor?.(name);
    if (!executor) return undefined;
    return async (assignment, watch) => {
      const { kind, text, options = [] } = assignment;
      this.send({ type: "apart", text });
      const id = apartId(this.run.data);
      const given = await this.ask({ ...assignment, id, prompt: text, stableLength: 0 }, [], executor, watch);
      const choices = options.map((option) => ({ ...option, to: 0 }));
      const answer = fromExecutor(given, { asks: kind, choices, use: { as: "assignment" } });
      this.report({ type: "answer", id, answer });
      return answer;
    };
  }

  private async ask(
    request: Request,
    warnings: string[] = [],
    executor = this.executor,
    own?: Watch,
  ): Promise<unknown> {
    const { data } = this.run;
    const { id, tokens, need } = data;
    const spent: Extract<MachineEvent, { type: "spent" }> = { type: "spent", tokens: 0, written: [], warnings };
    const report = (event: RunEvent): void => {
      if (event.type === "usage") spent.tokens += event.inputTokens + event.outputTokens;
      own?.onEvent?.(event);
      // What is written in a worktree is no output of the project's.
      if (event.type === "wrote") spent.written.push(...(request.folder ? [] : [event.file]));
      else if (event.type === "warning") spent.warnings.push(event.text);
      // Replies that stream side by side would be shuffled together.
      else if (event.type !== "text" || !(request.access || own)) this.report(event);
    };
    try {
      const context: ExecutorContext = {
        run: id,
        step: stepNameOf(data),
        files: (request.folder && this.setup.filesIn?.(request.folder)) || this.setup.files,
        signal: (own ?? this.watch).signal,
        tokensUsed: tokens,
        report,
      };
      if (need?.kind === "request") context.shortened = (bytes) => renderWithin(this.setup, data, need, bytes);
      return await executor?.answer(request, context);
    } finally {
      if (spent.tokens + spent.written.length + spent.warnings.length > 0) this.send(spent);
    }
  }
}

function fromExecutor(given: unknown, pending: Asked): Answer {
  try {
    return checkAnswer(given, pending);
  } catch (error) {
    throw new StepwrightError("executor", `The executor's answer cannot be used. ${toFailure(error).message}`);
  }
}
