import { ELICITATION, type Instruction, PARTY_MODE } from "../instructions.ts";

/** A place in the program, which may be used before it is reached. */
export interface Label {
  at: number;
}

export function label(): Label {
  return { at: -1 };
}

/** Collects instructions. Those that point at labels are made last, when every label has its place. */
export class Assembler {
  readonly #pending: (Instruction | (() => Instruction))[] = [];

  add(instruction: Instruction | (() => Instruction)): void {
    this.#pending.push(instruction);
  }

  /** Puts a label at the next instruction. */
  place(target: Label = label()): Label {
    target.at = this.#pending.length;
    return target;
  }

  jump(to: Label, line: number): void {
    this.add(() => ({ op: "jump", to: to.at, line }));
  }

  finish(): Instruction[] {
    return this.#pending.map((instruction) => (typeof instruction === "function" ? instruction() : instruction));
  }
}

/** A choice that does something and comes back to its menu, or goes to a label, or else goes on after the menu. */
interface Option {
  key: string;
  label: string;
  onward?: boolean;
  detour?: Instruction[];
  before?: Instruction;
  to?: Label;
}

function addMenu(code: Assembler, text: string, options: readonly Option[], line: number): void {
  const [menu, after] = [code.place(), label()];
  const entries = options.map((option) => ({
    option,
    entry: option.to ?? (option.detour || option.before ? label() : after),
  }));
  code.add(() => ({
    op: "menu",
    text,
    choices: entries.map(({ option: { key, label, onward }, entry }) => ({
      key,
      label,
      to: entry.at,
      ...(onward && { onward }),
    })),
    line,
  }));
  for (const { option, entry } of entries) {
    const instructions = option.detour ?? (option.before && [option.before]);
    if (!instructions) continue;
    code.place(entry);
    for (const instruction of instructions) code.add(instruction);
    code.jump(option.detour ? menu : after, line);
  }
  code.place(after);
}

/** The menu after a section has been drafted. */
export function addCheckpointMenu(code: Assembler, sections: readonly string[], line: number): void {
  const aside = (target: string): Instruction[] => [{ op: "call", target, aside: true, line }];
  const options = [
    { key: "A", label: "Advanced Elicitation", detour: aside(ELICITATION) },
    { key: "C", label: "Continue", onward: true },
    { key: "P", label: "Party Mode", detour: aside(PARTY_MODE) },
    { key: "Y", label: "YOLO the rest of this document", before: { op: "yolo", line } as const },
  ];
  addMenu(code, `The draft${sections.length > 0 ? ` of ${sections.join(", ")}` : ""} is ready.`, options, line);
}

/** The menu that ends a step in which the person had no other say. */
export function addClosingMenu(code: Assembler, title: string, line: number): void {
  const edit: Instruction[] = [
    { op: "ask", text: "What should change?", line },
    { op: "work", text: `Revise the result of "${title}" as the user has just asked.`, revises: true, line },
  ];
  const options: Option[] = [
    { key: "Y", label: "Yes, go on", onward: true },
    { key: "N", label: "No, pause here", detour: [{ op: "pause", line }] },
    { key: "E", label: "Edit this step's result", detour: edit },
  ];
  addMenu(code, "Go on to the next step?", options, line);
}

export function addOptionalMenu(code: Assembler, title: string, skip: Label, line: number): void {
  const options = [
    { key: "Y", label: "Yes, include it", onward: true },
    { key: "N", label: "No, skip it", to: skip },
  ];
  addMenu(code, `"${title}" is optional. Include it?`, options, line);
}
