import { BARE_FILE_TEST } from "../cues/elements.ts";
import { type Block, type BlockOf, flatten } from "./blocks.ts";
import { withListsApart } from "./lists.ts";
import { joinParagraphs } from "./render.ts";
import { withSectionsInWords } from "./sections.ts";

/** Improves a step's blocks with what only their neighbours can tell. */
export function tidy(step: BlockOf<"step">): BlockOf<"step"> {
  const paths = new Map<string, Set<string>>();
  for (const block of flatten(step.body)) {
    const words = block.kind === "work" ? block.text.split(/[\s`"']+/) : [];
    for (const path of words.filter((word) => /^\{[\w{}-]+\}\//.test(word))) {
      const name = path.slice(path.lastIndexOf("/") + 1);
      paths.set(name, (paths.get(name) ?? new Set()).add(path));
    }
  }

  /** "index.md exists" can be settled once the step has said where that file is. */
  function located(condition: string): string {
    const [, name = "", test] = BARE_FILE_TEST.exec(condition) ?? [];
    const [path, ...others] = paths.get(name) ?? [];
    return test && path && others.length === 0 ? `${path}${test}` : condition;
  }

  function visit(blocks: readonly Block[], reason: string, outer: ReadonlyMap<string, string>): Block[] {
    const assigned = new Map(outer);
    return withContextMoved(blocks.flatMap(withSectionsInWords)).map((block) => {
      if (block.kind === "set") assigned.set(block.name, `{{${block.name}}}`);
      if (block.kind === "context" || block.kind === "work") return { ...block, text: withListsApart(block.text) };
      if (block.kind === "if") {
        return {
          ...block,
          condition: located(block.condition),
          body: visit(block.body, `Stopped: ${block.condition}.`, assigned),
        };
      }
      if ("body" in block) return { ...block, body: visit(block.body, reason, assigned) };
      if (block.kind === "halt") return { ...block, text: block.text || reason };
      // What is set just before another file is followed is meant for that file.
      if (block.kind !== "call" || block.inputs || assigned.size === 0) return block;
      return { ...block, inputs: Object.fromEntries(assigned) };
    });
  }

  return { ...step, body: visit(step.body, `Stopped at step ${step.n}: ${step.title}.`, new Map()) };
}

/** Moves rules and notes past what code does alone, to the work that they are about. */
function withContextMoved(blocks: readonly Block[]): Block[] {
  const moved: Block[] = [];
  let held: BlockOf<"context">[] = [];
  for (const block of blocks) {
    if (block.kind === "context") held.push(block);
    else if (block.kind === "discover" || block.kind === "set") moved.push(block);
    else {
      moved.push(...merged(held), block);
      held = [];
    }
  }
  return withClosingRules(moved, merged(held));
}

/** Rules that end a step govern its last work, which the checks between them would otherwise send off without them. */
function withClosingRules(blocks: readonly Block[], rules: readonly Block[]): Block[] {
  const isCheck = (block: Block): boolean =>
    (block.kind === "if" || block.kind === "else") &&
    flatten([block]).every(({ kind }) => kind !== "ask" && kind !== "checkpoint" && kind !== "step");
  const last = blocks.findLastIndex((block) => !isCheck(block));
  return blocks.toSpliced(blocks[last]?.kind === "work" ? last + 1 : blocks.length, 0, ...rules);
}

function merged(context: readonly BlockOf<"context">[]): Block[] {
  return context[0] ? [{ ...context[0], text: joinParagraphs(context.map(({ text }) => text)) }] : [];
}

/** A step that only loads inputs hands its notes to the next step, which saves a request. */
export function withNotesHandedOn(steps: readonly BlockOf<"step">[]): BlockOf<"step">[] {
  let notes: Block[] = [];
  return steps.map((step, index) => {
    const body = [...notes, ...step.body];
    const next = steps[index + 1];
    const onlyLoads =
      body.some(({ kind }) => kind === "discover") &&
      body.every(({ kind }) => kind === "discover" || kind === "context");
    const handsOn = onlyLoads && notes.length === 0 && next && !next.condition && !next.optional && !step.condition;
    notes = handsOn ? body.filter(({ kind }) => kind === "context") : [];
    return { ...step, body: handsOn ? body.filter(({ kind }) => kind !== "context") : body };
  });
}
