import { posix } from "node:path";
import type { StepAdapter } from "@stepwright/engine";
import { tidyPath } from "@stepwright/files";
import { type CompiledStep, type Instruction, isNumberedAfter, outlineOf } from "@stepwright/parser";
import { hasReviewers } from "@stepwright/review";
import {
  buildCues as cue,
  findSpecForm,
  type Part,
  readDuties,
  readRoutes,
  type SpecForm,
  withoutSections,
} from "@stepwright/sprint";
import { acting, endOfWay, firstWork, inPlaceOf, sectionsTitled, type WorkInstruction } from "../programs.ts";
import type { Clarifying } from "./clarify.ts";
import type { Entering } from "./marks.ts";
import type { Triaging, Way, Working } from "./parts.ts";
import type { Approving, Planning } from "./plan.ts";
import type { Routing } from "./route.ts";

/** A compiled step of a build, with its one piece of work. */
interface Subject {
  program: Instruction[];
  work: WorkInstruction;
  form: SpecForm;
  file: string;
  links: string[];
  /** A link's path from the project's root. */
  pathOf(link: string): string;
}

/** Gives code the parts of a build's step that keep the spec's state, and leaves the rest as work. */
export const adaptBuildStep: StepAdapter = async (step, { files, file, workflow }) => {
  const form = await findSpecForm(files, workflow.folder);
  const work = firstWork(step.program);
  if (!form || !work) return step;
  // Earlier releases draft under one name and rename at approval. Here the spec has its own name from the start.
  const own = { ...work, text: work.text.replaceAll("{wipFile}", "{spec_file}") };
  const subject: Subject = {
    // A spec has no list of finished steps. Only talk at a menu that the team has added can leave a draft to save.
    program: step.program.map((each) => (each.op === "save" ? { ...each, mode: "draft" } : each)),
    work: own,
    form,
    file,
    links: step.links.map(({ target }) => target),
    pathOf: (link) => tidyPath(posix.dirname(file), link),
  };
  const program = routing(subject) ?? planning(subject) ?? building(subject, step.program.indexOf(work));
  const { output: _, template: __, ...rest }: CompiledStep = step;
  return { ...rest, program };
};

/** The ways out of a step that its work may name, with the step file that each leads to. */
function waysOf({ program, work, pathOf }: Subject): (Way & { link?: string })[] {
  return (work.routes ?? []).map(({ key, label, to }) => {
    const end = endOfWay(program, to);
    return { key, label, ...(end?.op === "enter" && { link: end.target, step: pathOf(end.target) }) };
  });
}

function routing(subject: Subject): Instruction[] | undefined {
  const { work, form, links, file, pathOf } = subject;
  const { text, line } = work;
  if (!sectionsTitled(text, cue.ROUTING_TITLE)) return undefined;
  const routes = readRoutes(text, form.statuses, links).map((route) => ({ ...route, step: pathOf(route.step) }));
  const isDone = (title: string): boolean => cue.ROUTING_TITLE.test(title) || cue.ENGINE_TITLE.test(title);
  const left = withoutCallsOn(withoutSections(text, isDone), text);
  const forBegun = routes.filter(({ status }) => status !== form.statuses[0]).map(({ step }) => step);
  const ways = waysOf(subject).flatMap(({ key, label, step }, at) =>
    step && (at === 0 || !forBegun.includes(step)) ? { key, label, step } : [],
  );
  const [usual = { key: "", label: "", step: pathOf(links[0] ?? file) }] = ways;
  if (!routes.some(({ status }) => status === form.statuses[0]))
    routes.push({ status: form.statuses[0] ?? "", step: usual.step });
  const newPath = cue.NEW_SPEC_PATH.exec(text)?.[1] ?? "{implementation_artifacts}/spec-{slug}.md";
  const [offersActive, wantsCleanTree] = [cue.OFFERS_ACTIVE.test(text), cue.WANTS_CLEAN_TREE.test(text)];
  return [
    acting<Routing>("spec.route", { routes, offersActive, wantsCleanTree }, line),
    acting<Clarifying>("spec.clarify", { text: left, routes, ways: [usual, ...ways.slice(1)], newPath }, line),
  ];
}

/** Drops the lines that send the reader, by its title in bold, to a section of the whole text that is not left. */
function withoutCallsOn(left: string, whole: string): string {
  const titlesIn = (text: string): string[] => outlineOf(text).headings.map(({ title }) => title);
  const kept = titlesIn(left);
  const gone = titlesIn(whole).filter((title) => !kept.includes(title));
  return left.replace(/^.+\n?/gm, (line) => (gone.some((title) => line.includes(`**${title}**`)) ? "" : line));
}

