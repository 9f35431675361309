import { isSecretFile, type ProjectFiles } from "@stepwright/files";
import { fillVariables, frontmatterLength, splitLines, variablesIn } from "@stepwright/parser";
import { handedInTexts, openSlots } from "../document/slots.ts";
import { fillDocument } from "../document/template.ts";
import { templateOf, unlessSuperseded } from "../effects/save.ts";
import { documentPath, homeFrame, topFrame, variablesOf } from "../machine/frame.ts";
import type { InputFiles, RunData, Task } from "../machine/run-data.ts";
import { newTask } from "../machine/work.ts";
import type { Request } from "../protocol.ts";
import type { EngineSetup } from "../setup.ts";
import { attachmentsAskedFor, attachmentsFor } from "./attachments.ts";
import { bullets, fenced, paragraphs, section } from "./blocks.ts";
import { briefing } from "./briefing.ts";
import { handIn, howToAnswer } from "./hand-in.ts";
import { history, spoken, variableList } from "./history.ts";
import { Layout } from "./layout.ts";
import { quotable } from "./quote.ts";

export interface Rendered {
  request: Request;
  warnings: string[];
}

const GO_ON =
  "Go on from its end. Any `content` that you hand in now replaces what you handed in earlier in this task, so give all of it, or none to leave it as it is.";

/**
 * The prompt for a piece of work, from what changes least to what changes most: the workflow and its inputs; the
 * document, which grows at its end; the step; and last the dialogue, so that a reply adds only itself.
 */
export async function renderWork(setup: EngineSetup, run: RunData, request: Request): Promise<Rendered> {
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
  const [standing, material, template, onDisk, attachments, asked] = await Promise.all([
    briefing(files, run, home, variables),
    setup.material?.(subject),
    templateOf(files, home),
    document && missing.length === 0 ? quotable(files, home.workflow, document) : undefined,
    attachmentsFor(files, run, task.text),
    Promise.all(task.dialogue.map(({ attach }) => attach && attachmentsAskedFor(files, frame, attach))),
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
  const earlier = history(run);
  const hasSteps = home.workflow.programs.some(({ instructions }) =>
    instructions.some(({ op }) => op === "enter" || op === "step"),
  );
  const isAll = !hasSteps && task.use === "add" && !frame.yolo;

  const layout = new Layout()
    .add(
      standing,
      howToAnswer(document !== undefined, frame.yolo, task.content !== undefined),
      section("Inputs", material?.text),
      section("The template's notes, which stay out of the document", bullets(template?.notes ?? [])),
    )
    .mark();
  if (document) layDocument(layout, document, soFar, written !== undefined);
  layout.add(
    earlier.text,
    section("Files that the task names", attachments),
    section("Before the task", bullets(opening)),
    section(`Your task${home.position ? `: ${home.position.title}` : ""}`, `<task>\n${task.text}\n</task>`),
    handIn({ task, document, slots, template, variables: expected, isAll }),
  );
  layout.add(variableList(home.values));
  layDialogue(layout, task, request.draft, asked);
  return {
    request: {
      ...request,
      ...layout.mark().done(),
      ...(document && { document }),
      slots,
      variables: expected,
      revises: task.use !== "add",
    },
    warnings: [...(material?.warnings ?? []), ...earlier.warnings],
  };
}

/** The frontmatter comes after the body, since it changes with every step and the body only grows. */
function layDocument(layout: Layout, path: string, text: string, exists: boolean): void {
  const lines = text.startsWith("---") ? splitLines(text) : [text];
  const length = frontmatterLength(lines);
  const [head, body] = [lines.slice(0, length).join("\n"), lines.slice(length).join("\n").trim()];
  layout.add(`## The document: ${path}`);
  if (body) {
    const quoted = `\n\n${fenced(body)}`;
    const end = quoted.lastIndexOf("\n");
    for (const block of quoted.slice(0, end).split(/(?=\n\n#{1,2} )/)) layout.extend(block);
    layout.mark().extend(quoted.slice(end));
  }
  layout.add(
    head && `Its frontmatter:\n\n${fenced(head)}`,
    !exists && `It does not exist yet${text ? ", and will start as that." : "."}`,
  );
}

/** The draft stands where it was last handed in, so that it is not sent anew until it changes. */
function layDialogue(
  layout: Layout,
  { dialogue }: Task,
  draft: string | undefined,
  attachments: readonly (string | undefined)[],
): void {
  const pending = section("The pending draft, not yet in the document", draft && fenced(draft));
  const drafted = dialogue.findLastIndex(({ hasDraft }) => hasDraft);
  if (drafted < 0) layout.add(pending);
  dialogue.forEach((turn, index) => {
    const heading = index === 0 ? paragraphs("## This task's dialogue so far", GO_ON) : "";
    layout.add(
      heading,
      index > 0 && index === drafted + 1 && "## The dialogue since",
      spoken(turn),
      attachments[index],
    );
    if (index === drafted) layout.add(pending);
  });
}

/** The document has a part of the prompt to itself, and a list of inputs can name any file. */
async function quotableOf(files: ProjectFiles, input: InputFiles, document: string | undefined): Promise<InputFiles> {
  const real = await Promise.all(input.files.map((file) => files.realPath(file)));
  return {
    ...input,
    files: input.files.filter((file, index) => file !== document && !isSecretFile(real[index] ?? file)),
  };
}
