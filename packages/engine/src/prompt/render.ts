import { isSecretFile, type ProjectFiles } from "@stepwright/files";
import { fillVariables, variablesIn } from "@stepwright/parser";
import { handedInTexts, openSlots } from "../document/slots.ts";
import { fillDocument } from "../document/template.ts";
import { templateOf, unlessSuperseded } from "../effects/save.ts";
import { documentPath, homeFrame, topFrame, variablesOf } from "../machine/frame.ts";
import type { InputFiles, Pending, RunData } from "../machine/run-data.ts";
import { draftText, newTask } from "../machine/work.ts";
import type { Access, Request } from "../protocol.ts";
import type { EngineSetup } from "../setup.ts";
import { attachmentsFor } from "./attachments.ts";
import { bullets, fenced, paragraphs, section } from "./blocks.ts";
import { briefing, history, transcript } from "./briefing.ts";
import { handIn } from "./hand-in.ts";
import { quotable } from "./quote.ts";

export interface Rendered {
  request: Request;
  warnings: string[];
}

/**
 * Writes out the pending request. Prompts are made when they are needed and never stored, so they show the files as
 * they are now, and the journal stays small.
 */
export async function renderRequest(setup: EngineSetup, run: RunData, pending: Pending): Promise<Rendered> {
  const frame = topFrame(run);
  const home = homeFrame(run);
  const draft = draftText(frame.draft);
  const options = pending.choices.map(({ key, label }) => ({ key, label }));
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
  const choices = bullets(options.map(({ key, label }) => `[${key}] ${label}`));
  if (pending.asks === "work" && frame.task?.alone) {
    const prompt = paragraphs(pending.text, transcript(frame.task.dialogue));
    return { request: apart(pending.id, prompt, frame.task.alone), warnings: [] };
  }
  if (pending.for === "person") {
    const prompt = paragraphs(...run.messages.slice(-5), pending.asks === "menu" && draft, pending.text, choices);
    return { request: { ...request, prompt }, warnings: [] };
  }

  const standing = await briefing(setup.files, home, variablesOf(run, home));
  if (pending.asks === "work") return renderWork(setup, run, request, standing);
  const role =
    pending.asks === "decide"
      ? "Judge this from the run so far."
      : "The person is away. Answer this for them, as an expert user would.";
  const form = options.length > 0 ? "Give one option's key as `text`, and nothing else." : "Give the answer as `text`.";
  const prompt = paragraphs(
    standing,
    history(run, home),
    section("The pending draft", draft && fenced(draft)),
    section("This step's dialogue so far", transcript(frame.task?.dialogue.slice(0, -1) ?? [])),
    section("Your task", `${role} ${form}`, pending.text, choices),
  );
  return { request: { ...request, prompt, stableLength: standing.length }, warnings: [] };
}

/** A request that carries nothing of the run. */
export function apart(id: string, text: string, access: Access): Request {
  return { id, kind: "work", for: "executor", prompt: text, stableLength: 0, text, access };
}

async function renderWork(setup: EngineSetup, run: RunData, request: Request, standing: string): Promise<Rendered> {
  const { files } = setup;
  const frame = topFrame(run);
  const home = homeFrame(run);
  const task = frame.task ?? newTask(request.text);
  const variables = variablesOf(run, home);
  const declared = documentPath(run, home);
  const missing = variablesIn(declared ?? "");
  const document = declared && files.localPath(declared);

  // A called workflow works from what its callers have loaded, too.
  const subject = {
    task: task.text,
    inputs: await Promise.all(
      run.frames.flatMap(({ inputs }) => inputs).map((input) => quotableOf(files, input, document)),
    ),
    memory: Object.assign({}, ...run.frames.map(({ memory }) => memory)),
    options: run.options,
  };
  const [material, template, onDisk, attachments] = await Promise.all([
    setup.material?.(subject),
    templateOf(files, home),
    document && missing.length === 0 ? quotable(files, home.workflow, document) : undefined,
    attachmentsFor(files, frame, task.text),
  ]);
  const written = unlessSuperseded(home, onDisk);
  const soFar = written ?? (template ? fillDocument(template.start, variables) : "");
  const parts = home.document?.parts ?? [];
  const slots = [
    // A step that is done again may fill its own slots again.
    ...parts.flatMap(({ step, slot }) => (slot && step === home.position?.step ? slot : [])),
    ...openSlots(soFar, template, handedInTexts(parts, variables)).filter((name) => !Object.hasOwn(variables, name)),
  ];
  const expected = [...new Set([...task.sets, ...missing])];
  const opening = home.opened ? [] : home.workflow.opening.map((text) => fillVariables(text, variables));

  const stable = paragraphs(standing, section("Inputs", material?.text));
  const prompt = paragraphs(
    stable,
    document &&
      section(
        `The document: ${document}`,
        written === undefined && `It does not exist yet${soFar ? ", and will start as this:" : "."}`,
        soFar && fenced(soFar),
      ),
    history(run, home),
    section("Files that the task names", attachments),
    section("Before the task", bullets(opening)),
    section(`Your task${home.position ? `: ${home.position.title}` : ""}`, `<task>\n${task.text}\n</task>`),
    section("The pending draft, not yet in the document", request.draft && fenced(request.draft)),
    section(
      "This task's dialogue so far",
      transcript(task.dialogue),
      task.dialogue.length > 0 &&
        "Go on from there. Any `content` that you hand in now replaces what you handed in earlier in this task, so give all of it.",
    ),
    section(
      "What to hand in",
      handIn({ task, document, slots, pattern: template?.pattern ?? "", variables: expected, yolo: frame.yolo }),
    ),
  );
  return {
    request: {
      ...request,
      prompt,
      stableLength: stable.length,
      ...(document && { document }),
      slots,
      variables: expected,
      revises: task.use !== "add",
    },
    warnings: material?.warnings ?? [],
  };
}

/** The document has a part of the prompt to itself, and a list of inputs can name any file. */
async function quotableOf(files: ProjectFiles, input: InputFiles, document: string | undefined): Promise<InputFiles> {
  const real = await Promise.all(input.files.map((file) => files.realPath(file)));
  return {
    ...input,
    files: input.files.filter((file, index) => file !== document && !isSecretFile(real[index] ?? file)),
  };
}
