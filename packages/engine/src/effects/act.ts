import { fingerprint, isProseFile, removesWording } from "@stepwright/files";
import { closestName, InputError } from "@stepwright/parser";
import type { ActionContext, Memo, SeparateTask } from "../action.ts";
import { argumentsOf } from "../machine/control.ts";
import { documentPath, homeFrame, programOf, topFrame, unsetInPath, variablesOf } from "../machine/frame.ts";
import { blockedBy } from "../machine/halts.ts";
import { optionNamed } from "../machine/options.ts";
import type { Effect, Reply, RunData } from "../machine/run-data.ts";
import type { ActionEnding, ActionResult } from "../machine/take-result.ts";
import { OPEN_DOCUMENT } from "../machine/watch.ts";
import { draftText } from "../machine/work.ts";
import type { Answer } from "../protocol.ts";
import { screenedAction } from "../screen.ts";
import { type EngineSetup, localTime } from "../setup.ts";
import type { Shift } from "../shift.ts";

/** What an effect needs of whoever drives the run. */
export interface Runner {
  /** Called before anything is written. `output` is then known to be the run's, even if it dies while writing. */
  syncJournal(output?: string): Promise<void>;
  /** Present when there is an executor to consult. */
  consultApart?(tasks: readonly SeparateTask[]): Promise<Reply[]>;
  /** Journals what a running action has done so far. */
  keep(result: ActionResult): Promise<void>;
  shift: Pick<Shift, "signal" | "assignee" | "show">;
}

/** The result of an action that has changed nothing yet. */
export function nothingDone(): ActionResult {
  const changes = { values: {}, bound: [], memory: {}, shared: {} };
  return { kind: "act", messages: [], warnings: [], changes, replies: 0, ending: { as: "done" } };
}

