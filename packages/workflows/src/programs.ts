import { type Instruction, outlineOf } from "@stepwright/parser";

// For adapters, which rewrite a compiled step.

export type WorkInstruction = Extract<Instruction, { op: "work" }>;

export function acting<With>(name: string, given: With, line: number): Instruction {
  return { op: "action", name, with: JSON.parse(JSON.stringify(given)), line };
}

export function firstWork(program: readonly Instruction[]): WorkInstruction | undefined {
  return program.find((each) => each.op === "work");
}

/** Where a program leaves its step, halts, or turns back, if it goes straight on from `start`. */
export function endOfWay(program: readonly Instruction[], start: number): Instruction | undefined {
  const isEnd = (each: Instruction, at: number): boolean =>
    ["enter", "end", "halt", "menu", "choose"].includes(each.op) || (each.op === "jump" && each.to <= at);
  return program.find((each, at) => at >= start && isEnd(each, at));
}

/** Runs a block in the place of one instruction. The block goes at the end, so that every index stays right. */
export function inPlaceOf(
  program: readonly Instruction[],
  at: number,
  block: readonly Instruction[],
  onward = at + 1,
): Instruction[] {
  const line = program[at]?.line ?? 1;
  return [...program.with(at, { op: "jump", to: program.length, line }), ...block, { op: "jump", to: onward, line }];
}

export function sectionsTitled(text: string, title: RegExp): string {
  const { lines, headings } = outlineOf(text);
  return headings
    .flatMap((heading) => (title.test(heading.title) ? lines.slice(heading.line - 1, heading.endLine) : []))
    .join("\n");
}
