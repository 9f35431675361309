import { type ActionContext, type Assignment, paragraphs, section } from "@stepwright/engine";
import type { OpenedRune } from "./open.ts";
import { type Ending, endingOf } from "./record.ts";
import type { StepAgent } from "./runefile.ts";
import { fill, objectionTo, type Values } from "./template.ts";
import type { Step } from "./workflow.ts";

const HOW_TO_REPLY =
  "Your whole reply is this step's output, and later steps take it word for word, so give nothing else. Nobody can answer a question.";

/** How far a run's steps have come. All of it is in the run's memos. */
export class Progress {
  private readonly outputs = new Map<string, string>();
  private readonly ended = new Set<string>();
  private readonly values: Values;

  constructor(
    private readonly run: ActionContext,
    readonly workflow: OpenedRune,
    input: string,
  ) {
    this.values = { input, outputs: this.outputs };
    for (const { id } of workflow.steps) {
      const ending = run.recall(endingOf(id));
      if (ending) this.note(id, ending);
    }
  }

  /** The steps that can start, in order. Those that turn out to be skipped are recorded on the way. */
  ready(): Step[] {
    return this.workflow.steps.filter((step) => {
      const { id, needs, condition } = step;
      if (this.ended.has(id) || !needs.every((need) => this.ended.has(need))) return false;
      const lacking = needs.find((need) => !this.outputs.has(need));
      const skipped = lacking ? `it depends on ${lacking}` : condition && objectionTo(condition, this.values);
      if (skipped) this.end(id, { skipped });
      return !skipped;
    });
  }

  end(id: string, ending: Ending): void {
    this.run.remember(endingOf(id), ending);
    this.note(id, ending);
    this.run.tell("output" in ending ? `Step ${id} is done.` : `Step ${id} is skipped: ${ending.skipped}.`);
  }

  agentOf({ agent }: Step): StepAgent {
    const found = this.workflow.agents.get(agent);
    if (!found) throw new Error(`The agent ${agent} was not opened.`);
    return found;
  }

  assignmentFor(step: Step): Assignment {
    const { instructions, access } = this.agentOf(step);
    const task = section(`Your task: step ${step.id}`, fill(step.template, this.values));
    return { kind: "work", for: "executor", access, text: paragraphs(instructions.trim(), HOW_TO_REPLY, task) };
  }

  /** With no `output_step`, that of the last step which was not skipped. */
  output(): string {
    const { output, steps } = this.workflow;
    const last = steps.findLast(({ id }) => this.outputs.has(id));
    return output === undefined ? (this.outputs.get(last?.id ?? "") ?? "") : fill(output, this.values);
  }

  private note(id: string, ending: Ending): void {
    this.ended.add(id);
    if ("output" in ending) this.outputs.set(id, ending.output);
  }
}
