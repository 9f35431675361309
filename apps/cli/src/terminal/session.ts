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
import { textIn } from "@stepwright/sdk/apps";
import { printFailure } from "../output/errors.ts";
import { renderMarkdown } from "../output/markdown.ts";
import type { Narrator } from "../output/narrator.ts";
import { print, safe } from "../output/print.ts";
import { inEditor } from "./editor.ts";
import { replyPrompt } from "./reply-prompt.ts";
import { draftSheet, readWorkSheet, workSheet } from "./work-sheet.ts";

const EDIT = "/edit";

/** Puts each request to the person, until the run ends or they pause it. */
export async function converse(project: Project, first: RunState, narrator: Narrator, watch: Watch): Promise<RunState> {
  let state = first;
  // A story is built in its worktree, and not at a prompt.
  while (state.request && !state.paused && !state.request.role) {
    narrator.catchUp(state);
    const { request, run } = state;
    narrator.draft(request);
    const text = narrator.unsaid(request);
    print("", ...(text ? [renderMarkdown(text)] : []));
    // A step is often longer than the screen.
    if (request.kind === "work" && state.position && request.text.length > 1_000) narrator.step(state.position, "\n");
    const answer = await (request.kind === "work" ? doWork(project, request) : reply(request, state.executor));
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

async function reply({ kind, options = [], draft }: Request, executor: string): Promise<Answer> {
  if (kind === "decide") return { text: await pick(options) };
  const canAmend = kind === "menu" && draft !== undefined;
  const hint =
    kind === "ask"
      ? `Enter sends, \\ ends a line and goes on, ${EDIT} opens your editor`
      : `Type a key or use ↑↓, then Enter${executor === "none" ? "" : "; other text is discussion"}${canAmend ? `; ${EDIT} amends the draft` : ""}`;
  for (;;) {
    const text = await replyPrompt({ options, hint });
    if (text.trim() !== EDIT) return { text };
    const written = inEditor(canAmend ? draftSheet(draft) : "");
    if (!written?.trim()) continue;
    const { content, slots } = readWorkSheet(written);
    return canAmend ? { text: "", content, slots } : { text: written.trim() };
  }
}

async function pick(options: readonly Option[], preferred?: string): Promise<string> {
  for (;;) {
    const text = await replyPrompt({ options, preferred, hint: "Type a key or use ↑↓, then Enter" });
    const picked = options.find(({ key }) => key.toLowerCase() === text.trim().toLowerCase());
    if (picked) return picked.key;
  }
}

/** With no executor, the person does the step themselves. */
async function doWork({ root }: Project, request: Request): Promise<Answer> {
  const document = request.document && (await documentIn(root, request.document));
  const options = [
    { key: "W", label: `${request.draft ? "Revise the draft" : "Write this step's part"} in your editor` },
    ...(document && !request.revises ? [{ key: "R", label: "Rewrite the whole document in your editor" }] : []),
    { key: "N", label: "Nothing to write: go on" },
    { key: "H", label: "Halt: this step cannot be done now" },
  ];
  let answer: Answer | undefined;
  while (!answer) {
    const key = await pick(options, "W");
    if (key === "H")
      return { text: "", halt: (await replyPrompt({ options: [], hint: "Say why" })).trim() || "Halted." };
    const body = key === "R" ? (document ?? "").replace(/^---\r?\n.*?\n---\r?\n\s*/s, "") : "";
    const sheet =
      key === "N"
        ? ""
        : inEditor(workSheet(request, key === "R" ? body : request.revises ? draftSheet(request.draft ?? "") : ""));
    if (sheet === undefined) continue;
    const written = readWorkSheet(sheet);
    answer = { text: "", ...written, replace: key === "R" && written.content !== "" ? true : undefined };
  }
  if (!request.options) return answer;

  print("Where has the work arrived?");
  const ways = request.options.map(({ label }, index) => ({ key: String(index + 1), label }));
  const way = await pick([...ways, { key: "C", label: "Go on as the step does" }], "C");
  return { ...answer, next: request.options[Number(way) - 1]?.key };
}

/** Empty where it is missing or not text, so that no garbled copy of it is offered for rewriting. */
function documentIn(root: string, path: string): Promise<string> {
  return readFile(resolve(root, path))
    .then((bytes) => textIn(bytes, path))
    .catch(() => "");
}
