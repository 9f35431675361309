import type { ElicitRequestFormParams, ElicitResult } from "@modelcontextprotocol/sdk/types.js";
import type { Request, RunState } from "@stepwright/sdk";
import { paragraphs, placeOf } from "./text.ts";

/** A form is a small dialog that does not scroll, and what does not fit pushes the choices out of sight. */
const MOST = { characters: 600, lines: 12 };

/** What became of a form: the person's answer, their wish to read all of it first, or neither. */
export type Outcome = { text: string } | "show" | "closed";

/** A menu or question as a form. The prompt has what was said since the person last answered, and the draft. */
export function formFor(state: RunState, { kind, prompt, text, options }: Request): ElicitRequestFormParams {
  const properties: ElicitRequestFormParams["requestedSchema"]["properties"] = {};
  if (options) {
    // `enumNames` is the one way to label options that clients of every protocol version know.
    properties.choice = {
      type: "string",
      title: "Choice",
      enum: options.map(({ key }) => key),
      enumNames: options.map(({ key, label }) => `[${key}] ${label}`),
    };
  }
  if (kind !== "decide") {
    properties.reply = options
      ? {
          type: "string",
          title: "Or say something",
          description: "If you write here, it is sent in place of a choice.",
        }
      : { type: "string", title: "Your answer" };
  }

  const isOption = (line: string): boolean | undefined =>
    options?.some(({ key, label }) => line.startsWith(`- [${key}] ${label}`));
  const lines = prompt.split("\n").filter((line) => !isOption(line));
  const whole = lines.join("\n").trim();
  const fits = ending(whole) === whole;
  if (!fits) properties.show = { type: "boolean", title: "First show me all of it in the chat", default: false };
  const message = paragraphs(
    placeOf(state),
    fits ? whole : paragraphs("(There is more than fits here.)", ending(text)),
  );
  return { message, requestedSchema: { type: "object", properties } };
}

/** The person's words win over a choice, which some clients fill in beforehand. */
export function outcomeOf({ action, content }: ElicitResult): Outcome {
  if (action !== "accept") return "closed";
  const text = [content?.reply, content?.show !== true && content?.choice].find(
    (value): value is string => typeof value === "string" && value.trim() !== "",
  );
  return text ? { text } : content?.show === true ? "show" : "closed";
}

/** As much of a text's end as fits, since that is where its question is. */
function ending(text: string): string {
  const end = [...text.split("\n").slice(-MOST.lines).join("\n")].slice(-MOST.characters).join("");
  return end === text ? text : `…${end.replace(/^\S{0,30}\s+/, "")}`;
}
