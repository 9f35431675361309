import {
  fillVariables,
  type Instruction,
  type MenuChoice,
  pathsInCondition,
  settleCondition,
  variablesInCondition,
} from "@stepwright/parser";
import { end, programOf, request, type Turning, variablesOf } from "./frame.ts";
import type { Frame, RunData } from "./run-data.ts";
import { gather, sendGathered, settledVariables, unknownIn } from "./work.ts";

export type Op<Name extends Instruction["op"]> = Extract<Instruction, { op: Name }>;

/** How often one way back may be taken with no word from the person in between. */
const MOST_PASSES = 50;
const MAKES_FILES = /\b(?:creat|writ|sav|generat|cop[yi]|mov|delet|remov)/i;

export function goTo(frame: Frame, pc: number): void {
  frame.pc = pc;
  frame.exists = null;
}

/** Counts a pass through a place that a loop leads back to, and fails the run when there have been too many. */
export function isEndless(turning: Turning, frame: Frame, line: number): boolean {
  const { file } = programOf(frame);
  const place = `${file}:${line}`;
  frame.passes[place] = (frame.passes[place] ?? 0) + 1;
  if ((frame.passes[place] ?? 0) <= MOST_PASSES) return false;
  const message = `The run has come by here ${MOST_PASSES} times and seems to have no way out; give the loop an exit, or resume to allow as many again.`;
  end(turning, "failed", { code: "endless-loop", message, file, line });
  return true;
}

export function jump(turning: Turning, frame: Frame, { to, line }: Op<"jump">): void {
  const head = programOf(frame).instructions[to];
  const isCounted = head?.op === "loop" && itemsOf(turning, frame, head) !== undefined;
  // Each round is a request of its own: gathering them would say the same thing many times over.
  if (to <= frame.pc && (sendGathered(turning) || (!isCounted && isEndless(turning, frame, line)))) return;
  goTo(frame, to);
}

/** What code can tell of a condition. Null while it is finding out which files exist. */
function verdictOn(turning: Turning, frame: Frame, condition: string, all = [condition]): boolean | undefined | null {
  const variables = settledVariables(turning, frame);
  const paths = all.flatMap((each) => pathsInCondition(each, variables));
  if (paths.length > 0 && !frame.exists) {
    turning.run.need = { kind: "probe", paths };
    return null;
  }
  // A file that is missing now may be the very one that the gathered work makes.
  const mayAppear = MAKES_FILES.test(frame.gathered?.text ?? "");
  const exists = Object.fromEntries(Object.entries(frame.exists ?? {}).filter(([, found]) => found || !mayAppear));
  const notGiven = variablesInCondition(condition).filter(
    // A bare word may be any noun, as in "no title is given".
    (name) =>
      (condition.includes(`{${name}}`) || (name.includes("_") && condition.includes(name))) &&
      nobodyGave(turning.run, frame, name),
  );
  return settleCondition(condition, { variables, exists, lastAnswer: frame.lastAnswer ?? undefined, notGiven });
}

/** A value that was not set may still be in the arguments, in what the person has said, or in what work has found. */
function nobodyGave(run: RunData, frame: Frame, name: string): boolean {
  if (Object.hasOwn(variablesOf(run, frame), name) || argumentsOf(run).length > 0) return false;
  const { guidance, opening } = frame.workflow;
  const isUntouched = run.requests === 0 && !frame.gathered?.sets.includes(name);
  const told = [guidance, ...opening, frame.gathered?.text].join("\n").toLowerCase();
  return isUntouched && !told.includes(name.toLowerCase()) && !told.includes(name.replaceAll("_", " "));
}

export function branch(turning: Turning, frame: Frame, { condition, otherwise, asWork }: Op<"branch">): void {
  const verdict = verdictOn(turning, frame, condition);
  if (verdict === null) return;
  if (verdict !== undefined) {
    goTo(frame, verdict ? frame.pc + 1 : otherwise);
  } else if (asWork && (asWork.when === "always" || frame.yolo || frame.workflow.automatic)) {
    gather(turning, asWork);
    goTo(frame, asWork.after);
  } else {
    const variables = settledVariables(turning, frame);
    const text = fillVariables(condition, variables);
    const routes = [
      { key: "yes", label: `This holds: ${text}`, to: frame.pc + 1 },
      { key: "no", label: "It does not hold", to: otherwise },
    ];
    const read = variablesInCondition(condition);
    const sets = unknownIn(condition, variables).filter((name) => read.includes(name));
    if (sendGathered(turning, { sets, routes })) return;
    const choices = routes.map((route) => ({ ...route, label: route.key === "yes" ? "Yes" : "No" }));
    request(turning, { asks: "decide", text: `Does this hold? ${text}`, choices, use: { as: "choice" } });
  }
}

