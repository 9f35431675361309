import { fillVariables, type Instruction } from "@stepwright/parser";
import { afterCall, branch, choose, goTo, isEndless, isInAction, jump, loop, modeGiven, type Op } from "./control.ts";
import {
  documentPath,
  end,
  isSamePath,
  newDocument,
  programOf,
  remember,
  request,
  setValues,
  type Turning,
  tell,
  topFrame,
  unsetInPath,
  variablesOf,
} from "./frame.ts";
import { halt, haltedAt, settleStop, stopForApproval } from "./halts.ts";
import type { Frame } from "./run-data.ts";
import { labelOf } from "./step-label.ts";
import { isLookDue } from "./watch.ts";
import { draftText, gather, sendGathered, settledVariables, unknownIn } from "./work.ts";

const MOST_INSTRUCTIONS = 10_000;

/**
 * Runs instructions until the run needs something or has ended. An instruction that must wait leaves `pc` where it
 * is, and so runs again once the wait is over.
 */
export function advance(turning: Turning): void {
  const { run } = turning;
  for (let executed = 0; !run.need && !run.outcome; executed++) {
    const frame = topFrame(run);
    const { file, instructions } = programOf(frame);
    const instruction = instructions[frame.pc];
    const [interlude] = frame.interludes;
    if (executed === MOST_INSTRUCTIONS) {
      const message = `${MOST_INSTRUCTIONS} instructions have run without a request; give the loop here an exit.`;
      end(turning, "failed", { code: "endless-loop", message, file, line: instruction?.line ?? 1 });
    } else if (frame.document?.isNoteDue) {
      frame.document.isNoteDue = false;
      const path = documentPath(run, frame);
      if (path && unsetInPath(frame, path).length === 0) run.need = { kind: "mend", onlyNotes: true };
    } else if (frame.document?.isMendDue && (frame.task || (!interlude && frame.replies.length === 0))) {
      frame.document.isMendDue = false;
      const path = documentPath(run, frame);
      if (path && unsetInPath(frame, path).length === 0) run.need = { kind: "mend" };
    } else if (frame.task && !(interlude && interlude.name === frame.workflow.listener?.action)) {
      // Work that is neither pending nor finished has stopped to ask the person.
      request(turning, {
        asks: "ask",
        text: frame.task.dialogue.at(-1)?.text ?? "",
        choices: [],
        use: { as: "dialogue" },
      });
    } else if (interlude && (frame.inInterlude || frame.replies.length === 0)) {
      frame.inInterlude = true;
      run.need = { kind: "act", ...interlude, line: 1 };
    } else if (frame.stop) {
      settleStop(turning, frame, frame.stop);
    } else if (instruction) {
      execute(turning, frame, instruction);
    } else if (!sendGathered(turning) && (frame.aside || !startSaving(turning, frame, false))) {
      finishProgram(turning, frame);
    }
  }
}

function execute(turning: Turning, frame: Frame, instruction: Instruction): void {
  const { run } = turning;
  const { line } = instruction;
  const fill = (text: string): string => fillVariables(text, variablesOf(run, frame));
  const next = (): void => goTo(frame, frame.pc + 1);

  switch (instruction.op) {
    case "work":
      if (instruction.revises && sendGathered(turning)) break;
      gather(turning, instruction);
      next();
      if (instruction.revises || instruction.routes?.length) sendGathered(turning);
      break;
    case "show":
      show(turning, frame, instruction);
      next();
      break;
    case "set":
      set(turning, frame, instruction);
      next();
      break;
    case "branch":
      branch(turning, frame, instruction);
      break;
    case "choose":
      choose(turning, frame, instruction);
      break;
    case "loop":
      loop(turning, frame, instruction);
      break;
    case "jump":
      jump(turning, frame, instruction);
      break;
    case "ask":
      if (sendGathered(turning, { sets: unknownIn(instruction.text, settledVariables(turning, frame)) })) break;
      request(turning, {
        asks: "ask",
        text: fill(instruction.text),
        choices: [],
        use: { as: "reply", into: instruction.into ?? null },
      });
      break;
    case "menu": {
      const onward =
        modeGiven(run, frame, instruction.choices) ??
        (frame.yolo && instruction.choices.find((choice) => choice.onward));
      if (onward) goTo(frame, onward.to);
      else if (!sendGathered(turning)) {
        const choices = instruction.choices.map((choice) => ({
          ...choice,
          label: fill(choice.label),
          ...(choice.note && { note: fill(choice.note) }),
        }));
        request(turning, { asks: "menu", text: fill(instruction.text), choices, use: { as: "choice" } });
      }
      break;
    }
    case "save":
      if (instruction.mode === "lazy" && frame.gathered) next();
      else if (!sendGathered(turning) && !startSaving(turning, frame, instruction.mode === "accept")) next();
      break;
    case "document":
      if (!isSamePath(fill(instruction.path), documentPath(run, frame))) {
        if ((frame.gathered?.sections.length && sendGathered(turning)) || startSaving(turning, frame, false)) break;
        const template = frame.document?.fingerprint ? null : (frame.document?.template ?? null);
        frame.document = { ...newDocument(instruction.path), template };
      }
      next();
      break;
    case "step":
      if (!instruction.joins && sendGathered(turning)) break;
      if (instruction.joins !== "follows" || !frame.gathered) startXmlStep(turning, frame, instruction);
      next();
      break;
    case "enter":
      if (sendGathered(turning) || isEndless(turning, frame, line)) break;
      run.need = { kind: "load", target: fill(instruction.target), line };
      break;
    case "call": {
      if (sendGathered(turning)) break;
      const inputs = Object.entries(instruction.inputs ?? {}).map(([name, value]) => [name, fill(value)]);
      const aside = instruction.aside ?? false;
      run.need = { kind: "open", target: fill(instruction.target), inputs: Object.fromEntries(inputs), aside, line };
      break;
    }
    case "action":
      // An action reads variables and files, not drafts, so other gathered work need not cost a request of its own.
      if (frame.gathered?.sets.length && sendGathered(turning)) break;
      run.need = { kind: "act", name: instruction.name, with: instruction.with ?? null, line };
      break;
    case "yolo":
      frame.yolo = true;
      next();
      break;
    case "pause":
      run.paused = true;
      next();
      break;
    case "halt":
      if (sendGathered(turning)) break;
      halt(turning, haltedAt(frame, fill(instruction.text), line), instruction.onward && fill(instruction.onward));
      break;
    case "approve":
      if (sendGathered(turning)) break;
      stopForApproval(frame, haltedAt(frame, fill(instruction.text), line));
      next();
      break;
    case "end":
      if (!sendGathered(turning)) finishProgram(turning, frame);
      break;
  }
}

