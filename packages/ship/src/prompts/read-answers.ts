import type { Answer } from "@stepwright/engine";
import { isMapping, type Mapping } from "@stepwright/parser";
import { FOUND_NOTHING, IS_LOW, IS_MEDIUM } from "../cues/replies.ts";
import type { Finding } from "../state.ts";

export interface Built {
  notes: string;
  evidence: Record<string, string>;
  changedTests: Record<string, string>;
  halt: string | undefined;
}

const FENCED = /^[ \t]*```[a-z]*[ \t]*\r?\n(.*?)^[ \t]*```/gims;

/** A builder's answer, as far as it can be used. What it lacks shows when the work is proved. */
export function readBuilt(answer: Answer): Built {
  const { fields, rest } = fieldsOf(answer, ["evidence", "changedTests", "halt"]);
  const evidence = Object.entries(textsIn(fields.evidence)).map(([n, file]) => [/\d+/.exec(n)?.[0] ?? n, file]);
  const halt = typeof fields.halt === "string" ? fields.halt.trim() : "";
  // A builder that has handed in its evidence has finished, even if it ends by offering more.
  const question = answer.question && evidence.length === 0 ? rest : undefined;
  return {
    notes: rest,
    evidence: Object.fromEntries(evidence),
    changedTests: textsIn(fields.changedTests),
    halt: halt || question,
  };
}

/** Undefined when the reply is no review. */
export function readFindings(answer: Answer): Finding[] | undefined {
  const { findings } = fieldsOf(answer, ["findings"]).fields;
  if (findings === undefined) return FOUND_NOTHING.test(answer.text) ? [] : undefined;
  const read = Array.isArray(findings) ? findings.map(findingOf) : [undefined];
  return read.every((finding) => finding !== undefined) ? read : undefined;
}

function findingOf(given: unknown): Finding | undefined {
  if (!isMapping(given)) return undefined;
  const [severity = "", file = "", text] = [
    given.severity,
    given.file,
    given.text ?? given.description ?? given.title,
  ].map(textOf);
  const line = Number(given.line);
  if (!text) return undefined;
  return {
    severity: IS_LOW.test(severity) ? "low" : IS_MEDIUM.test(severity) ? "medium" : "high",
    file,
    ...(Number.isInteger(line) && line > 0 && { line }),
    text,
  };
}

/** An answer's own fields, over those of a JSON object in its text, which is how a model or an agent gives them. */
function fieldsOf(answer: Answer, names: readonly string[]): { fields: Mapping; rest: string } {
  const text = [answer.text, answer.content].filter(Boolean).join("\n\n");
  const blocks = Array.from(text.matchAll(FENCED), ([whole, body = ""]) => ({ whole, body })).reverse();
  const bare = text.slice(
    Math.max(0, text.search(new RegExp(`\\{\\s*"(?:${names.join("|")})"`))),
    text.lastIndexOf("}") + 1,
  );
  for (const { whole, body } of [...blocks, { whole: bare, body: bare }]) {
    const object = objectIn(body);
    if (object && names.some((name) => name in object))
      return { fields: { ...object, ...answer }, rest: text.replace(whole, "").trim() };
  }
  return { fields: { ...answer }, rest: answer.text.trim() };
}

function objectIn(json: string): Mapping | undefined {
  try {
    const value: unknown = JSON.parse(json);
    return isMapping(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** The entries that have a text. Of a list, the first counts. */
function textsIn(given: unknown): Record<string, string> {
  const entries = Object.entries(isMapping(given) ? given : {}).map(([key, value]) => [key, textOf([value].flat()[0])]);
  return Object.fromEntries(entries.filter(([key, text]) => text && key !== "__proto__"));
}

function textOf(value: unknown): string | undefined {
  return typeof value === "string" ? value.trim() : undefined;
}