/** Runs an action from its start, until it finishes or asks something that has no answer yet. */
export async function act(
  setup: EngineSetup,
  run: RunData,
  effect: Extract<Effect, { kind: "act" }>,
  { syncJournal, consultApart, keep, shift }: Runner,
): Promise<ActionResult> {
  const { files, actions = {} } = setup;
  const frame = topFrame(run);
  const stepFile = programOf(frame).file;
  const result = nothingDone();
  const { changes } = result;

  const action = Object.hasOwn(actions, effect.name) ? actions[effect.name] : undefined;
  if (!action && effect.name === OPEN_DOCUMENT) return result;
  if (!action) {
    const guess = closestName(effect.name, Object.keys(actions));
    const message = `There is no action "${effect.name}"; ${guess ? `did you mean ${guess}?` : "register it, or correct the name."}`;
    throw new InputError("unknown-action", message, { file: stepFile, line: effect.line });
  }

  let stopped = (): void => {};
  const stopping = new Promise<void>((resolve) => {
    stopped = resolve;
  });
  // A promise that never settles, where an exception could be caught by the action itself.
  const stop = (ending: ActionEnding): Promise<never> => {
    if (result.ending.as === "done") result.ending = ending;
    stopped();
    return new Promise(() => {});
  };
  const reply = async (kind: Reply["kind"], otherwise: ActionEnding): Promise<Answer> => {
    const recorded = frame.replies[result.replies];
    if (recorded?.kind !== kind) return stop(otherwise);
    result.replies++;
    // What was said before this point has been reported already.
    result.messages = [];
    result.said = undefined;
    return recorded.answer;
  };
  const unlessHalted = (answer: Answer): Answer | Promise<never> => {
    if (!answer.halt) return answer;
    result.replies--;
    return stop({ as: "workHalted", error: blockedBy(answer.halt, stepFile) });
  };

  const backedUp = new Set<string>();
  const path = documentPath(run, frame);
  const context: ActionContext = {
    id: run.id,
    options: { ...run.options, args: argumentsOf(run), yolo: frame.yolo },
    workflow: frame.workflow,
    stepFile,
    position: homeFrame(run).position,
    with: effect.with,
    ...(frame.stop && !frame.stop.isLifted && { halting: frame.stop.reason.message }),
    get variables() {
      return variablesOf(run, frame);
    },
    get now() {
      return localTime(setup);
    },
    files,
    document: path && unsetInPath(frame, path).length === 0 ? files.localPath(path) : undefined,
    draft: draftText(frame.draft),
    ...(frame.draft && { draftParts: { content: frame.draft.content, slots: { ...frame.draft.slots } } }),
    shift: {
      ...shift,
      answer: frame.replies[0]?.answer,
      checkpoint() {
        Object.assign(context.shift, { answer: undefined });
        const told = { messages: result.messages.splice(0), warnings: result.warnings.splice(0) };
        const memos = { memory: { ...changes.memory }, shared: { ...changes.shared } };
        return keep({ ...result, ...told, changes: { ...changes, ...memos }, ending: { as: "checkpoint" } });
      },
      waitOn: (assignment) => stop({ as: "assignment", assignment }),
    },

    update(file, change) {
      return files.update(file, async (before) => {
        const text = await change(before);
        if (text !== before) await syncJournal(files.localPath(file));
        // An action that knows what it replaces keeps a copy and says so. This is for one that does not.
        if (before && isProseFile(file) && !backedUp.has(file) && removesWording(before, text))
          await files.backUp(file, run.id, { isQuiet: true });
        return text;
      });
    },
    async remove(file) {
      await syncJournal();
      await files.remove(file);
      result.removed = [...(result.removed ?? []), files.localPath(file)];
    },
    async backUp(file) {
      backedUp.add(file);
      await syncJournal();
      return files.backUp(file, run.requests > 0 ? `${run.id}-${run.requests}` : run.id);
    },
    async supersede(file) {
      changes.supersedes = fingerprint((await files.read(file)) ?? "");
      return context.backUp(file);
    },

    tell: (text) => void result.messages.push(text),
    warn: (text) => void result.warnings.push(text),
    set: (values) => void Object.assign(changes.values, values),
    bind(values) {
      context.set(values);
      changes.bound.push(...Object.keys(values));
    },
    remember(memo, value) {
      (memo.shared ? changes.shared : changes.memory)[memo.key] = JSON.parse(JSON.stringify(value));
    },
    recall<T>({ key, shared }: Memo<T>) {
      const stored = (shared ? run.frames[0] : frame)?.memory[key];
      return (changes.memory[key] ?? changes.shared[key] ?? stored) as T | undefined;
    },
    load(inputs) {
      const kept = (changes.inputs ?? frame.inputs).filter(({ name }) => !inputs.some((input) => input.name === name));
      changes.inputs = [...kept, ...inputs];
    },
    revise(answer) {
      result.draft = { ...result.draft, ...answer, slots: { ...result.draft?.slots, ...answer.slots } };
    },

    ask: async (text) => (await reply("ask", { as: "ask", text, options: [] })).text,
    async converse(text, options, terms) {
      const answer = await reply("menu", { as: "menu", text, options: [...options], ...terms });
      const key = optionNamed(options, answer.text)?.key;
      if (!key) result.said = answer.text;
      return { key, text: answer.text };
    },
    menu: async (...asked) => (await context.converse(...asked)).key ?? context.menu(...asked),
    work: async (text, terms) => unlessHalted(await context.attempt(text, terms)),
    async attempt(text, terms) {
      const answer = await reply("work", { as: "work", text, alone: null, terms });
      const next = answer.next && terms?.options && optionNamed(terms.options, answer.next)?.key;
      return next ? { ...answer, next } : answer;
    },
    async decide(text, options) {
      const answer = await reply("decide", { as: "decide", text, options: [...options] });
      return optionNamed(options, answer.text)?.key ?? answer.text;
    },
    async workApart(tasks, onHalt) {
      const outcomes: (Answer | { failure: string })[] = [];
      for (const [index, { text, access }] of tasks.entries()) {
        const recorded = frame.replies[result.replies];
        if (!recorded && consultApart) return stop({ as: "replies", replies: await consultApart(tasks.slice(index)) });
        const given = await reply("work", { as: "work", text, alone: access });
        const answer = await (given.halt && onHalt ? onHalt(given.halt) : unlessHalted(given));
        outcomes.push(recorded?.failure === undefined ? answer : { failure: recorded.failure });
      }
      return outcomes;
    },
    call: async (target, inputs = {}) => void (await reply("call", { as: "call", target, inputs })),
    halt: (error) => stop({ as: "halt", error }),
    block: (error, to) => stop({ as: "block", error, to }),
    fail: (error) => stop({ as: "fail", error }),
    goTo: (to) => stop({ as: "relocate", to }),
    again: () => stop({ as: "again" }),
  };
  await Promise.race([screenedAction(action, setup)(context), stopping]);
  return result;
}
