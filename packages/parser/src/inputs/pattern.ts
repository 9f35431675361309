import { SHARDED_LABEL, SINGLE_LABEL, WHOLE_LABEL } from "../cues/inputs.ts";
import { isMapping } from "../yaml.ts";

const STRATEGIES = ["FULL_LOAD", "SELECTIVE_LOAD", "INDEX_GUIDED"] as const;

export type LoadStrategy = (typeof STRATEGIES)[number];

/** One input that a workflow asks for. Globs are as written, variables and all. */
export type InputPattern = {
  /** Steps know its text as `{<name>_content}`. */
  name: string;
  strategy: LoadStrategy;
  /** Globs for the document as one file. */
  whole: string[];
  /** Globs for its parts, or for their index. */
  sharded: string[];
  /** Globs for the one part that a selective load wants. */
  single: string[];
  /** Where to look, at any depth, for the globs that name no folder. */
  folders: string[];
  /** The form that loads when both exist. */
  first: "whole" | "sharded";
};

type Form = "whole" | "sharded" | "single";

/** Whether stored JSON is a list of input patterns. */
export function isInputPatterns(value: unknown): value is InputPattern[] {
  const isTexts = (list: unknown): boolean => Array.isArray(list) && list.every((item) => typeof item === "string");
  const isPattern = (item: unknown): boolean =>
    isMapping(item) &&
    typeof item.name === "string" &&
    STRATEGIES.some((strategy) => strategy === item.strategy) &&
    [item.whole, item.sharded, item.single, item.folders].every(isTexts) &&
    (item.first === "whole" || item.first === "sharded");
  return Array.isArray(value) && value.every(isPattern);
}

/** An input with no globs yet. "UX Design" is named `ux_design`. */
export function blankPattern(label: string, strategy = ""): InputPattern {
  const said = strategy.toUpperCase().replace(/[ -]/g, "_");
  return {
    name: (label.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join("_"),
    strategy: STRATEGIES.find((known) => said.includes(known.split("_")[0] ?? known)) ?? "FULL_LOAD",
    whole: [],
    sharded: [],
    single: [],
    folders: [],
    first: "sharded",
  };
}

/** Files a glob under the form that its label names, or else the one that its shape suggests. */
export function addGlob(pattern: InputPattern, glob: string, label = ""): void {
  const globs = pattern[formOf(glob, label)];
  if (!globs.includes(glob)) globs.push(glob);
}

function formOf(glob: string, label: string): Form {
  if (SINGLE_LABEL.test(label)) return "single";
  if (SHARDED_LABEL.test(label)) return "sharded";
  if (WHOLE_LABEL.test(label)) return "whole";
  return /\/(?:index|\*)\.md$/i.test(glob) ? "sharded" : "whole";
}

/** Whether there is anything to look for. */
export function hasGlobs({ name, whole, sharded, single }: InputPattern): boolean {
  return name !== "" && whole.length + sharded.length + single.length > 0;
}
