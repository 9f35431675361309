import { canSettle } from "../conditions/settle.ts";
import type { Problem } from "../errors.ts";
import type { Instruction, Work } from "../instructions.ts";
import { Assembler, addCheckpointMenu, addClosingMenu, addOptionalMenu, type Label, label } from "./assembler.ts";
import { type Block, type BlockOf, describe, flatten, leaves } from "./blocks.ts";
import { sideEntrances, Targets } from "./targets.ts";

type Step = BlockOf<"step">;
type Check = BlockOf<"if">;

/** The most checks that one request covers. */
const LONGEST_ROW = 12;

/** Lays steps out as one flat program. */
export function emitProgram(
  steps: readonly Step[],
  file: string,
  automatic: boolean,
): { program: Instruction[]; problems: Problem[] } {
  const emitter = new Emitter(new Targets(steps, file), automatic);
  const entrances = sideEntrances(steps);
  steps.forEach((step, index) => {
    const next = steps[index + 1];
    if (entrances.has(step)) emitter.code.add({ op: "end", line: step.line });
    emitter.step(step, next && !entrances.has(next) ? next : undefined);
  });
  return { program: emitter.code.finish(), problems: emitter.targets.problems };
}

class Emitter {
  readonly code = new Assembler();
  readonly targets: Targets;
  readonly #automatic: boolean;
  #stepEnd = label();
  /** The step that follows the one being laid out. */
  #following: Step | undefined;
  /** The file that this step's sections have gone to so far. */
  #document: string | undefined;

  constructor(targets: Targets, automatic: boolean) {
    this.targets = targets;
    this.#automatic = automatic;
  }

  step(step: Step, next: Step | undefined): void {
    const following = next?.n;
    const { n, title, condition, joins, line } = step;
    const outer = { end: this.#stepEnd, following: this.#following };
    const [closing, end] = [label(), label()];
    const last = step.body.at(-1);
    // "Continue to step 3" at the end of step 2 is the ordinary way on, with the ordinary confirmation.
    const body = last?.kind === "goto" && last.target === following ? step.body.slice(0, -1) : step.body;
    [this.#stepEnd, this.#following, this.#document] = [end, next, undefined];

    this.code.place(this.targets.labelOf(step));
    this.code.add({ op: "step", n, title, ...(joins && { joins }), line });
    if (condition)
      this.#branch(condition, line, end, step.optional ? [] : [{ kind: "if", condition, body, line }], closing);
    if (step.optional) addOptionalMenu(this.code, title, end, line);
    this.#blocks(body);
    this.code.place(closing);
    if (!this.#automatic && following !== undefined && needsConfirming(body)) addClosingMenu(this.code, title, line);
    this.code.add({ op: "save", mode: next?.joins ? "lazy" : "draft", line });
    this.code.place(end);
    [this.#stepEnd, this.#following] = [outer.end, outer.following];
  }

  #blocks(blocks: readonly Block[]): void {
    let checks: Check[] = [];
    for (const [index, block] of blocks.entries()) {
      if (block.kind === "if") checks.push(block);
      else if (block.kind === "else") this.#checksWithElse(checks, block);
      else {
        this.#checks(checks);
        const next = blocks[index + 1];
        if (block.kind === "step") this.step(block, next?.kind === "step" ? next : this.#following);
        else this.#block(block);
      }
      if (block.kind !== "if") checks = [];
    }
    this.#checks(checks);
  }

  #block(block: Exclude<Block, { kind: "if" | "else" | "step" }>): void {
    if (leaves([block]) || block.kind === "action") this.code.add({ op: "save", mode: "draft", line: block.line });
    if (block.kind === "anchor") this.code.place(this.targets.labelOf(block));
    else if (block.kind === "goto") this.#goto(block);
    else if (block.kind === "checkpoint") this.#checkpoint(block);
    else if (block.kind === "loop") this.#loop(block);
    else this.code.add(instructionFor(block));
  }

  #goto(block: BlockOf<"goto">): void {
    const { to, target, line } = block;
    const landing = this.targets.resolve(block, this.#stepEnd);
    if (landing) this.code.jump(landing, line);
    else this.code.add({ op: "halt", text: `There is no ${to} "${target}" to jump to; correct this jump.`, line });
  }

  #checkpoint({ text, sections, file, line }: BlockOf<"checkpoint">): void {
    if (file) this.code.add({ op: "document", path: file, line });
    this.#document = file ?? this.#document;
    this.code.add({ op: "work", text, ...(sections.length > 0 && { sections }), line });
    if (!this.#automatic) addCheckpointMenu(this.code, sections, line);
    this.code.add({ op: "save", mode: "lazy", line });
  }

  #loop({ kind: _, body, ...loop }: BlockOf<"loop">): void {
    const [head, done] = [this.code.place(), label()];
    this.code.add(() => ({ op: "loop", ...loop, done: done.at }));
    this.#blocks(body);
    this.code.add({ op: "save", mode: "draft", line: loop.line });
    this.code.jump(head, loop.line);
    this.code.place(done);
  }

  /** Of several ways out in a row at most one is taken, so one decision covers those that need judgement. */
  #checks(checks: readonly Check[]): void {
    for (let start = 0; start < checks.length; ) {
      const row = checks.slice(start, start + LONGEST_ROW);
      const other = row.findIndex(({ condition, body }) => !leaves(body) || canSettle(condition));
      const exits = other < 0 ? row : row.slice(0, other);
      if (exits.length > 1) this.#oneOf(exits);
      else if (row[0]) this.#check(row[0]);
      start += Math.max(1, exits.length);
    }
  }

  #check(check: Check, entry = label()): void {
    const after = label();
    this.#branch(check.condition, check.line, after, [check], after);
    this.code.place(entry);
    this.#blocks(check.body);
    this.code.place(after);
  }

