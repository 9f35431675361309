import { findSpecs } from "@stepwright/sprint";
import { type Situation, suggest } from "./situation.ts";
import type { Suggestion } from "./types.ts";

// Each job under the names that releases and modules have given it, the newest first.
const BRIEF = ["product-brief", "create-product-brief"];
const PRD = ["prd", "create-prd", "gdd", "create-gdd"];
const UX = ["ux", "create-ux-design"];
const ARCHITECTURE = ["architecture", "create-architecture", "game-architecture"];
const EPICS = ["create-epics-and-stories"];
export const SMALL_CHANGE = ["spec", "quick-spec"];

/** Whether BMad's planning workflows are there to be run. */
export async function canPlan(situation: Situation): Promise<boolean> {
  return (await situation.workflow(...PRD, ...SMALL_CHANGE)) !== undefined;
}

/** For a project that has no stories to build yet. The furthest document that exists says where it stands. */
export async function* planning(situation: Situation): AsyncGenerator<Suggestion> {
  const { epics, survey } = situation.known.sprint;
  if (epics.stories.length > 0) {
    yield suggest(["run", "sprint-planning"], "Turn the epics into a tracker, which holds each story's status.");
    yield* situation.offer(["check-implementation-readiness"], "Check first that the plans agree with each other.");
    return;
  }
  yield* fromSpecs(situation);

  const [prd, architecture] = await Promise.all([situation.document("prd"), situation.document("architecture")]);
  if (!prd) {
    yield* situation.offer(PRD, "Write the PRD: what the product must do, and for whom.");
    if (!architecture && !(await situation.document("brief"))) {
      yield* situation.offer(BRIEF, "Put the idea on a page first.");
      yield* situation.offer(["brainstorming"], "Look for the idea first.");
    }
    yield* situation.offer(SMALL_CHANGE, "For a small piece of work, write a short spec in place of these plans.");
  } else {
    if (!architecture) yield* situation.offer(ARCHITECTURE, "Decide how it is to be built.");
    else yield* situation.offer(EPICS, "Break the requirements into epics, and those into stories.");
    if (!(await situation.document("ux"))) yield* situation.offer(UX, "Design the screens first, if it has any.");
  }

  if (await canPlan(situation)) return;
  yield suggest(["init", "--install"], "Install BMad, whose workflows write the plans.");
  situation.notes.push(
    `To do without BMad, write your stories in ${survey.layout.planning}/epics.md, under headings such as "## Epic 1: Title" and "### Story 1.1: Title".`,
  );
}

/** Specs that are written, and that have no stories to go by. */
export async function* fromSpecs(situation: Situation): AsyncGenerator<Suggestion> {
  const { specFolders, survey } = situation.known.sprint;
  for (const { folder, specFile, listFile } of specFolders.filter(({ stories }) => stories.length === 0)) {
    if (listFile) situation.notes.push(`${listFile} gives no story that can be read; correct it.`);
    else if (specFile)
      yield* situation.offer(["spec"], "Break this spec into stories.", `break ${folder} into stories`);
  }
  // A build's own spec is among the things to resume. One that lists steps is quick-spec's, for quick-dev.
  for (const { path, status, frontmatter } of await findSpecs(survey)) {
    if (status === "ready-for-dev" && "stepsCompleted" in frontmatter)
      yield* situation.offer(["quick-dev"], "Build what this spec describes.", path);
  }
}
