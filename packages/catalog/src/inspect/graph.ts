import { posix } from "node:path";
import type { ProjectFiles } from "@stepwright/files";
import { isResumeStep, naturalOrder, type Workflow } from "@stepwright/parser";
import { explore, filesAfter, type Part, type StepPart } from "./explore.ts";
import { stopsFrom } from "./flow.ts";
import { warningOfUnreached } from "./unreached.ts";

export interface GraphEdge {
  to: string;
  /** The choice or condition that takes it. */
  label?: string;
}

export interface GraphStep {
  /** The step file, relative to the workflow's folder, or the `n` of an XML step. */
  file: string;
  title: string;
  /** The keys of its own closing menu. */
  menu: string[];
  /** Every step that can follow. */
  next: string[];
  edges: GraphEdge[];
  /** The targets of its links that lead nowhere. */
  missing?: string[];
  /** No link leads to it. */
  unlinked?: true;
}

export interface WorkflowGraph {
  workflow: string;
  first: string | null;
  /** Every step at which a run can start: one for each mode. */
  firsts: string[];
  steps: GraphStep[];
  /** Says so when the workflow has step files that no run reaches. */
  warnings?: string[];
}

type Namer = (file: string) => string;

/** The steps, menus and edges of a workflow. One that has no steps is a single one: its entry. */
export async function graphOf(files: ProjectFiles, workflow: Workflow): Promise<WorkflowGraph> {
  const explored = await explore(files, workflow);
  const { steps, strays, branches } = explored;
  const entries = explored.entries.filter(({ file }) => workflow.programs.some((own) => own.file === file));
  const name: Namer = (file) =>
    posix.relative(posix.resolve(files.root, workflow.folder), posix.resolve(files.root, file));

  const withSteps = entries.filter(({ program }) => program.some(({ op }) => op === "step"));
  const xml = withSteps.flatMap((part, index) => xmlSteps(part, index === 0 ? "" : `${name(part.file)}#`, name));
  const linked = steps.map((part) => fileStep(part, name));
  const unlinked = strays.map((part): GraphStep => ({ ...fileStep(part, name), unlinked: true }));
  const whole = branches
    .filter(({ entry }) => explored.firsts.includes(entry))
    .map((branch) => entryStep(branch, name));
  const all = [...xml, ...whole, ...[...linked, ...unlinked].sort(byFile)];
  const entered = [...new Set(explored.firsts)].map(name);
  // A mode that only resumes is a way in, but never the usual one.
  const firsts = xml[0] ? [xml[0].file] : entered.sort((a, b) => Number(isResumeStep(a)) - Number(isResumeStep(b)));
  if (firsts.length === 0) {
    const missing = entries.flatMap(({ links }) => links.map(({ target }) => target));
    const only = entryStep(workflow, name);
    all.unshift({ ...only, ...(missing.length > 0 && { missing }) });
    firsts.push(only.file);
  }
  const warning = await warningOfUnreached(files, workflow, explored);
  return {
    workflow: workflow.name,
    first: firsts[0] ?? null,
    firsts,
    steps: all,
    ...(warning && { warnings: [warning] }),
  };
}

/** A workflow with no step files, as one step. */
function entryStep(workflow: Workflow, name: Namer): GraphStep {
  return { file: name(workflow.entry), title: workflow.name, menu: [], next: [], edges: [] };
}

function byFile(a: GraphStep, b: GraphStep): number {
  // Without its hyphens, `step-01-init` comes before `step-01b-continue`.
  return naturalOrder(a.file.replaceAll("-", " "), b.file.replaceAll("-", " "));
}

function fileStep(part: StepPart, name: Namer): GraphStep {
  const { program, links, step } = part;
  const labels = new Map<string, string | undefined>();
  const routeless = program.map((instruction) =>
    instruction.op === "work" ? { ...instruction, routes: [] } : instruction,
  );
  // A menu's choice explains an edge better than the early exit that leads to the same step.
  for (const version of [program, routeless]) {
    for (const { to, label } of stopsFrom(version, 0, (index) => program[index]?.op === "enter")) {
      const enter = program[to];
      if (enter?.op === "enter") labels.set(enter.target, label);
    }
  }
  const edges = filesAfter(part).map((file): GraphEdge => {
    const target = links.find((link) => link.file === file)?.target ?? "";
    const label = isResumeStep(file) ? "resume" : labels.get(target);
    return { to: name(file), ...(label && { label }) };
  });
  const missing = links.filter(({ file }) => !file).map(({ target }) => target);
  const { title, menu } = step;
  return {
    file: name(part.file),
    title,
    menu,
    next: edges.map(({ to }) => to),
    edges,
    ...(missing.length > 0 && { missing }),
  };
}

function xmlSteps({ program, links }: Part, prefix: string, name: Namer): GraphStep[] {
  let current: string | undefined;
  const owners = program.map((instruction) => {
    if (instruction.op === "step") current = prefix + instruction.n;
    return current;
  });
  const idAt = (index: number): string | undefined => {
    const instruction = program[index];
    if (instruction?.op !== "enter") return owners[index];
    const file = links.find(({ target }) => target === instruction.target)?.file;
    return file && name(file);
  };

  return program.flatMap((instruction, start): GraphStep[] => {
    if (instruction.op !== "step") return [];
    const file = prefix + instruction.n;
    const stops = stopsFrom(program, start, (index) => index === start || idAt(index) !== file);
    const edges = new Map<string, GraphEdge>();
    for (const { to: index, label } of stops) {
      const to = idAt(index);
      if (to !== undefined && !edges.get(to)) edges.set(to, { to, ...(label && { label }) });
    }
    return [{ file, title: instruction.title, menu: [], next: [...edges.keys()], edges: [...edges.values()] }];
  });
}