  #oneOf(checks: readonly Check[]): void {
    const none = label();
    const exits = checks.map((check) => ({ check, entry: label() }));
    this.code.add(() => ({
      op: "choose",
      question: "Does any of these hold? If several do, take the first.",
      routes: [
        { key: "none", label: "None of these", to: none.at },
        ...exits.map(({ check, entry }, index) => ({ key: `${index + 1}`, label: check.condition, to: entry.at })),
      ],
      line: checks[0]?.line ?? 1,
    }));
    for (const { check, entry } of exits) {
      this.code.place(entry);
      this.#blocks(check.body);
    }
    this.code.place(none);
  }

  /**
   * Several of the checks may hold, so they are tested on two tracks. The first lasts while none has held, and ends
   * in the else. The second holds their bodies, and passes the else by.
   */
  #checksWithElse(checks: readonly Check[], otherwise: BlockOf<"else">): void {
    const end = label();
    const tracked = checks.map((check) => ({ check, entry: label() }));
    tracked.forEach(({ check, entry }, index) => {
      const next = label();
      const rest = checks.length - index > LONGEST_ROW ? [] : [...checks.slice(index), otherwise];
      this.#branch(check.condition, check.line, next, rest, end);
      this.code.jump(entry, check.line);
      this.code.place(next);
    });
    this.#blocks(otherwise.body);
    this.code.jump(end, otherwise.line);
    tracked.forEach(({ check, entry }, index) => {
      if (index === 0) {
        this.code.place(entry);
        this.#blocks(check.body);
      } else this.#check(check, entry);
    });
    this.code.place(end);
  }

  /** `whole` is what an executor would be handed in place of a decision, and `after` is where that ends. */
  #branch(condition: string, line: number, otherwise: Label, whole: readonly Block[], after: Label): void {
    const work = this.#asWork(whole);
    this.code.add(() => ({
      op: "branch",
      condition,
      otherwise: otherwise.at,
      ...(work && { asWork: { ...work, after: after.at } }),
      line,
    }));
  }

  #asWork(blocks: readonly Block[]): (Work & { when: "always" | "unattended" }) | undefined {
    const text = describe(blocks);
    const inside = flatten(blocks);
    const checkpoints = inside.filter((block) => block.kind === "checkpoint");
    // Only the engine can turn to another file.
    if (!text || checkpoints.some(({ file }) => file && file !== this.#document)) return undefined;
    const sets = [
      ...new Set(inside.flatMap((block) => (block.kind === "set" ? block.name : "sets" in block ? block.sets : []))),
    ];
    const sections = checkpoints.flatMap((checkpoint) => checkpoint.sections);
    return {
      when: checkpoints.length > 0 ? "unattended" : "always",
      text,
      ...(sets.length > 0 && { sets }),
      ...(sections.length > 0 && { sections }),
    };
  }
}

/** The blocks that are one instruction each. */
function instructionFor(
  block: Exclude<Block, { body: Block[] } | BlockOf<"anchor" | "goto" | "checkpoint">>,
): Instruction {
  const { line } = block;
  switch (block.kind) {
    case "work":
      return { op: "work", text: block.text, ...(block.sets.length > 0 && { sets: block.sets }), line };
    case "context":
      return { op: "work", text: block.text, line };
    case "show":
    case "halt":
    case "approve":
      return { op: block.kind, text: block.text, line };
    case "set":
      return { op: "set", name: block.name, value: block.value, line };
    case "ask":
      return { op: "ask", text: block.text, ...(block.into && { into: block.into }), line };
    case "call":
      return { op: "call", target: block.target, ...(block.inputs && { inputs: block.inputs }), line };
    case "discover":
      return { op: "action", name: "inputs.discover", line };
    case "action":
      return { op: "action", name: block.name, line };
    case "end":
      return { op: "end", line };
  }
}

/** Did the step do something, with no say for the person? Inner steps ask for themselves. */
function needsConfirming(body: readonly Block[]): boolean {
  const kinds = new Set(flatten(body).map(({ kind }) => kind));
  if (leaves(body) || kinds.has("ask") || kinds.has("checkpoint") || kinds.has("step")) return false;
  return kinds.has("work") || kinds.has("show") || kinds.has("call");
}
