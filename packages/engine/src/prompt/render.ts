import { homeFrame, topFrame, variablesOf } from "../machine/frame.ts";
import type { Pending, RunData } from "../machine/run-data.ts";
import { draftText } from "../machine/work.ts";
import type { Access, Request } from "../protocol.ts";
import type { EngineSetup } from "../setup.ts";
import { bullets, fenced, paragraphs, section } from "./blocks.ts";
import { briefing } from "./briefing.ts";
import { history, spoken, variableList } from "./history.ts";
import { Layout } from "./layout.ts";
import { changesOfDraft } from "./revision.ts";
import { type Rendered, renderWork } from "./work-prompt.ts";

/**
 * Writes out the pending request. Prompts are made when they are needed and never stored, so they show the files as
 * they are now, and the journal stays small.
 */
export async function renderRequest(setup: EngineSetup, run: RunData, pending: Pending): Promise<Rendered> {
  const frame = topFrame(run);
  const home = homeFrame(run);
  const draft = pending.use.as === "action" && pending.use.isVerdict ? "" : draftText(frame.draft);
  const options = pending.choices.map(({ key, label, note }) => ({ key, label, ...(note && { note }) }));
  const request: Request = {
    id: pending.id,
    kind: pending.asks,
    for: pending.for,
    prompt: pending.text,
    stableLength: 0,
    text: pending.text,
    ...(options.length > 0 && { options }),
    ...(draft !== "" && { draft }),
  };
  if (pending.use.as === "assignment") return { request: { ...request, ...pending.use.details }, warnings: [] };
  const choices = bullets(options.map(({ key, label, note }) => `[${key}] ${label}${note ? `: ${note}` : ""}`));
  if (pending.asks === "work" && frame.task?.alone) {
    const prompt = paragraphs(pending.text, ...frame.task.dialogue.map(spoken));
    return { request: apart(pending.id, prompt, frame.task.alone), warnings: [] };
  }
  if (pending.for === "person") {
    const changes = draft === "" ? undefined : await changesOfDraft(setup.files, run);
    const revision = changes && `What has changed in the draft:\n\n${changes}`;
    const prompt = paragraphs(...run.messages.slice(-5), draft, revision, pending.text, choices);
    return { request: { ...request, prompt, ...(changes && { changes }) }, warnings: [] };
  }
  if (pending.asks === "work") return renderWork(setup, run, request);

  const role =
    pending.asks === "decide"
      ? "Judge this from the run so far."
      : "The person is away. Answer this for them, as an expert user would.";
  const form = options.length > 0 ? "Give one option's key as `text`, and nothing else." : "Give the answer as `text`.";
  const earlier = history(run);
  const layout = new Layout()
    .add(await briefing(setup.files, run, home, variablesOf(run, home)))
    .mark()
    .add(
      earlier.text,
      variableList(home.values),
      section("The pending draft", draft && fenced(draft)),
      section("This step's dialogue so far", ...(frame.task?.dialogue.slice(0, -1) ?? []).map(spoken)),
      section("Your task", `${role} ${form}`, pending.text, choices),
    );
  return { request: { ...request, ...layout.done() }, warnings: earlier.warnings };
}

/** A request that carries nothing of the run. */
export function apart(id: string, text: string, access: Access): Request {
  return { id, kind: "work", for: "executor", prompt: text, stableLength: 0, text, access };
}
