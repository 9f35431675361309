/** A command that can be run now. */
export interface Suggestion {
  /** As it is typed in a shell, in the folder that the project was opened at. */
  command: string;
  /** The same as words, without `bmad`. */
  args: string[];
  why: string;
}

/** One line of the checklist from an idea to shipped stories. */
export interface Stage {
  name: string;
  /** `skipped`: a later stage was reached without it. `optional`: it is still to come, and may be left out. */
  state: "done" | "current" | "ahead" | "optional" | "skipped";
  /** The document or count that shows it. */
  detail: string;
}

/** A branch of `ship` that is not merged, so that the plans do not count its stories as done yet. */
export interface UnmergedBranch {
  branch: string;
  /** The stories' keys. */
  stories: string[];
  /** What merges it, as it is typed in the folder that the project was opened at. */
  command: string;
}

/** Where a project stands, and what to run now. */
export interface Advice {
  project: string;
  phase: "setup" | "planning" | "solutioning" | "implementation" | "done";
  stages: Stage[];
  /** The best first. There is always one. */
  suggestions: Suggestion[];
  /** What only the person can do, such as a commit that `ship` waits for. */
  notes: string[];
  unmerged: UnmergedBranch[];
  warnings: string[];
}
