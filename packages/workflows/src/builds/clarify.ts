import { posix } from "node:path";
import { type ActionContext, bullets, fenced, type Option, paragraphs } from "@stepwright/engine";
import { isWithin, tidyPath } from "@stepwright/files";
import { fillVariables, InputError, naturalOrder } from "@stepwright/parser";
import type { Survey } from "@stepwright/project";
import { findSpecs, findStory, freePath, readSpec, readSprint, type StatusRoute, slugOf } from "@stepwright/sprint";
import { surveyFor } from "../survey.ts";
import { type Build, type BuildAction, block, takeUp } from "./build.ts";
import { askFor, takeVariables } from "./hand-in.ts";
import { follow, PLANNING } from "./route.ts";

export interface Clarifying {
  text: string;
  routes: StatusRoute[];
  /** The ways on for new work, the usual one first. */
  ways: (Option & { step: string })[];
  newPath: string;
}

/** Has new work understood, and gives it a spec file. */
export const clarify: BuildAction<Clarifying> = async (run, build, { text, routes, ways, newPath }) => {
  const facts = bullets([
    "This is new work: no spec was begun for it.",
    "The working tree has been checked, so only the branch is left to judge.",
    build.file
      ? `Its spec will be ${build.file}; do not write it yet. The intent:\n\n${build.intent}`
      : "Give the path for its spec as `spec_file` in `set`; do not write it yet.",
  ]);
  const options = ways.length > 1 ? ways : [];
  const answer = await askFor(run, build, {
    text,
    quoted: paragraphs("## Settled already", facts),
    options,
    isForSpec: false,
  });
  takeVariables(run, answer);
  if (answer.halt) return block(run, build, answer.halt);

  if (!build.file) {
    const slug = slugOf(
      build.intent
        ?.replace(/^story +/i, "")
        .split(/\s+/)
        .slice(0, 6)
        .join(" ") || `work ${run.now.slice(0, 10)}`,
    );
    const named = fillVariables(answer.set?.spec_file ?? run.variables.spec_file ?? "", run.variables);
    const isUsable = /^[^{}\n]+\.md$/.test(named) && isWithin(".", run.files.localPath(named));
    const path = run.files.localPath(isUsable ? named : fillVariables(newPath, { ...run.variables, slug }));
    const spec = readSpec(path, (await run.files.peek(path)) ?? "");
    const isBegun = isUsable ? !["", "done"].includes(spec.status) : spec.status === build.form.statuses[0];
    if (isBegun) await follow(run, build, routes, spec);
    takeUp(run, build, await freePath(run.files, path));
    await loadEpic(run, build, path);
  }
  const way = ways.find(({ key }) => key === answer.next) ?? ways[0];
  return run.goTo({ step: way?.step ?? null });
};

/** Planning starts with a fresh context, so it is given its story, the epic's context and the story built before. */
async function loadEpic(run: ActionContext, build: Build, file: string): Promise<void> {
  const numbersOf = (path: string): number[] => /spec-(\d+)-(\d+)-[^/]*$/.exec(path)?.slice(1).map(Number) ?? [];
  const [epic, story = 0] = numbersOf(file);
  if (epic === undefined) return;
  const survey = await surveyFor(run);
  build.intent = paragraphs(build.intent, await storyText(survey, `${epic}.${story}`));
  const context = tidyPath(posix.dirname(file), `epic-${epic}-context.md`);
  const earlier = (await findSpecs(survey))
    .filter(({ path, status }) => status === "done" && numbersOf(path)[0] === epic && (numbersOf(path)[1] ?? 0) < story)
    .map(({ path }) => path)
    .sort(naturalOrder);
  const files = [...((await run.files.kind(context)) ? [context] : []), ...earlier.slice(-1)];
  if (files.length > 0) run.load([{ name: PLANNING, strategy: "FULL_LOAD", files }]);
}

/** A number says nothing to a planner or a reviewer, and an epic's context leaves its stories' criteria out. */
async function storyText(survey: Survey, id: string): Promise<string | undefined> {
  try {
    const { definition: found } = findStory(await readSprint(survey), id).story;
    return found && `Story ${found.id}, "${found.title}", as ${found.file} has it:\n\n${fenced(found.body.trim())}`;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
