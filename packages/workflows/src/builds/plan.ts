import { posix } from "node:path";
import { type ActionContext, type Option, paragraphs } from "@stepwright/engine";
import { bodyOf, buildCues, keyOf, sectionOf, withoutComments } from "@stepwright/sprint";
import { type Build, type BuildAction, block, look, mark, recordOutcome, sendBack, stop } from "./build.ts";
import { askFor, takeIn } from "./hand-in.ts";

export interface Planning {
  text: string;
  /** Small work that the plan gives this `route` needs no approval. */
  shortCut?: { route: string; status: string; step: string };
  /** A section that holds what only the person can settle. */
  questions?: string;
  /** The step leaves it to the request's words whether to stop once the plan is made. */
  mayStop: boolean;
}

export interface Approving {
  status: string;
  /** Empty where the workflow approves by itself. The option that is not to approve has the work to do. */
  options: (Option & { leads: "go" | "stop" | "revise"; text?: string })[];
}

const STOP_OPTION = {
  key: "halt-after-planning",
  label: "The spec is ready, and the request asks for no more than a plan",
};
const MOST_ROUNDS = 5;

/** Has the spec written. It stays a draft, whatever the executor calls it. */
export const plan: BuildAction<Planning> = async (run, build, { text, shortCut, questions, mayStop }) => {
  const options = mayStop ? [{ key: "continue", label: "The spec is ready to be built" }, STOP_OPTION] : [];
  const quoted = paragraphs(
    build.intent && `## The intent\n\n${build.intent}`,
    "Hand in a whole spec as `content` with `replace: true`, and its keys as `frontmatter`. Sum it up in `text`. The engine then sees to its approval.",
  );
  const given = await askFor(run, build, { text, quoted, options });
  // Where the step says to halt with the status of an approved spec, the work has not failed.
  const isPlanned =
    mayStop && (given.next === STOP_OPTION.key || /^\W*(?:status\W+)?ready-for-dev\b/i.test(given.halt ?? ""));
  await takeIn(run, build, isPlanned ? { ...given, halt: undefined } : given);
  if (isPlanned) run.bind({ halt_after_planning: "true" });
  if (!build.text || bodyOf(build.text).trim() === "") {
    await sendBack(run, build, `There is no spec in ${build.file} yet. Write it now.`);
    return block(run, build, "Planning has left no spec.");
  }

  const open = withoutComments((questions && sectionOf(bodyOf(build.text), questions, build.form)) || "");
  if (!buildCues.NOTHING_LEFT.test(open)) {
    const note = `The spec still has ${questions}. Settle each with the person, record the decisions, and delete that section.`;
    await sendBack(run, build, note, MOST_ROUNDS);
    return block(run, build, `The spec cannot be approved while it has ${questions}; answer them in the file.`);
  }
  Object.assign(build, { note: undefined, retries: 0 });
  if (shortCut && keyOf(build.text, "route") === shortCut.route) {
    await mark(run, build, { status: shortCut.status });
    return isOnlyPlan(run) ? stopPlanned(run, build, shortCut.status) : run.goTo({ step: shortCut.step });
  }
};

export const approve: BuildAction<Approving> = async (run, build, { status, options }) => {
  const usual = options.find(({ leads }) => leads === "go");
  const question = `The spec is in ${build.file}. You can edit it there, or say what to change.`;
  const { key, text } =
    options.length === 0 || run.options.yolo ? { key: usual?.key, text: "" } : await run.converse(question, options);
  const option = options.find((each) => each.key === key);
  if (option?.leads === "revise" || (!option && text !== "")) {
    const task =
      option?.text ??
      "The person has not approved the spec yet. Reply to what they say, and change the spec if they want that.";
    await takeIn(run, build, await askFor(run, build, { text: task, quoted: option ? "" : `They say:\n\n${text}` }));
    return run.again();
  }

  const written = build.text;
  const current = await look(run, build);
  if (current === undefined) return block(run, build, "The spec is gone, so nothing was approved.");
  if (current !== written) run.tell(`${build.file} has been edited since it was planned. It is approved as it is now.`);
  await mark(run, build, { status });
  if (option?.leads === "stop" || isOnlyPlan(run)) return stopPlanned(run, build, status);
};

function isOnlyPlan({ options, variables }: ActionContext): boolean {
  return variables.halt_after_planning === "true" || buildCues.ONLY_PLAN.test(options.args.join(" "));
}

async function stopPlanned(run: ActionContext, build: Build, status: string): Promise<never> {
  await recordOutcome(run, build, status);
  const name = posix.basename(run.workflow.name);
  const message = `The spec is ${status}, and nothing is built yet. To build it: \`bmad resume ${run.id}\`, or \`bmad run ${name} ${build.file}\`.`;
  // It may have been built elsewhere by then, so its status decides where the run goes on.
  return stop(run, build, { code: "planned", message }, build.router);
}
