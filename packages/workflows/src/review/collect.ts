import { type Action, type ActionContext, bullets, paragraphs } from "@stepwright/engine";
import { tidyPath } from "@stepwright/files";
import { count, InputError } from "@stepwright/parser";
import {
  describeLayer,
  type Layer,
  REVIEWER_NAMES,
  type Reviewer,
  type ReviewerId,
  readFindings,
  replyIn,
  reviewersOf,
} from "@stepwright/review";
import { surveyFor } from "../survey.ts";
import { BROUGHT, diffOf, LAYERS, PROMPTS, subjectOf } from "./memos.ts";
import { failUntilResumed } from "./report.ts";

const PROMPT_MARK = "<!-- A prompt from Stepwright's code review. The next review replaces this file. -->";

export const brief: Action = async (run) => {
  const reviewers = reviewersOf(subjectOf(run));
  run.tell(bullets(reviewers.map(({ id, sees }) => `${REVIEWER_NAMES[id]} gets ${sees}`)));
  run.remember(BROUGHT, []);
  run.remember(PROMPTS, null);
  if (run.options.executor === "none") await writePrompts(run, reviewers);
};

export const collect: Action = async (run) => {
  const reviewers = reviewersOf(subjectOf(run));
  const layers = await (run.options.executor === "none" ? fromPerson(run, reviewers) : fromExecutor(run, reviewers));
  run.remember(BROUGHT, []);
  const failures = layers.flatMap(({ failure }) => failure ?? []);
  if (failures.length === layers.length) {
    const causes = new Set(failures).size === 1 ? failures.slice(0, 1) : layers.map(describeLayer);
    return failUntilResumed(run, "Every reviewer failed, so nothing was reviewed.", causes, []);
  }
  for (const layer of layers) {
    if (layer.failure || layer.salvaged) run.warn(describeLayer(layer));
    else run.tell(`${REVIEWER_NAMES[layer.source]}: ${count(layer.findings.length, "finding")}`);
  }
  run.remember(LAYERS, layers);
};

function layerOf(run: ActionContext, source: ReviewerId, reply: string | { failure: string }): Layer {
  const paths = diffOf(run).files.map(({ path }) => path);
  return typeof reply === "string" ? readFindings(source, reply, paths) : { source, findings: [], ...reply };
}

async function fromExecutor(run: ActionContext, reviewers: readonly Reviewer[]): Promise<Layer[]> {
  const outcomes = await run.workApart(reviewers);
  return reviewers.map(({ id }, index) => layerOf(run, id, replyIn(outcomes[index])));
}

function promptFile(folder: string, id: ReviewerId): string {
  return tidyPath(folder, `review-${REVIEWER_NAMES[id].toLowerCase().replaceAll(" ", "-")}.md`);
}

async function writePrompts(run: ActionContext, reviewers: readonly Reviewer[]): Promise<void> {
  const folder = (await surveyFor(run)).layout.implementation;
  for (const { id, text } of reviewers) {
    const file = promptFile(folder, id);
    await run.update(file, async (current) => {
      if (current && !current.startsWith(PROMPT_MARK)) run.tell(`Kept the old ${file} as ${await run.backUp(file)}`);
      return `${PROMPT_MARK}\n\n${text}\n`;
    });
  }
  run.remember(PROMPTS, folder);
}

/**
 * Takes one reply, then starts the step again. That keeps what was read from a file, which may hold the next
 * reviewer's reply by the time the action runs again.
 */
async function fromPerson(run: ActionContext, reviewers: readonly Reviewer[]): Promise<Layer[]> {
  const brought = run.recall(BROUGHT) ?? [];
  const folder = run.recall(PROMPTS);
  const next = reviewers[brought.length];
  if (!next) return brought;
  if (!folder) {
    // The run had an executor when the reviewers were briefed.
    await writePrompts(run, reviewers);
    return run.goTo({ step: run.stepFile });
  }
  const reply = await run.ask(
    paragraphs(
      `Give ${promptFile(folder, next.id)} to a model in a fresh conversation${next.access === "read" ? " that can read the project" : ", outside the project"}.`,
      `Then paste what the ${REVIEWER_NAMES[next.id]} found, or give the path of a file that holds it. Say "skip" to do without.`,
    ),
  );
  const isSkipped = /^skip$/i.test(reply.trim());
  const layers = [
    ...brought,
    layerOf(run, next.id, isSkipped ? { failure: "it was skipped" } : await pasted(run, reply)),
  ];
  run.remember(BROUGHT, layers);
  return layers.length < reviewers.length ? run.goTo({ step: run.stepFile }) : layers;
}

/** An InputError here refuses the answer, and the question stays open. */
async function pasted({ files }: ActionContext, reply: string): Promise<string> {
  const file = reply.trim().replace(/^(["'])(.*)\1$/, "$2");
  if (file === "" || /\p{Cc}/u.test(file)) return reply;
  const text = (await files.kind(file)) === "file" ? await files.read(file) : undefined;
  if (text?.startsWith(PROMPT_MARK))
    throw new InputError("bad-answer", "This is a reviewer's prompt; give what the reviewer replied.", { file });
  if (text === undefined && /^\S+$/.test(file) && /\/|\.\w+$/.test(file))
    throw new InputError("no-such-file", "There is no such file; check the path, or paste the findings.", { file });
  return text ?? reply;
}
