import { WHOLE_FIRST } from "../cues/inputs.ts";
import { outlineOf } from "../markdown.ts";
import { tablePatterns, yamlPatterns } from "./declared.ts";
import { hasGlobs, type InputPattern } from "./pattern.ts";
import { prosePatterns } from "./prose.ts";

/** The inputs that a workflow or step file declares: in YAML, in an Input Files table, or in lists of globs. */
export function inputPatternsIn(text: string): InputPattern[] {
  if (!/input_file_patterns|\||\*\S{0,200}\.md/i.test(text)) return [];
  const outline = outlineOf(text);
  const declared = [...yamlPatterns(outline.lines), ...tablePatterns(outline)].filter(hasGlobs);
  // Beside a declaration, lists only explain it.
  const patterns = declared.length > 0 ? declared : prosePatterns(outline).filter(hasGlobs);
  const byName = new Map<string, InputPattern>();
  for (const pattern of patterns) if (!byName.has(pattern.name)) byName.set(pattern.name, pattern);
  const wholeFirst = byName.size > 0 && WHOLE_FIRST.test(text);
  return Array.from(byName.values(), (pattern) => (wholeFirst ? { ...pattern, first: "whole" } : pattern));
}
