import { type Situation, suggest } from "./situation.ts";
import type { Suggestion } from "./types.ts";

const MOST = 3;
const BUILDS = /^(?:build|quick-dev|dev-auto)/;

/** The runs that can go on, the newest first. */
export function* runsToResume({ known }: Situation): Generator<Suggestion> {
  const runs = known.unfinished.filter(({ run }) => run);
  for (const { run = "", workflow, status } of runs.slice(-MOST).reverse()) {
    const state = status === "failed" || status === "halted" ? `, which ${status}` : "";
    yield suggest(["resume", run], `Go on with ${workflow}${state}. \`bmad cancel ${run}\` drops it.`);
  }
}

/** Half-done documents that no run has in hand: the specs of builds, or else the plans. */
export async function* documentsToResume(situation: Situation, kind: "specs" | "plans"): AsyncGenerator<Suggestion> {
  let count = 0;
  for (const { run, document, workflow, step } of situation.known.unfinished) {
    const isSpec = BUILDS.test(workflow);
    // A spec whose status leads to no step is blocked.
    if (run || !document || isSpec !== (kind === "specs") || (isSpec && !step)) continue;
    if (!(await situation.installed(workflow))) continue;
    yield suggest(["resume", situation.typed(document)], `Finish what ${workflow} has begun.`);
    if (++count === MOST) return;
  }
}
