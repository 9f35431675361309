import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import {
  type Answer,
  InputError,
  type Option,
  type Project,
  type Request,
  type RunState,
  type Watch,
} from "@stepwright/sdk";
import { gistOf, likelyDocument, textIn } from "@stepwright/sdk/apps";
import { printFailure } from "../output/errors.ts";
import { renderMarkdown } from "../output/markdown.ts";
import type { Narrator } from "../output/narrator.ts";
import { print, safe } from "../output/print.ts";
import { inEditor } from "./editor.ts";
import { offerExecutors } from "./pick-executor.ts";
import { EDIT, HELP, obeys } from "./prompt-commands.ts";
import { replyPrompt } from "./reply-prompt.ts";
import { draftSheet, readWorkSheet, workSheet } from "./work-sheet.ts";

/** Puts each request to the person, until the run ends or they pause it. With `mayOffer`, work that nobody is set to do brings an offer of executors. */
export async function converse(
  project: Project,
  first: RunState,
  narrator: Narrator,
  watch: Watch,
  mayOffer: boolean,
): Promise<RunState> {
  let state = first;
  let isToOffer = mayOffer;
  while (state.request && !state.paused) {
    narrator.catchUp(state);
    const { request, run } = state;
    if (isToOffer && state.executor === "none" && request.kind === "work") {
      isToOffer = false;
      const executor = await offerExecutors(project, request.role === undefined);
      if (executor) state = await project.resume(run, { executor, ...watch });
      continue;
    }
    // A story is built in its worktree, and not at a prompt.
    if (request.role) break;
    narrator.draft(request);
    const text = request.kind === "work" ? gistOf(request.text) : narrator.unsaid(request);
    print("", ...(text ? [renderMarkdown(text)] : []));
    const answer = await (request.kind === "work" ? doWork(project, state, request) : reply(request, state.executor));
    try {
      state = await project.answer(run, request.id, answer, watch);
    } catch (error) {
      // Someone else answered first, or the disk is full. What was written here must not vanish with that.
      const written = [...Object.values(answer.slots ?? {}), answer.content ?? ""].join("\n\n").trim();
      if (written && !watch.signal?.aborted) print("", "This may not have been taken:", "", safe(written), "");
      if (!(error instanceof InputError)) throw error;
      printFailure(error);
      state = await project.status(run);
    }
  }
  return state;
}

async function reply(request: Request, executor: string): Promise<Answer> {
  const { kind, options = [], draft } = request;
  if (kind === "decide") return { text: await pick(request, options) };
  const canAmend = kind === "menu" && draft !== undefined;
  const canTalk = kind === "menu" && executor !== "none";
  const ways =
    kind === "ask"
      ? ["Enter sends", `${EDIT} opens your editor`]
      : [
          "Type a key or use ↑↓, then Enter",
          canTalk && "other text is discussion",
          canAmend && `${EDIT} amends the draft`,
        ];
  for (;;) {
    const text = await replyPrompt({ options, hint: [...ways, HELP].filter(Boolean).join(" · ") });
    if (text.trim() !== EDIT && obeys(text, request, { canEdit: true, canTalk })) continue;
    if (text.trim() !== EDIT) return { text };
    const written = inEditor(canAmend ? draftSheet(draft) : "");
    if (!written?.trim()) continue;
    const { content, slots } = readWorkSheet(written);
    return canAmend ? { text: "", content, slots } : { text: written.trim() };
  }
}

/** An option's key. Commands are carried out on the way, and other text is not taken. */
async function pick(request: Request, options: readonly Option[], preferred?: string): Promise<string> {
  for (;;) {
    const text = await replyPrompt({ options, preferred, hint: `Type a key or use ↑↓, then Enter · ${HELP}` });
    const picked = options.find(({ key }) => key.toLowerCase() === text.trim().toLowerCase());
    if (picked) return picked.key;
    obeys(text, request, { canEdit: false, canTalk: false });
  }
}

/** With no executor, the person does the step themselves. */
async function doWork({ root }: Project, { step, workflow }: RunState, request: Request): Promise<Answer> {
  // A prose skill declares no document, and text that has none would only be said.
  const lacksDocument = step === null && !request.document && !request.access;
  const document = request.document && (await documentIn(root, request.document));
  const options = [
    { key: "W", label: `${request.draft ? "Revise the draft" : "Write this step's part"} in your editor` },
    ...(document && !request.revises ? [{ key: "R", label: "Rewrite the whole document in your editor" }] : []),
    { key: "N", label: "Nothing to write: go on" },
    { key: "H", label: "Halt: this step cannot be done now" },
  ];
  let answer: Answer | undefined;
  while (!answer) {
    const key = await pick(request, options, "W");
    if (key === "H")
      return { text: "", halt: (await replyPrompt({ options: [], hint: "Say why" })).trim() || "Halted." };
    const outputFile = key === "W" && lacksDocument ? await askWhereToSave(request, workflow) : undefined;
    const body = key === "R" ? (document ?? "").replace(/^---\r?\n.*?\n---\r?\n\s*/s, "") : "";
    const sheet =
      key === "N"
        ? ""
        : inEditor(workSheet(request, key === "R" ? body : request.revises ? draftSheet(request.draft ?? "") : ""));
    if (sheet === undefined) continue;
    const written = readWorkSheet(sheet);
    if (outputFile && written.content) written.set.outputFile = outputFile;
    answer = { text: "", ...written, replace: key === "R" && written.content !== "" ? true : undefined };
  }
  if (!request.options) return answer;

  print("Where has the work arrived?");
  const ways = request.options.map(({ label }, index) => ({ key: String(index + 1), label }));
  const way = await pick(request, [...ways, { key: "C", label: "Go on as the step does" }], "C");
  return { ...answer, next: request.options[Number(way) - 1]?.key };
}

async function askWhereToSave(request: Request, workflow: string): Promise<string | undefined> {
  const likely = likelyDocument(request.text) ?? `${workflow}.md`;
  print("", "Where is your text to be saved?");
  const options = [
    { key: "S", label: safe(likely) },
    { key: "O", label: "In another file" },
    { key: "N", label: "Nowhere: it is only a reply" },
  ];
  const key = await pick(request, options, "S");
  if (key === "N") return undefined;
  const typed = key === "O" ? await replyPrompt({ options: [], hint: "Its path, from the project's root" }) : "";
  return typed.trim() || likely;
}

/** Empty where it is missing or not text, so that no garbled copy of it is offered for rewriting. */
function documentIn(root: string, path: string): Promise<string> {
  return readFile(resolve(root, path))
    .then((bytes) => textIn(bytes, path))
    .catch(() => "");
}