export function choose(turning: Turning, frame: Frame, { question, routes }: Op<"choose">): void {
  if (sendGathered(turning, { routes: routes.map(({ key, label, to }) => ({ key, label, to })) })) return;
  const conditions = routes.flatMap((route) => route.if ?? []);
  const verdicts = routes.map((route) => (route.if ? verdictOn(turning, frame, route.if, conditions) : undefined));
  if (verdicts.includes(null)) return;
  const certain = routes.filter((_, index) => verdicts[index] === true);
  const possible = routes.filter((_, index) => verdicts[index] !== false);
  const [only, ...others] = [certain, possible, routes].find((found) => found.length > 0) ?? [];
  if (only && others.length === 0) {
    goTo(frame, only.to);
    return;
  }
  const variables = variablesOf(turning.run, frame);
  const choices = (only ? [only, ...others] : []).map(({ key, label, to }) => ({
    key,
    label: fillVariables(label, variables),
    to,
  }));
  request(turning, { asks: "decide", text: fillVariables(question, variables), choices, use: { as: "choice" } });
}

/** What a loop goes over, where code can tell. */
function itemsOf({ run }: Turning, frame: Frame, { over, times }: Op<"loop">): Pick<string[], "at"> | undefined {
  if (times !== undefined) return { at: (index) => (index < times ? String(index + 1) : undefined) };
  const variables = variablesOf(run, frame);
  const name = over.replace(/^[{\s]+|[}\s]+$/g, "");
  const list = Object.hasOwn(variables, name) ? variables[name] : undefined;
  return list
    ?.split(list.includes("\n") ? "\n" : ",")
    .map((item) => item.trim())
    .filter(Boolean);
}

export function loop(turning: Turning, frame: Frame, instruction: Op<"loop">): void {
  const { over, as, done } = instruction;
  if (frame.gathered && sendGathered(turning, { sets: unknownIn(over, settledVariables(turning, frame)) })) return;
  const items = itemsOf(turning, frame, instruction);
  const round = frame.rounds[frame.pc] ?? 0;
  const item = items?.at(round);
  if (items && item === undefined) {
    delete frame.rounds[frame.pc];
    goTo(frame, done);
    return;
  }
  frame.rounds[frame.pc] = round + 1;
  if (as && item !== undefined) frame.values[as] = item;
  if (item !== undefined || round === 0) {
    goTo(frame, frame.pc + 1);
    return;
  }
  const text = `That was round ${round} of "${fillVariables(over, variablesOf(turning.run, frame))}". Is another needed?`;
  const choices = [
    { key: "yes", label: "Yes", to: frame.pc + 1 },
    { key: "no", label: "No", to: done },
  ];
  request(turning, { asks: "decide", text, choices, use: { as: "choice" } });
}

/** Takes a choice. Leaving a loop by one lets the loop start afresh if the run comes back to it. */
export function takeChoice(frame: Frame, to: number): void {
  const here = programOf(frame).instructions[frame.pc];
  if (here?.op === "loop" && here.done === to) delete frame.rounds[frame.pc];
  goTo(frame, to);
}

/** The running workflow's arguments. A caller gives others than the run's own by passing the input `arguments`. */
export function argumentsOf({ frames, options }: RunData): string[] {
  const passed = frames.slice(1).findLast(({ values }) => values.arguments !== undefined)?.values.arguments;
  return passed?.split(/\s+/).filter(Boolean) ?? options.args;
}

/** At an entry's menu of modes, the one that the first argument names: `edit`, of `bmad run agent-builder edit`. */
export function modeGiven(run: RunData, frame: Frame, choices: readonly MenuChoice[]): MenuChoice | undefined {
  const wanted = argumentsOf(run)[0]?.toLowerCase();
  const isMode = ({ to }: MenuChoice): boolean =>
    programOf(frame).instructions.some(({ op }, index) => (op === "enter" || op === "call") && index >= to);
  if (!wanted || frame.position) return undefined;
  return choices.find((choice) => isMode(choice) && choice.label.toLowerCase().split(/\W/)[0] === wanted);
}

/** Whether a workflow's call was made by an action, which then runs again. */
export function isInAction(caller: Frame): boolean {
  return caller.inInterlude || programOf(caller).instructions[caller.pc]?.op === "action";
}

export function afterCall(caller: Frame): void {
  if (isInAction(caller)) caller.replies.push({ kind: "call", answer: { text: "" } });
  else goTo(caller, caller.pc + 1);
}
