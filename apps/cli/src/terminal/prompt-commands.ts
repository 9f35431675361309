import type { Request } from "@stepwright/sdk";
import { renderMarkdown } from "../output/markdown.ts";
import { print, safe, terminalWidth } from "../output/print.ts";
import { columns } from "../output/wrap.ts";

export const EDIT = "/edit";
export const HELP = "/help";
/** One word alone. A path such as `/etc/hosts` is an answer. */
const COMMAND = /^\/[a-z?]+$/i;
const LEAVES = ["/quit", "/exit"];

interface Abilities {
  canEdit: boolean;
  canTalk: boolean;
}

/** Carries out a command that was typed at a prompt, and says whether the text was one. */
export function obeys(typed: string, request: Request, abilities: Abilities): boolean {
  const command = typed.trim().toLowerCase();
  if (!COMMAND.test(command)) return false;
  // As Ctrl-C does.
  if (LEAVES.includes(command)) throw Object.assign(new Error("The person has left."), { name: "ExitPromptError" });
  if (command === "/step") print("", renderMarkdown(request.text), "");
  else {
    const isKnown = command === HELP || command === "/?";
    const lead = isKnown ? [] : [`${safe(command)} is no command here. To send it as text, put a full stop after it.`];
    print("", ...lead, ...columns(helpOn(request, abilities), terminalWidth()), "");
  }
  return true;
}

function helpOn({ kind, draft }: Request, { canEdit, canTalk }: Abilities): [string, string][] {
  const rows: ([string, string] | false)[] = [
    kind === "ask" ? ["Enter", "sends your answer"] : ["a key, or ↑↓", "picks an option; Enter confirms it"],
    canTalk && ["other text", "is said to the executor, and the menu comes back"],
    (kind === "ask" || canTalk) && ["\\", "at the end of a line goes on to another"],
    canEdit && [EDIT, kind === "menu" && draft ? "opens the draft in your editor" : "opens your editor to write in"],
    ["/step", kind === "work" ? "shows the step's whole text, as a model gets it" : "shows the question again"],
    ["/quit, Ctrl-C", "leaves, and keeps everything for `bmad resume`"],
  ];
  return rows.filter((row) => row !== false);
}
