import {
  AFTER_CALL,
  BARE_EXIT,
  CARRIES_OUT,
  CLAUSE_BREAK,
  CONDITION_CLAUSE,
  ENDS,
  FOLLOWS_FILE,
  GENTLE_JUMP,
  HALT_MESSAGE_LEAD,
  HALT_TO_ASK,
  HALT_UNTIL,
  HALTS,
  HEDGE,
  JUMPS,
  ON_THE_PERSON,
  OTHER_STEP,
  RUNS,
  SETS_VALUE,
  WAITS,
  WITH_ERROR,
} from "../cues/actions.ts";
import { wantsApproval } from "../halts.ts";
import { oneLine } from "../one-line.ts";
import { capital } from "../words.ts";
import { readAssignment, variablesSetBy } from "./assignments.ts";
import type { Block } from "./blocks.ts";

/** Longer text is an instruction to a model, even where it speaks of halting or jumping. */
const LONGEST_DIRECTIVE = 600;
const PROGRAM_FILE = /(?:^|[/-])(?:workflow|instructions|skill)[\w-]*\.\w+$|\/tasks\/[^/]+\.xml$/i;

/** Reads the text of an action. Most is work, but some tells the engine to stop, wait, jump, call or assign. */
export function readAction(text: string, line: number): Block[] {
  // The engine resolves customisation itself, and runs `on_complete` after the last step.
  if (RUNS.test(text) && text.includes("resolve_customization") && text.includes("on_complete")) return [];
  const [, assigned] = SETS_VALUE.exec(text) ?? [];
  const assignment = assigned ? readAssignment(assigned, line) : undefined;
  if (assignment?.kind === "set") return [assignment];
  const directive = text.length > LONGEST_DIRECTIVE ? undefined : (readDirective(text, line) ?? readLedIn(text, line));
  return directive ?? [work(text, line)];
}

export function work(text: string, line: number): Block {
  return { kind: "work", text, sets: variablesSetBy(text), line };
}

/** The executor puts a question in its own words, and the engine waits for the person. */
export function putToPerson(text: string, line: number): Block[] {
  const request = `${text}\n\nEnd your reply with that question. The user's answer comes with the next request.`;
  return [work(request, line), { kind: "ask", text: "Your reply?", line }];
}

/** Makes blocks depend on a clause such as "if the tests fail". Undefined if the text is no such clause. */
export function underClause(clause: string, body: Block[], line: number): Block[] | undefined {
  const [, word, stated] = CONDITION_CLAUSE.exec(clause.trim()) ?? [];
  const condition = stated?.replace(/\s+/g, " ");
  if (!condition) return undefined;
  return [{ kind: "if", condition: word?.toLowerCase() === "unless" ? `NOT (${condition})` : condition, body, line }];
}

function readDirective(text: string, line: number): Block[] | undefined {
  if (ENDS.test(text)) return [{ kind: "end", line }];
  return readWait(text, line) ?? readHalt(text, line) ?? readJump(text, line) ?? readFollow(text, line);
}

function readWait(text: string, line: number): Block[] | undefined {
  const [, question] = HALT_TO_ASK.exec(text) ?? [];
  if (question) return putToPerson(capital(question), line);
  const awaited = ON_THE_PERSON.exec(WAITS.exec(text)?.[1] ?? "")?.[1]?.trim();
  if (awaited === undefined) return HALT_UNTIL.test(text) ? [{ kind: "ask", text, line }] : undefined;
  const [wanted = "", ...remarks] = awaited.replace(/\.$/, "").split(/ [-–—] /);
  const yours = wanted.replace(/\btheir\b/g, "your").replace(/^(?:a|your) /, "");
  const ask = yours.startsWith("to ") ? `Please ${yours.slice(3)}.` : `Your ${yours || "reply"}?`;
  const context: Block[] =
    remarks.length > 0 ? [{ kind: "context", text: `About the user's reply: ${remarks.join(" - ")}`, line }] : [];
  return [{ kind: "ask", text: ask, line }, ...context];
}

function readHalt(text: string, line: number): Block[] | undefined {
  const [, rest] = HALTS.exec(text) ?? [];
  if (rest === undefined) return undefined;
  const message = oneLine(rest.replace(HALT_MESSAGE_LEAD, ""));
  const clause = message.replace(WITH_ERROR, "");
  // "HALT - If you need more, …" is a message: only a clause that follows the word directly is a condition.
  const guarded = /^[a-z]/.test(clause) && underClause(clause, [{ kind: "halt", text: "", line }], line);
  const reason = message.replace(/^"([^"]*)"$|^and /, "$1");
  return guarded || [{ kind: wantsApproval(reason) ? "approve" : "halt", text: reason, line }];
}

function readJump(text: string, line: number): Block[] | undefined {
  const [, verb = "", to, target, rest = ""] = JUMPS.exec(text) ?? [];
  const toStep = to?.toLowerCase() === "step";
  // A choice of steps, or a step of some other document, is for the executor.
  if (!target || (toStep && !/^\d/.test(target)) || OTHER_STEP.test(rest)) return undefined;
  const gentle = GENTLE_JUMP.test(verb);
  const jump: Block = { kind: "goto", to: toStep ? "step" : "anchor", target, gentle, line };
  const guarded = underClause(rest.replace(/^[ ,(]+|\)$/g, ""), [jump], line);
  if (guarded) return guarded;
  const onlyNamesTarget =
    rest
      .replace(/\([^()]*\)/g, "")
      .trim()
      .split(/\s+/).length <= 2;
  return onlyNamesTarget ? [jump] : [work(text, line), jump];
}

function readFollow(text: string, line: number): Block[] | undefined {
  const [, target] = FOLLOWS_FILE.exec(text) ?? [];
  if (!target || !CARRIES_OUT.test(text.replace(target, ""))) return undefined;
  if (/discover[-_]inputs\.\w+$/.test(target)) return [{ kind: "discover", line }];
  return PROGRAM_FILE.test(target) ? [{ kind: "call", target, line }] : undefined;
}

/** A directive after other words: "If it fails, HALT", or "Save the file, then go to step 3". */
function readLedIn(text: string, line: number): Block[] | undefined {
  if (text.includes("\n")) return undefined;
  for (const { 0: gap, index } of text.matchAll(CLAUSE_BREAK)) {
    const [lead, rest] = [text.slice(0, index), text.slice(index + gap.length)];
    const directive = readDirective(rest, line);
    if (!directive || BARE_EXIT.test(rest)) continue;
    if (AFTER_CALL.test(lead)) return directive;
    if (!HEDGE.test(lead)) return [work(lead, line), ...directive];
    const isOneClause = !/[,;:]|\. /.test(lead) && !gap.includes("and") && !gap.startsWith(".");
    return isOneClause ? underClause(lead, directive, line) : undefined;
  }
  return undefined;
}
