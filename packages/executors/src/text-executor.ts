import { type Answer, type Executor, paragraphs, type Request } from "@stepwright/engine";
import { isMapping, StepwrightError } from "@stepwright/parser";
import { answerIn } from "./reply/answer.ts";
import { HOW_TO_TAG, TagReader } from "./reply/tags.ts";

/** Makes an executor of any model that takes a text and gives one. A reply that cannot be used is sent back once. */
export function textExecutor(
  complete: (prompt: string, options: { signal: AbortSignal | undefined }) => string | Promise<string>,
): Executor {
  return {
    async answer(request, { signal }) {
      const hasFields = request.kind === "work" && !request.access;
      const prompt = paragraphs(request.prompt, hasFields && `Hand those fields in as tags:\n${HOW_TO_TAG}`);
      const reply = await complete(prompt, { signal });
      const first = read(request, reply);
      if (typeof first !== "string") return first;
      const again = paragraphs(prompt, "## Your reply", reply, `That cannot be used. ${first} Give all of it again.`);
      const second = read(request, await complete(again, { signal }));
      if (typeof second !== "string") return second;
      throw new StepwrightError("bad-reply", `The model twice gave a reply that cannot be used. ${second}`);
    },
  };
}

function read(request: Request, reply: string): Answer | string {
  if (request.access) return answerIn(request, { talk: reply.trim(), fields: {} });
  const given = fieldsIn(reply);
  // The engine checks each field of it, as of any answer.
  if (given && request.kind === "work") return { text: "", ...given };
  const reader = new TagReader();
  reader.push(typeof given?.text === "string" ? given.text : reply);
  return answerIn(request, reader.end());
}

/** The prompt speaks of fields, and a model may take that for JSON. */
function fieldsIn(reply: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(reply.trim().replace(/^```(?:json)?\n|\n```$/g, ""));
    return isMapping(value) && ["text", "content", "slots", "halt"].some((field) => field in value) ? value : undefined;
  } catch {
    return undefined;
  }
}
