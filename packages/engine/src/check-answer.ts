import { InputError, isMapping, type Json, textsOf, type Variables } from "@stepwright/parser";
import { optionNamed } from "./machine/options.ts";
import type { Pending } from "./machine/run-data.ts";
import { isAbridged } from "./prompt/heard.ts";
import type { Answer } from "./protocol.ts";

export type Asked = Pick<Pending, "asks" | "choices"> & { use?: Pick<Pending["use"], "as"> };

const FIELDS = ["text", "content", "replace", "slots", "frontmatter", "set", "question", "next", "halt", "attach"];
/** Whoever gave the assignment judges these, so that an answer which lacks something can be taken and sent back. */
const ASSIGNED_FIELDS = ["evidence", "changedTests", "findings"];

/** An answer from anywhere, made sure of. A wrong one is refused before anything changes. */
export function checkAnswer(given: unknown, pending: Asked): Answer {
  if (!isMapping(given)) throw refuse('An answer is an object such as { "text": "C" }.');
  const fields = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined && value !== null));
  const extra = pending.use?.as === "assignment" && pending.asks === "work" ? ASSIGNED_FIELDS : [];
  const known = [...FIELDS, ...extra];
  const stray = Object.keys(fields).find((name) => !known.includes(name));
  if (stray) throw refuse(`An answer has no field "${stray}"; use ${known.join(", ")}.`);

  const answer: Answer = {
    text: "",
    ...JSON.parse(JSON.stringify(Object.fromEntries(extra.map((name) => [name, fields[name]])))),
  };
  for (const name of ["text", "content", "next", "halt"] as const) {
    const value = fields[name];
    if (typeof value === "string") answer[name] = value;
    else if (value !== undefined) throw refuse(`"${name}" must be text.`);
  }
  for (const name of ["replace", "question"] as const) {
    const value = fields[name];
    if (typeof value === "boolean") answer[name] = value;
    else if (value !== undefined) throw refuse(`"${name}" must be true or false.`);
  }
  for (const name of ["slots", "set", "frontmatter"] as const) {
    const value = fields[name];
    if (value === undefined) continue;
    if (!isMapping(value) || Object.hasOwn(value, "__proto__")) throw refuse(`"${name}" must map names to values.`);
    const json: Record<string, Json> = JSON.parse(JSON.stringify(value));
    if (name === "frontmatter") answer.frontmatter = json;
    else answer[name] = asTexts(json);
  }

  if (fields.attach !== undefined) {
    const paths = textsOf(fields.attach);
    if (paths.length !== [fields.attach].flat().length) throw refuse('"attach" must be a list of paths.');
    if (paths.length > 0) answer.attach = paths;
  }

  if (answer.halt !== undefined) return checkHalt(answer, pending);
  if (isAbridged(answer.content ?? ""))
    throw refuse('"content" holds a note that stands for text which was left out; give that text in full.');

  const keys = pending.choices.map(({ key }) => key).join(", ");
  const isBlank = answer.text.trim() === "";
  if (pending.asks === "decide" && !optionNamed(pending.choices, answer.text)) {
    throw refuse(`"${answer.text}" is not one of this request's options; answer one of ${keys}.`);
  }
  if (pending.asks === "menu" && isBlank && !answer.content && !answer.slots)
    throw refuse(`The answer is empty; pick one of ${keys}.`);
  if (pending.asks !== "work") return answer;
  if (answer.next && keys && !optionNamed(pending.choices, answer.next)) {
    throw refuse(`This step cannot go on to "${answer.next}"; leave "next" out, or give one of ${keys}.`);
  }
  if (answer.question && isBlank) throw refuse("The question is empty; put it in the answer's text.");
  if (answer.replace && !answer.content?.trim()) throw refuse('"replace" needs the whole new body as "content".');
  return answer;
}

function checkHalt({ question: _, next: __, attach: ___, ...answer }: Answer, { asks }: Pick<Pending, "asks">): Answer {
  if (asks !== "work") throw refuse(`Only work can halt, and this request is a "${asks}"; leave "halt" out.`);
  if (!answer.halt?.trim()) throw refuse('"halt" is empty; say why the work cannot go on, or leave it out.');
  return answer;
}

function refuse(message: string): InputError {
  return new InputError("bad-answer", message);
}

/** Variables are text. A list becomes one item a line, which is what a loop goes over. */
function asTexts(values: Record<string, Json>): Variables {
  const asText = (value: Json): string => {
    if (Array.isArray(value)) return value.map(asText).join("\n");
    return typeof value === "object" && value !== null ? JSON.stringify(value) : String(value ?? "");
  };
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, asText(value)]));
}
