import type { Problem } from "../errors.ts";
import { inputPatternsIn } from "../inputs/index.ts";
import type { Instruction, Json, Program, ProgressForm } from "../instructions.ts";
import type { Variables } from "../variables.ts";
import { compileXmlSteps } from "../xml/index.ts";
import type { EntryFile } from "./read-entry.ts";
import { pathsIn } from "./references.ts";
import { readable } from "./setup.ts";
import { compileStart } from "./start.ts";

/** The files from a workflow's entry to its instructions. Each but the last hands over to the next. */
export interface EntryChain {
  before: EntryFile[];
  last: EntryFile;
}

export interface CompiledEntry {
  /** What the entry says, after the discovery of inputs where that has no place in it. */
  programs: Program[];
  guidance: string;
  automatic: boolean;
  progress?: ProgressForm;
  problems: Problem[];
}

const DISCOVER = "inputs.discover";

/** Compiles a chain whose last file holds step links, XML steps or prose. */
export function compileEntry(chain: EntryChain, declared: Variables, hasDocument: boolean): CompiledEntry {
  const { before, last } = chain;
  const all = [...before, last];
  const automatic = all.some((part) => part.automatic);
  const scene = before.map(sceneOf).filter(Boolean);
  const main = compileBody(last, declared, automatic, hasDocument);
  const progress = progressIn(all.map((part) => part.lines.join("\n")).join("\n"));
  return {
    programs: withInputs({ file: last.file, instructions: main.program }, all),
    guidance: [...scene, main.guidance].join("\n\n").trim(),
    automatic: main.automatic,
    ...(progress && { progress }),
    problems: main.problems,
  };
}

function compileBody(
  { body, lines, file }: EntryFile,
  declared: Variables,
  automatic: boolean,
  hasDocument: boolean,
): ReturnType<typeof compileXmlSteps> {
  if (body.form === "xml") {
    const steps = compileXmlSteps(lines.join("\n"), file, { automatic });
    return { ...steps, guidance: readable(steps.guidance.split("\n")) };
  }
  if (body.form === "steps") {
    const { instructions, guidance } = compileStart(lines, body, declared);
    return { program: instructions, guidance, automatic, problems: [] };
  }
  const line = lines.findIndex((text) => text.trim() !== "") + 1 || 1;
  const text = readable(lines) || lines.join("\n").trim();
  const program: Instruction[] = [{ op: "work", text, line }];
  if (hasDocument) program.push({ op: "save", mode: "draft", line });
  const empty: Problem = {
    severity: "error",
    code: "empty-workflow",
    file,
    line,
    message: "This workflow has no instructions and names no step file.",
    remedy: "Write what is to be done, or name the first step with `nextStepFile`.",
  };
  return { program, guidance: "", automatic, problems: text ? [] : [empty] };
}

/** The goal and role in a file that hands over, or offers this one at its menu. One with no heading is a bare pointer. */
function sceneOf({ body, lines, declared }: EntryFile): string {
  if (body.form === "steps") return compileStart(lines, body, declared).guidance;
  if (body.form !== "handover" || !lines.some((line) => line.startsWith("#"))) return "";
  return readable(lines.filter((line) => !pathsIn(line, declared).includes(body.link.target)));
}

/** Only a sample shows the form: a bare mention of the list leaves it to the steps. */
function progressIn(text: string): ProgressForm | undefined {
  const [, key, item] = /\b(\w{0,30}[sS]tepsCompleted)`?: *\[ *["']?([\w.-]+)/.exec(text) ?? [];
  if (!key || !item) return undefined;
  return { key, form: /^\d/.test(item) ? "number" : item.endsWith(".md") ? "file" : "stem" };
}

function withInputs(main: Program, parts: readonly EntryFile[]): Program[] {
  const declaring = parts.map((part) => ({ part, patterns: inputPatternsIn(part.text) }));
  const { part, patterns } = declaring.find((found) => found.patterns.length > 0) ?? {};
  if (!part || !patterns) return [main];
  const given: Json = JSON.parse(JSON.stringify(patterns));
  const discovers = (instruction: Instruction): boolean => instruction.op === "action" && instruction.name === DISCOVER;
  if (!main.instructions.some(discovers)) {
    return [{ file: part.file, instructions: [{ op: "action", name: DISCOVER, with: given, line: 1 }] }, main];
  }
  const instructions = main.instructions.map((step) => (discovers(step) ? { ...step, with: given } : step));
  return [{ ...main, instructions }];
}
