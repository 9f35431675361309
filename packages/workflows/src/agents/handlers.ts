import { type Entry, filesNamedIn, labelOf, targetOf, titleOf, withNote } from "@stepwright/agents";
import { type ActionContext, type Answer, fenced, paragraphs } from "@stepwright/engine";
import { oneLine, type Workflow, wordsOf } from "@stepwright/parser";
import { prefersBuiltin } from "../prefers-builtin.ts";
import type { Visit } from "./visit.ts";

/** How many characters of the files that an instruction names go with it. */
const ATTACHED = 40_000;

/** Does what one of the persona's own items says. `rest` is what the person said besides choosing it. */
export async function carryOut(visit: Visit, entry: Entry, rest: string): Promise<void> {
  const { run, home, agent } = visit;
  const target = await targetOf(home, agent, entry);
  if (target.kind === "unavailable") {
    return run.tell(`"${titleOf(entry)}" ${target.message} (${entry.file}:${entry.line}). ${target.remedy}`);
  }
  const { data, template } = target.files;
  if (target.kind === "workflow") {
    run.tell(`Running ${target.workflow.name}.`);
    return run.call(nameToCall(run, entry, target.workflow), {
      arguments: rest,
      menu_item: paragraphs(labelOf(entry), target.instruction),
      ...(data && { data }),
      ...(template && { menu_template: template }),
    });
  }

  const attached: string[] = [];
  let room = ATTACHED;
  const named = [data, template, ...(await filesNamedIn(run.files, target.text))].flatMap((file) => file ?? []);
  // What the persona always knows is in the prompt already.
  for (const file of new Set(named.filter((each) => !run.workflow.factFiles.includes(each)))) {
    const text = (await run.files.read(file)) ?? "";
    attached.push(
      text.length > room ? `${file} is too long to include; read it when you need it.` : `${file}:\n\n${fenced(text)}`,
    );
    if (text.length <= room) room -= text.length;
  }
  await speak(
    visit,
    paragraphs(`The person chose "${labelOf(entry)}".`, rest && `They added: ${rest}`, target.text, ...attached),
  );
}

/**
 * A built-in stands in for the project's workflow as it would with `bmad run`, unless the item is about something
 * else that the project's does as well, and ours does not.
 */
function nameToCall(run: ActionContext, entry: Entry, { name, entry: file }: Workflow): string {
  const title = wordsOf(titleOf(entry));
  const isMeant = wordsOf(name).some((word) => title.includes(word));
  return ((isMeant || file.startsWith("builtin:")) && prefersBuiltin(name, run.options.executor)) || file;
}

/** Has the persona do a task, and looks after the note and the document that it may hand in. */
export async function speak(visit: Visit, task: string): Promise<void> {
  const { run, sidecar } = visit;
  const hints =
    run.options.executor !== "none" &&
    paragraphs(
      "If this makes a document, give its Markdown as `content`, and `set` `save_as` to a fitting path.",
      sidecar &&
        "If you have learnt something that is worth knowing in later conversations, `set` `remember` to it, in one sentence.",
    );
  const answer = await run.work(paragraphs(task, hints));
  await offerToSave(run, answer);
  if (answer.set?.remember) await keepNote(visit, answer.set.remember);
}

async function offerToSave(run: ActionContext, { content, set }: Answer): Promise<void> {
  if (!content?.trim()) return;
  const text = `${content.trimEnd()}\n`;
  run.tell(text);
  const proposed = set?.save_as || `${run.variables.output_folder}/note-${run.id}.md`;
  const options = [
    {
      key: "S",
      label: `Save it as ${proposed}${(await run.files.kind(proposed)) ? ", keeping a backup of that file" : ""}`,
    },
    { key: "N", label: "Do not save it" },
  ];
  let file: string | undefined;
  while (!file) {
    const reply = await run.converse("Save this? You may give another path.", options);
    if (reply.key === "N") return;
    file = reply.key ? proposed : /^\S+\.\w+$/.exec(reply.text.trim())?.[0];
  }
  await replaceKeepingBackup(run, file, text);
}

/** Repeating this does no harm: the second time, the file has the text already. */
export async function replaceKeepingBackup(run: ActionContext, file: string, text: string): Promise<void> {
  const present = await run.files.read(file);
  if (present !== undefined && present !== text) run.tell(`Kept the earlier text as ${await run.backUp(file)}`);
  await run.update(file, () => text);
}

export async function keepNote({ run, sidecar }: Visit, note: string): Promise<void> {
  if (!sidecar || note.trim() === "") return;
  const { memories, files } = sidecar;
  const seed = (await run.files.read(files.get(memories) ?? memories)) ?? "";
  await run.update(memories, (text = seed) => withNote(text, note, run.now.slice(0, 10)));
  run.tell(`Remembered: ${oneLine(note)}`);
}
