/** What a step compiles to. The engine knows these, and nothing of how a workflow was written. */
export type Instruction =
  /** Run the named action. */
  | { op: "action"; name: string; line: number }
  /** Have the executor do what the text says. */
  | { op: "work"; text: string }
  /** Leave for another step file. `target` is the link as written. */
  | { op: "enter"; target: string; line: number };

/** A compiled step. The workflow ends when its program runs out without entering another. */
export interface CompiledStep {
  title: string;
  program: Instruction[];
}
