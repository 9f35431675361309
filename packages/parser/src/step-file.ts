import { posix } from "node:path";
import { InputError } from "./errors.ts";
import { parseFrontmatter } from "./frontmatter.ts";
import type { CompiledStep, Instruction } from "./instructions.ts";
import { outlineOf, plainText, splitLines } from "./markdown.ts";
import { scalarsOf } from "./yaml.ts";

export interface EntryFile {
  name: string;
  description: string;
  first: { target: string; line: number };
}

/** Reads a `workflow.md`: its name, and the link to its first step. */
export function parseEntryFile(text: string, file: string): EntryFile {
  const { name, description = "", nextStepFile } = scalarsOf(parseFrontmatter(text, file).data);
  if (!nextStepFile) {
    throw new InputError("no-first-step", "This workflow names no first step; add `nextStepFile` to its frontmatter.", {
      file,
    });
  }
  return {
    name: name ?? posix.basename(posix.dirname(file)),
    description,
    first: { target: nextStepFile, line: lineOfKey(text, "nextStepFile") },
  };
}

/** Compiles a step file. One that names an action runs it, and its body is for people to read. */
export function compileStepFile(text: string, file: string): CompiledStep {
  const { data, body } = parseFrontmatter(text, file);
  const { run, nextStepFile } = scalarsOf(data);
  const program: Instruction[] = [
    run ? { op: "action", name: run, line: lineOfKey(text, "run") } : { op: "work", text: body.trim() },
  ];
  if (nextStepFile) program.push({ op: "enter", target: nextStepFile, line: lineOfKey(text, "nextStepFile") });
  const heading = outlineOf(body).headings[0]?.title ?? posix.basename(file, ".md");
  return { title: plainText(heading).replace(/^Step \w+: */i, ""), program };
}

function lineOfKey(text: string, key: string): number {
  return splitLines(text).findIndex((line) => line.startsWith(`${key}:`)) + 1;
}
