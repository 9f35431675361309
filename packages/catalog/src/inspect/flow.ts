import type { Instruction } from "@stepwright/parser";

/** A way from one instruction to another. An index past the last is the program's end. */
export interface Move {
  to: number;
  /** The choice or condition that takes it. */
  label?: string;
}

/** Where control can go from an instruction. Nowhere, for one that leaves the program. */
export function movesFrom(instruction: Instruction, index: number): Move[] {
  const next = { to: index + 1 };
  switch (instruction.op) {
    case "work":
      return [next, ...(instruction.routes ?? [])];
    case "branch":
      return [{ ...next, label: instruction.condition }, { to: instruction.otherwise }];
    case "choose":
      return instruction.routes;
    case "menu":
      return instruction.choices.map(({ key, label, to }) => ({ to, label: `[${key}] ${label}` }));
    case "loop":
      return [next, { to: instruction.done }];
    case "jump":
      return [{ to: instruction.to }];
    case "enter":
    case "halt":
    case "end":
      return [];
    default:
      return [next];
  }
}

/** All that can be reached from `starts`, themselves included, nearest first. */
export function reachable<Node>(starts: Iterable<Node>, after: (node: Node) => Iterable<Node>): Set<Node> {
  const found = new Set(starts);
  for (const node of found) for (const next of after(node)) found.add(next);
  return found;
}

/** The nodes from which no path leads to a way out. */
export function trapped<Node>(
  nodes: readonly Node[],
  after: (node: Node) => readonly Node[],
  isWayOut: (node: Node) => boolean,
): Node[] {
  const before = new Map<Node, Node[]>(nodes.map((node) => [node, []]));
  for (const node of nodes) for (const next of after(node)) before.get(next)?.push(node);
  const free = reachable(nodes.filter(isWayOut), (node) => before.get(node) ?? []);
  return nodes.filter((node) => !free.has(node));
}

/** The indexes that can follow one in a program. */
export function indexesAfter(program: readonly Instruction[], index: number): number[] {
  const instruction = program[index];
  return instruction ? movesFrom(instruction, index).map(({ to }) => to) : [];
}

/**
 * Follows a program from `start` until `isStop`, and gives each place where it stopped with the last choice or
 * condition on the shortest way there.
 */
export function stopsFrom(program: readonly Instruction[], start: number, isStop: (index: number) => boolean): Move[] {
  const stops = new Map<number, Move>();
  const visited = new Map<number, string | undefined>([[start, undefined]]);
  for (const [index, label] of visited) {
    const instruction = program[index];
    for (const move of instruction ? movesFrom(instruction, index) : []) {
      // Past the end of a conditional block, its condition no longer explains anything.
      const reason = move.label ?? (instruction?.op === "branch" ? undefined : label);
      if (!isStop(move.to)) visited.set(move.to, visited.has(move.to) ? visited.get(move.to) : reason);
      else if (!stops.has(move.to)) stops.set(move.to, { to: move.to, ...(reason && { label: reason }) });
    }
  }
  return [...stops.values()];
}
