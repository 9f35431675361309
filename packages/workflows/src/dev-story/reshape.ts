import { type Block, flattenBlocks, type XmlStep } from "@stepwright/parser";
import {
  ANNOUNCES_START,
  ASKS_IF_FRESH,
  FINDS_PLACE,
  KEEPS_BOOKS,
  MOVES_TO_REVIEW,
  NAMES_A_VALUE,
  NO_TASKS_REMAIN,
  ON_THE_BOOKS,
  REVIEW_IS_THERE,
  RULED_OUT,
  TASKS_REMAIN,
} from "../cues/dev-story.ts";
import { DEV_STORY } from "./names.ts";

const TASK_IN_HAND =
  "The story is {{story_file}}, quoted under Inputs. {{current_task}}\n\nTake it through all that follows. Once it is really done, tick its boxes in that file: the engine goes by them.";

/** The steps that are gone through once for each task, by their places. */
export interface TaskLoop {
  first: number;
  last: number;
}

export function taskLoopIn(steps: readonly XmlStep[]): TaskLoop | undefined {
  for (const [last, { body }] of steps.entries()) {
    const jumps = body.flatMap((block) =>
      block.kind === "if" && TASKS_REMAIN.test(block.condition) ? block.body : [],
    );
    const first = steps.findIndex(({ n }) => jumps.some((jump) => jump.kind === "goto" && jump.target === n));
    if (first >= 0 && first <= last) return { first, last };
  }
  return undefined;
}

/**
 * dev-story's steps without what code does for them, and joined so that each task is one request. `checklist` is work
 * that goes with the step which hands the story over.
 */
export function reshaped(
  steps: readonly XmlStep[],
  { first, last }: TaskLoop,
  checklist: readonly string[],
): XmlStep[] {
  const orders = (step: XmlStep): boolean =>
    flattenBlocks(step.body).some((block) => block.kind === "work" && MOVES_TO_REVIEW.test(block.text));
  const named = steps.findIndex((step, index) => index > last && orders(step));
  const handsOver = named < 0 ? last + 1 : named;
  const prepared = new Set<string>();
  const isNew = (block: Block): boolean => block.kind !== "work" || prepared.size < prepared.add(block.text).size;

  return steps.map((step, index) => {
    const { line, title } = step;
    const said = (text: string): Block => ({ kind: "context", text, line });
    const action = (name: string): Block => ({ kind: "action", name, line });
    let body = withoutCodeWork(step.body);
    if (index < first) body = body.filter(isNew);
    if (index === last) body = body.toSpliced(body.findIndex(testsTasksLeft), 0, action(DEV_STORY.count));
    if (index >= first && index <= last) body = [said(`### ${title}`), ...body];
    if (index === first) body = [said(TASK_IN_HAND), ...body];
    if (index === handsOver)
      body = [action(DEV_STORY.check), ...body, ...checklist.map(said), action(DEV_STORY.handOver)];
    return { ...step, body, ...(index > 0 && index <= last && { joins: index <= first ? "leads" : "follows" }) };
  });
}

function testsTasksLeft(block: Block): boolean {
  return block.kind === "if" && block.condition.startsWith("{{tasks_left}}");
}

function withoutCodeWork(blocks: readonly Block[]): Block[] {
  return blocks.flatMap((block): Block[] => {
    if (block.kind === "work")
      return [FINDS_PLACE, KEEPS_BOOKS, MOVES_TO_REVIEW].some((cue) => cue.test(block.text)) ? [] : [block];
    if (block.kind === "context") return ASKS_IF_FRESH.test(block.text) ? [] : [block];
    if (block.kind === "show") return ANNOUNCES_START.test(block.text) ? [] : [block];
    if (block.kind !== "if") return ["body" in block ? { ...block, body: withoutCodeWork(block.body) } : block];

    const condition = inVariables(block.condition);
    const body = withoutCodeWork(block.body);
    // With the books kept by code, a check that only reports on them has nothing to say.
    const onlyReports = ON_THE_BOOKS.test(condition) && body.every(({ kind }) => kind === "show" || kind === "set");
    if (RULED_OUT.test(condition) || onlyReports || body.length === 0) return [];
    return [{ ...block, condition, body: NAMES_A_VALUE.test(condition) ? body : leftToExecutor(body) }];
  });
}

function inVariables(condition: string): string {
  if (TASKS_REMAIN.test(condition)) return "{{tasks_left}} > 0";
  if (NO_TASKS_REMAIN.test(condition)) return "{{tasks_left}} == 0";
  const review = REVIEW_IS_THERE.exec(condition);
  return review ? `{{review_continuation}} == ${!review[1]}` : condition;
}

/** Only whoever does the work can tell that it must stop, and can say so in their answer with no further request. */
function leftToExecutor(blocks: readonly Block[]): Block[] {
  return blocks.flatMap((block, index): Block[] => {
    const { line } = block;
    const halting = (text: string): Block[] => [
      { kind: "work", text: `Answer with \`halt\`: ${text}`, sets: [], line },
    ];
    // "HALT and ask…" has been read as work that puts a question, and the wait for its reply.
    const isQuestion = (at: number): boolean =>
      blocks[at]?.kind === "ask" && blocks[at - 1]?.kind === "work" && blocks[at - 1]?.line === blocks[at]?.line;
    if (block.kind === "halt" || block.kind === "approve") return halting(`"${block.text}", and the particulars.`);
    if (block.kind === "work" && isQuestion(index + 1)) return halting(block.text.split("\n")[0] ?? "");
    return isQuestion(index) ? [] : [block];
  });
}