function show(turning: Turning, frame: Frame, { text }: Op<"show">): void {
  const variables = settledVariables(turning, frame);
  if (frame.gathered || /\{\{/.test(text.replace(/\{\{[\w. -]+\}\}/g, "")) || unknownIn(text, variables).length > 0) {
    gather(turning, { text: `Tell the person this, with anything in braces filled in:\n\n${text}` });
    return;
  }
  const filled = fillVariables(text, variables);
  tell(turning, filled);
  remember(turning.run, "workflow", filled);
}

function set(turning: Turning, frame: Frame, { name, value }: Op<"set">): void {
  if (frame.bound.includes(name)) return;
  const variables = settledVariables(turning, frame);
  if (frame.gathered?.sets.includes(name) || unknownIn(value, variables).length > 0) {
    gather(turning, { text: `Set \`${name}\` to: ${value}`, sets: [name] });
  } else {
    frame.values[name] = fillVariables(value, variables);
  }
}

function startXmlStep({ report }: Turning, frame: Frame, step: Op<"step">): void {
  const steps = programOf(frame).instructions.flatMap((other) => (other.op === "step" ? other.n : []));
  // "The user confirms" in a later step is not about an earlier step's question.
  frame.lastAnswer = null;
  const count = { number: steps.indexOf(step.n) + 1, total: steps.length };
  frame.position = {
    workflow: frame.workflow.name,
    step: step.n,
    title: step.title,
    ...count,
    ...labelOf(count, step.n, steps),
  };
  report({ type: "step", ...frame.position });
}

/** Asks for what a save needs, and says whether the run has to wait for it. */
function startSaving(turning: Turning, frame: Frame, accept: boolean): boolean {
  const { run } = turning;
  const path = documentPath(run, frame);
  const [unknown] = unsetInPath(frame, path ?? "");
  if (unknown && frame.draft) {
    const text = `The draft is to be saved as ${path}. What is ${unknown}?`;
    request(turning, { asks: "ask", text, choices: [], use: { as: "path", into: unknown } });
    return true;
  }
  if (path && !unknown && (accept || frame.draft) && isLookDue(frame)) {
    run.need = { kind: "mend", onlyNotes: true };
    return true;
  }
  const { file } = programOf(frame);
  if (accept && !frame.completed.includes(file)) frame.completed.push(file);
  if (path && !unknown && (accept || frame.draft)) {
    run.need = { kind: "save", accept };
    return true;
  }
  // With no document to hold it, a draft lives on as talk.
  remember(run, "executor", draftText(frame.draft));
  tell(turning, draftText(frame.draft));
  frame.draft = null;
  return false;
}

function finishProgram(turning: Turning, frame: Frame): void {
  const { run } = turning;
  if (frame.stage + 1 < frame.workflow.programs.length) {
    Object.assign(frame, { stage: frame.stage + 1, stepProgram: null, rounds: {} });
    goTo(frame, 0);
    return;
  }
  if (run.frames.length === 1) {
    end(turning, "completed", null);
    return;
  }
  run.frames.pop();
  const caller = topFrame(run);
  if (frame.aside) caller.draft = frame.draft;
  // What a nested workflow found out is what its caller goes on to test.
  const { outputFile: _, arguments: __, ...found } = frame.values;
  if (!frame.aside && !isInAction(caller)) setValues(caller, found);
  afterCall(caller);
}
