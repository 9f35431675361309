import type { ExecutorContext, Request, Usage } from "@stepwright/engine";
import { oneLine, StepwrightError } from "@stepwright/parser";
import { REMEDIES, type Trouble } from "./failures.ts";
import { Deadline, Meter } from "./limits.ts";
import { type PathCheck, pathCheck } from "./policy/paths.ts";
import { type Deed, describe, judge, type Verdict } from "./policy/policy.ts";
import type { Limits, Rules } from "./settings/settings.ts";
import type { Surroundings } from "./surroundings.ts";

/** What the requests to one executor share. */
export class Workplace {
  readonly check: PathCheck;

  constructor(
    readonly name: string,
    readonly surroundings: Surroundings,
    readonly rules: Rules,
    readonly limits: Limits,
    readonly meter = new Meter(limits),
    private readonly questions: { last: Promise<unknown> } = { last: Promise.resolve() },
  ) {
    this.check = pathCheck(surroundings.files.root, surroundings.system, rules.protected);
  }

  /** A request with a folder of its own is confined to that. The settings and the counts stay the project's. */
  for({ folder, commands: checks }: Request, { files }: ExecutorContext): Workplace {
    if (!folder) return this;
    const { name, surroundings, rules, limits, meter, questions } = this;
    return new Workplace(name, { ...surroundings, files }, { ...rules, checks }, limits, meter, questions);
  }

  /** One question at a time, since there is one terminal. */
  ask(text: string, signal: AbortSignal): Promise<boolean | undefined> {
    const answer = this.questions.last.then(
      () => !signal.aborted && this.surroundings.confirm({ kind: "action", text, signal }),
    );
    this.questions.last = answer.catch(() => {});
    return answer;
  }
}

/** One request being worked on, within the policy and the limits. */
export class Job {
  readonly deadline: Deadline;
  readonly written = new Set<string>();

  constructor(
    readonly place: Workplace,
    readonly request: Request,
    readonly context: ExecutorContext,
  ) {
    this.deadline = new Deadline(place.limits.timeout, context);
  }

  get signal(): AbortSignal {
    return this.deadline.signal;
  }

  /** Whether it is no part of a step's conversation, and may be worked on beside others. */
  get standsAlone(): boolean {
    return Boolean(this.request.access ?? this.request.folder);
  }

  takeTurn(): void {
    this.signal.throwIfAborted();
    this.place.meter.takeTurn(this.request, this.context);
  }

  spend(usage: Usage): void {
    this.place.meter.spend(usage);
    this.context.report({ type: "usage", ...usage });
  }

  /** Judging and answering for the person need no more than a look at the project. */
  judge(deed: Deed): Promise<Verdict> {
    const { kind, access = kind === "work" ? undefined : "read" } = this.request;
    return judge(deed, this.place.rules, this.place.check, access);
  }

  /** Why the deed may not be done, or undefined when it may. Asks the person where the policy says to. */
  async objection(deed: Deed): Promise<string | undefined> {
    const verdict = await this.judge(deed);
    if (verdict.is !== "open") return verdict.is === "refused" ? `Refused: ${verdict.reason}.` : undefined;
    const wish = `${this.place.name} wants to ${describe(deed)}`;
    const approved = await this.deadline.pausedFor(() => this.place.ask(`${wish}\nAllow it?`, this.signal));
    this.signal.throwIfAborted();
    if (approved !== undefined) return approved ? undefined : "Refused: the person said no.";
    this.warn(`${wish}. That needs your approval, so it was refused; ${verdict.remedy}.`);
    return "Refused: this needs the person's approval, and nobody is there to give it.";
  }

  wrote(file: string): void {
    if (!this.written.has(file)) this.context.report({ type: "wrote", file });
    this.written.add(file);
  }

  warn(text: string): void {
    this.context.report({ type: "warning", text });
  }

  /** A failure whose message ends with the way to go on. */
  failure(code: string, cause: string, remedy?: string, retryAt?: string): StepwrightError {
    const resume = `\`bmad resume ${this.context.run}\``;
    const message = `${cause}; ${remedy ? `${remedy}, then go on` : "try again"} with ${resume}.`;
    return new StepwrightError(code, message, { retryAt });
  }

  /** A failure that the executor has reported in these words. */
  reported({ code, retryAt }: Trouble, words: string, remedy = REMEDIES[code]): StepwrightError {
    const cause = `${this.place.name} could not do the work (${this.quote(words)})`;
    return this.failure(code, cause, retryAt ? `wait until ${new Date(retryAt).toLocaleString()}` : remedy, retryAt);
  }

  /** Masked before it is shortened, since half a key would no longer be recognised. */
  quote(text: string): string {
    const whole = oneLine(this.place.surroundings.secrets.mask(text));
    return whole.length > 400 ? `${whole.slice(0, 200)} … ${whole.slice(-200)}` : whole;
  }
}
