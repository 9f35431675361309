import type { Problem } from "../errors.ts";
import { listSome } from "../words.ts";
import { type Label, label } from "./assembler.ts";
import { type Block, type BlockOf, flatten } from "./blocks.ts";

/** Where the jumps of one file can land. */
export class Targets {
  readonly problems: Problem[] = [];
  readonly #file: string;
  readonly #named = { step: new Map<string, Label>(), anchor: new Map<string, Label>() };
  readonly #ids = new Map<string, Label>();
  readonly #labels = new Map<Block, Label>();

  constructor(steps: readonly Block[], file: string) {
    this.#file = file;
    for (const block of flatten(steps)) {
      if (block.kind !== "step" && block.kind !== "anchor") continue;
      const name = nameOf(block.kind === "step" ? block.n : block.id);
      if (block.kind === "step" && block.id) this.#ids.set(nameOf(block.id), this.labelOf(block));
      if (this.#named[block.kind].has(name)) {
        const message = `There is already a ${block.kind} "${name}"; jumps go to the first.`;
        this.#report("warning", "duplicate-step", block.line, message, "Give each its own name or number.");
      } else this.#named[block.kind].set(name, this.labelOf(block));
    }
  }

  labelOf(block: Block): Label {
    const found = this.#labels.get(block) ?? label();
    this.#labels.set(block, found);
    return found;
  }

  /** Where a jump leads. `onward` is the end of the step that it stands in. */
  resolve({ to, target, gentle, line }: BlockOf<"goto">, onward: Label): Label | undefined {
    const known = this.#named[to];
    const name = nameOf(target);
    const exact = known.get(name) ?? this.#ids.get(name) ?? this.#named.step.get(name.replace(/^step[-_]/, ""));
    if (exact) return exact;
    const missing = `There is no ${to} "${target}"`;
    const remedy = known.size > 0 ? `Point it at one of: ${listSome([...known.keys()], 20)}.` : `Add that ${to}.`;
    const whole = /^[\d.]+(?=[a-z]+$)/i.exec(target)?.[0] ?? "";
    const nearest = to === "step" ? known.get(whole) : undefined;
    if (nearest || gentle) {
      const instead = nearest ? `goes to step ${whole}` : "goes on after this step";
      this.#report("warning", "dangling-jump", line, `${missing}, so the run ${instead}.`, remedy);
      return nearest ?? onward;
    }
    this.#report("error", "dangling-jump", line, `${missing} to jump to.`, remedy);
    return undefined;
  }

  #report(severity: Problem["severity"], code: string, line: number, message: string, remedy: string): void {
    this.problems.push({ severity, code, file: this.#file, line, message, remedy });
  }
}

/** `04` is step 4. */
function nameOf(written: string): string {
  return written.toLowerCase().replace(/^0+(?=\d)/, "");
}

/**
 * Steps that are numbered far apart from the main run (1, 2, 3, then 20) and that an earlier step jumps to are
 * other modes of the workflow. The step before one ends the run instead of falling into it.
 */
export function sideEntrances(steps: readonly BlockOf<"step">[]): Set<Block> {
  const entrances = new Set<Block>();
  const jumpedTo = new Set<string>();
  let countsByOne = false;
  steps.forEach((step, index) => {
    const gap = Number.parseFloat(step.n) - Number.parseFloat(steps[index - 1]?.n ?? "");
    if (countsByOne && gap >= 5 && jumpedTo.has(step.n)) entrances.add(step);
    countsByOne ||= gap <= 1 && Number.parseFloat(step.n) < 10;
    for (const block of flatten(step.body)) if (block.kind === "goto") jumpedTo.add(block.target);
  });
  return entrances;
}
