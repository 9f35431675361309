import type { Variables } from "../variables.ts";
import { conditional, joinParagraphs } from "./render.ts";

/** What the elements of a step mean, still nested as they were written. */
export type Block = { line: number } & (
  | { kind: "work"; text: string; sets: string[] }
  /** A rule or a note: it goes along with work, and is worth no request of its own. */
  | { kind: "context"; text: string }
  | { kind: "show"; text: string }
  | { kind: "set"; name: string; value: string }
  | { kind: "ask"; text: string; into?: string }
  | { kind: "checkpoint"; text: string; sections: string[]; file?: string }
  | { kind: "halt"; text: string }
  | { kind: "approve"; text: string }
  | { kind: "end" }
  /** A `gentle` jump says "continue to", so it can still be followed when its step is missing. */
  | { kind: "goto"; to: "step" | "anchor"; target: string; gentle?: boolean }
  | { kind: "anchor"; id: string }
  | { kind: "call"; target: string; inputs?: Variables }
  | { kind: "discover" }
  /** A registered action, which runs once the work before it is done. */
  | { kind: "action"; name: string }
  | { kind: "if"; condition: string; body: Block[] }
  | { kind: "else"; body: Block[] }
  | { kind: "loop"; over: string; as?: string; times?: number; body: Block[] }
  | {
      kind: "step";
      n: string;
      id?: string;
      title: string;
      condition?: string;
      optional: boolean;
      joins?: "leads" | "follows";
      body: Block[];
    }
);

export type BlockOf<Kind extends Block["kind"]> = Extract<Block, { kind: Kind }>;

export type XmlStep = BlockOf<"step">;

/** The blocks and everything inside them, in the order written. */
export function flatten(blocks: readonly Block[]): Block[] {
  return blocks.flatMap((block) => ("body" in block ? [block, ...flatten(block.body)] : [block]));
}

/** Does control never come out at the end? */
export function leaves(blocks: readonly Block[]): boolean {
  return blocks.some(({ kind }) => kind === "halt" || kind === "goto" || kind === "end");
}

/** Blocks as text for an executor to follow by itself. Undefined if one of them needs the engine. */
export function describe(blocks: readonly Block[]): string | undefined {
  const parts = blocks.map(describeBlock);
  return parts.every((part) => part !== undefined) ? joinParagraphs(parts) : undefined;
}

function describeBlock(block: Block): string | undefined {
  switch (block.kind) {
    case "work":
    case "context":
    case "checkpoint":
      return block.text;
    case "show":
      return `Tell the user:${block.text.includes("\n") ? "\n\n" : " "}${block.text}`;
    case "set":
      return `Set \`${block.name}\` to "${block.value}".`;
    case "if":
    case "else": {
      const body = describe(block.body);
      return body === undefined ? undefined : conditional(block.kind === "if" ? block.condition : "else", body);
    }
    default:
      return undefined;
  }
}
