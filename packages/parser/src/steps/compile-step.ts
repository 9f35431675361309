import { SETS_VARIABLE } from "../cues/document.ts";
import { STEP_NUMBER_IN_TITLE } from "../cues/links.ts";
import type { Problem } from "../errors.ts";
import { inputPatternsIn } from "../inputs/index.ts";
import type { CompiledStep, Instruction, Json, Workflow } from "../instructions.ts";
import { plainText } from "../markdown.ts";
import type { Variables } from "../variables.ts";
import { compileXmlSteps, hasXmlSteps } from "../xml/index.ts";
import { ClosingAssembler } from "./assemble.ts";
import { readClosing } from "./closing.ts";
import { isPassedOn, readDocument } from "./document.ts";
import { workIn } from "./mechanics.ts";
import { fileNameOf } from "./names.ts";
import { relocate } from "./relocate.ts";
import { readSource, type StepSource } from "./source.ts";

type Body = Pick<CompiledStep, "program" | "menu" | "links" | "problems">;

/** Frontmatter that describes the step, and declares no variable. */
const OWN_KEYS = new Set(["name", "description", "run", "with", "questions"]);

/**
 * Compiles one step file to the engine's instructions. It never throws: what is wrong is in `problems`. `stages` are
 * the workflow's, which tell its steps from the references beside them.
 */
export function compileStepFile(text: string, file: string, { stages }: Pick<Workflow, "stages"> = {}): CompiledStep {
  const source = readSource(text, file, stages);
  const { run, questions } = source.scalars;
  const opening: Instruction[] = questions
    ? [{ op: "action", name: "questions.ask", with: { file: questions }, line: source.lineOfKey("questions") }]
    : [];
  const body = run ? compileAction(source, run, opening) : compileWork(source, text, opening);
  return {
    title: titleOf(source),
    variables: variablesOf(source),
    // The body of an action step is only for people to read.
    ...readDocument(run ? { ...source, lines: [] } : source),
    ...body,
    problems: [...source.problems, ...body.problems, ...(text.trim() === "" ? [emptyStep(file)] : [])],
  };
}

function emptyStep(file: string): Problem {
  const message = "This step file is empty, so the workflow ends here.";
  return { severity: "warning", code: "empty-step", file, line: 1, message, remedy: "Write the step, or restore it." };
}

function compileAction(source: StepSource, name: string, program: Instruction[]): Body {
  const line = source.lineOfKey("run");
  const { links, onward } = readClosing({ ...source, lines: [] });
  const [next] = onward;
  // YAML that is read with the failsafe schema holds only text, lists and mappings.
  const settings = source.data.with as Json | undefined;
  program.push({ op: "action", name, ...(settings ? { with: settings } : {}), line });
  program.push(next ? { op: "enter", ...next } : { op: "end", line });
  return { program, menu: [], links, problems: [] };
}

function compileWork(source: StepSource, text: string, program: Instruction[]): Body {
  const line = source.lines.find((candidate) => candidate.text.trim() !== "")?.number ?? 1;
  const patterns = inputPatternsIn(text);
  if (patterns.length > 0) {
    program.unshift({ op: "action", name: "inputs.discover", with: JSON.parse(JSON.stringify(patterns)), line });
  }
  const xml = hasXmlSteps(text) ? compileXmlSteps(text, source.file, { automatic: false }) : undefined;
  // XML steps have checkpoints of their own, and `[c] Continue` within one is no closing menu.
  const closing = readClosing(source, { menus: !xml });
  const sets = setsOf(source);
  const work: Instruction = {
    op: "work",
    text: xml ? xml.guidance : workIn(source.lines, closing),
    ...(sets.length > 0 && { sets }),
    line,
  };
  if (work.text.trim() !== "") program.push(work);
  if (xml) for (const instruction of relocate(xml.program, program.length)) program.push(instruction);

  const assembler = new ClosingAssembler(program, closing, source.file);
  const routes = assembler.assemble(source.lines.at(-1)?.number ?? line);
  if (routes.length > 0 && !xml) work.routes = routes.map(({ key, label, to }) => ({ key, label, to }));
  const [menu] = closing.menus;
  return {
    program,
    menu: menu?.keyed ? menu.options.map(({ key }) => key) : [],
    links: closing.links,
    problems: [...(xml?.problems ?? []), ...assembler.problems],
  };
}

function titleOf({ title, file }: StepSource): string {
  const named = plainText(title ?? "").replace(STEP_NUMBER_IN_TITLE, "");
  return named || fileNameOf(file).replace(/\.md$/, "");
}

/** An empty declaration is a promise to set the variable, and must not wipe a value that the run has. */
function variablesOf({ scalars }: StepSource): Variables {
  const isVariable = (key: string): boolean => !OWN_KEYS.has(key) && !isPassedOn(key, scalars);
  return Object.fromEntries(Object.entries(scalars).filter(([key, value]) => value !== "" && isVariable(key)));
}

function setsOf({ scalars, lines }: StepSource): string[] {
  const declared = Object.keys(scalars).filter((key) => scalars[key] === "" && !OWN_KEYS.has(key));
  const told = lines
    .filter(({ literal, verdict }) => !literal && !verdict)
    .flatMap(({ text }) => Array.from(text.matchAll(SETS_VARIABLE), (match) => match[1] ?? match[2] ?? ""));
  return [...new Set([...declared, ...told])].filter(
    (name) => !/^(?:lastStep|stepsCompleted|inputDocuments|outputFile)$/.test(name),
  );
}
