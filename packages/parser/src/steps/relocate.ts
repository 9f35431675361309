import type { Choice, Instruction } from "../instructions.ts";

/** A program moved to index `start` of a longer one. Where it would end, it goes on with what follows it. */
export function relocate(program: readonly Instruction[], start: number): Instruction[] {
  const moved = <T extends Choice>(choices: readonly T[]): T[] =>
    choices.map((choice) => ({ ...choice, to: choice.to + start }));

  return program.map((instruction): Instruction => {
    switch (instruction.op) {
      case "work":
        return instruction.routes ? { ...instruction, routes: moved(instruction.routes) } : instruction;
      case "choose":
        return { ...instruction, routes: moved(instruction.routes) };
      case "menu":
        return { ...instruction, choices: moved(instruction.choices) };
      case "jump":
        return { ...instruction, to: instruction.to + start };
      case "loop":
        return { ...instruction, done: instruction.done + start };
      case "branch": {
        const { asWork, otherwise } = instruction;
        const routes = asWork?.routes && { routes: moved(asWork.routes) };
        const whole = asWork && { asWork: { ...asWork, ...routes, after: asWork.after + start } };
        return { ...instruction, ...whole, otherwise: otherwise + start };
      }
      case "end":
        return { op: "jump", to: start + program.length, line: instruction.line };
      default:
        return instruction;
    }
  });
}
