import type { ProgressForm } from "./instructions.ts";

/** The form in which a document lists this finished step: `2b`, `step-02b-vision` or `step-02b-vision.md`. */
export function progressFormOf(mark: string): ProgressForm["form"] {
  if (/^\d+[a-z]?$/i.test(mark)) return "number";
  return /\.md$/i.test(mark) ? "file" : "stem";
}