function planning(subject: Subject): Instruction[] | undefined {
  const { program, work, form, pathOf } = subject;
  const { text, line } = work;
  const status = cue.APPROVES.exec(text)?.[1];
  const menu = program.find((each) => each.op === "menu");
  const onward = endOfWay(
    program,
    menu?.choices.find((choice) => choice.onward)?.to ?? program.indexOf(firstWork(program) ?? work) + 1,
  );
  if (!status || status !== form.statuses[1] || onward?.op !== "enter") return undefined;

  const options = (menu?.choices ?? []).map(({ key, label, to }): Approving["options"][number] => {
    const first = program[to];
    if (cue.APPROVING_LABEL.test(label))
      return { key, label, leads: endOfWay(program, to)?.op === "enter" ? "go" : "stop" };
    return { key, label, leads: "revise", text: first?.op === "work" ? first.text : `The person chose: ${label}.` };
  });
  const left = withoutSections(text, (title) => cue.CHECKPOINT_TITLE.test(title) || cue.ENGINE_TITLE.test(title));
  const [, route, shortStatus, link] = cue.SHORT_CUT.exec(text) ?? [];
  const given: Planning = {
    text: left.replace(/^.+\n?/gm, (each) => (cue.APPROVES.test(each) ? "" : each)),
    shortCut: route && shortStatus && link ? { route, status: shortStatus, step: pathOf(link) } : undefined,
    questions: cue.MUST_BE_EMPTY.exec(text)?.[1],
    mayStop: cue.ONLY_PLAN.test(text),
  };
  return [
    acting<Entering>("spec.enter", { status: form.statuses[0], isPlanning: true }, line),
    acting<Planning>("spec.plan", given, line),
    acting<Approving>("spec.approve", { status, options }, line),
    onward,
  ];
}

function building(subject: Subject, at: number): Instruction[] {
  const { program, work, file } = subject;
  const { line } = work;
  const duties = readDuties(work.text, hasReviewers);
  const { parts, start, baseline, review, loops } = duties;
  const ways = waysOf(subject);
  const backs = ways.filter(({ link }, index) => index > 0 && link && !isNumberedAfter(link, file));
  const waysFrom = ({ text, role }: Part): Way[] => {
    const named = backs.filter(({ link = "" }) => text.includes(posix.basename(link)));
    const on = role === "triage" ? ways[0] : { key: "continue", label: "The work is done" };
    return on && named.length > 0 ? [{ key: on.key, label: on.label }, ...named.map(({ link: _, ...way }) => way)] : [];
  };
  const isBuilding = baseline !== undefined || start.row !== undefined;
  const lastBuilt = isBuilding && parts.findLast(({ role }) => role === "work" || role === "verify");

  const instructions = parts.flatMap((part): Instruction[] => {
    const { role, text } = part;
    if (role === "result") return [acting("spec.result", { text }, line)];
    if (role === "commit") return [acting("spec.close", duties.end, line), acting("spec.commit", { text }, line)];
    if (role === "triage") {
      const given = { text, ways: waysFrom(part), loops };
      return [acting("spec.review", { section: review }, line), acting<Triaging>("spec.triage", given, line)];
    }
    const checks = part === lastBuilt ? { ticks: duties.ticksTasks } : undefined;
    const given = { text, ways: loops ? [] : waysFrom(part), showsDiff: role === "verify", checks };
    // Where code cannot tell who reviews, the whole step is the triage, and its ways back are still counted.
    if (loops && !review)
      return [acting<Triaging>("spec.triage", { text, ways: waysFrom({ ...part, role: "triage" }), loops }, line)];
    return [acting<Working>("spec.work", given, line)];
  });
  const entering = acting<Entering>("spec.enter", { ...start, baseline, isPlanning: false }, line);
  // The parts have offered every way back, so only a step with other ways has yet to choose.
  const isChosen = ways.length === backs.length + 1;
  const onward = isChosen ? work.routes?.[0]?.to : undefined;
  // A last step that commits nothing still finishes the spec.
  const isLast = endOfWay(program, onward ?? at + 1)?.op === "end";
  const closing =
    isLast && !parts.some(({ role }) => role === "commit") ? [acting("spec.close", duties.end, line)] : [];
  return inPlaceOf(program, at, [entering, ...instructions, ...closing], onward);
}
