import type { ElicitRequestFormParams, ElicitResult } from "@modelcontextprotocol/sdk/types.js";
import type { Request, RunState } from "@stepwright/sdk";
import { paragraphs, placeOf } from "./text.ts";

/** A menu or question as a form. The prompt has what was said since the person last answered, and the draft. */
export function formFor(state: RunState, { kind, prompt, options }: Request): ElicitRequestFormParams {
  const message = paragraphs(placeOf(state), prompt);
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
  return { message, requestedSchema: { type: "object", properties } };
}

/** What the person answered. Their words win over a choice, which some clients fill in beforehand. */
export function replyIn({ action, content }: ElicitResult): string | undefined {
  if (action !== "accept") return undefined;
  return [content?.reply, content?.choice].find(
    (value): value is string => typeof value === "string" && value.trim() !== "",
  );
}
