import { parseFrontmatter } from "../frontmatter.ts";
import type { CompiledStep, Instruction, Json } from "../instructions.ts";
import { outlineOf } from "../markdown.ts";
import { fillVariables } from "../variables.ts";
import { scalarsOf } from "../yaml.ts";

/** Compiles one step file to the engine's instructions. */
export function compileStepFile(text: string, file: string): CompiledStep {
  const { data, body, bodyLine: line } = parseFrontmatter(text, file);
  const { run, questions, with: _, ...variables } = scalarsOf(data);
  const { nextStepFile: target, outputFile: output } = variables;
  const program: Instruction[] = [];
  if (questions) program.push({ op: "action", name: "questions.ask", with: { file: questions }, line });
  if (run) program.push({ op: "action", name: run, ...(data.with ? { with: data.with as Json } : {}), line });
  else {
    const work = fillVariables(body.trim(), target ? { nextStepFile: target } : {});
    program.push({ op: "work", text: work, line }, { op: "save", mode: "accept", line });
  }
  program.push(target ? { op: "enter", target, line } : { op: "end", line });
  const title = outlineOf(text).headings[0]?.title.replace(/^Step [\w.-]+: */i, "") ?? file;
  const links = target ? [{ target, line }] : [];
  return { title, program, variables, ...(output && { output }), menu: [], links, problems: [] };
}
