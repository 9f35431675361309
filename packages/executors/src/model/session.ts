import { paragraphs } from "@stepwright/engine";
import { isMapping, toFailure } from "@stepwright/parser";
import type { Environment } from "@stepwright/secrets";
import { jsonSchema, type ModelMessage, type ToolResultPart, type ToolSet } from "ai";
import { z } from "zod";
import type { Job } from "../job.ts";
import type { Session } from "../reply/converse.ts";
import { HOW_TO_TAG, mergeFields, type Reply } from "../reply/tags.ts";
import { blocksOf, CACHED } from "./cache-blocks.ts";
import type { Caller, Compose, ToolCall } from "./call.ts";
import type { Endpoint } from "./endpoint.ts";
import { READ_TOOLS } from "./read-tools.ts";
import { type Tool, type ToolResult, toolError } from "./tool.ts";
import { ANSWER_TOOLS, changeTools } from "./work-tools.ts";

const LONGEST_ASIDE = 200;
const WITH_TOOLS =
  "Hand those fields in with one call of `hand_in`, ask with `ask_person`, or stop with `halt`. Do not write the document with the file tools. If you cannot call tools, write tags instead:";

/** A model's conversation about one request: it calls tools until it has an answer. */
export class ModelSession implements Session {
  private readonly later: ModelMessage[] = [];
  private readonly tools: Record<string, Tool>;

  constructor(
    private readonly job: Job,
    private readonly caller: Caller,
    commandEnvironment: Environment,
  ) {
    const { kind, access } = job.request;
    const isWork = kind === "work" && !access;
    const canChange = isWork && job.place.rules.filesystem !== "read-only";
    this.tools = {
      ...(access !== "none" && READ_TOOLS),
      ...(canChange && changeTools(commandEnvironment)),
      ...(isWork && ANSWER_TOOLS),
    };
  }

  async send(correction?: string): Promise<Reply> {
    if (correction) this.later.push({ role: "user", content: correction });
    const { request, context } = this.job;
    const whole: Reply = { talk: "", fields: {} };
    const take = ({ talk, fields, question, fault }: Reply): void => {
      if (!whole.talk.includes(talk)) whole.talk = paragraphs(whole.talk, talk);
      Object.assign(whole, { fields: mergeFields(whole.fields, fields) }, question && { question }, fault && { fault });
    };

    for (let isOver = false; !isOver; ) {
      const { reply, calls, messages } = await this.caller.call(this.job, this.compose);
      // "Let me look at that file" has been shown, and is nothing for later steps to be told or part of a verdict.
      const isAside = calls.length > 0 && !calls.some(({ toolName }) => Object.hasOwn(ANSWER_TOOLS, toolName));
      const isWorthKeeping = request.kind === "work" && !request.access && reply.talk.length > LONGEST_ASIDE;
      take(isAside && !isWorthKeeping ? { ...reply, talk: "" } : reply);
      this.later.push(...messages);
      if (calls.length === 0) break;

      const results: ToolResultPart[] = [];
      for (const call of calls) {
        const { result, error } = await this.use(call);
        if (typeof result === "object") {
          const { talk } = result.reply;
          // The terminal takes a reply of which anything has streamed as shown.
          if (reply.talk && !whole.talk.includes(talk)) context.report({ type: "text", text: `\n\n${talk}` });
          take(result.reply);
          isOver ||= result.isFinal;
        }
        const value = error ?? (typeof result === "string" ? result : "Noted.");
        const { toolCallId, toolName } = call;
        results.push({
          type: "tool-result",
          toolCallId,
          toolName,
          output: { type: error ? "error-text" : "text", value },
        });
      }
      this.later.push({ role: "tool", content: results });
      // An answer that was written in the same breath as a failed call takes its success for granted.
      if (results.some(({ output }) => output.type === "error-text") && !whole.question && !whole.fields.halt)
        isOver = false;
    }
    return whole;
  }

  async close(): Promise<void> {}

  private readonly compose: Compose = ({ takesTools, protocol }) => {
    const { kind, access } = this.job.request;
    const how =
      kind === "work" && !access && `${takesTools ? WITH_TOOLS : "Hand those fields in as tags:"}\n${HOW_TO_TAG}`;
    const last = this.later.slice(-1).map((message) => ({ ...message, providerOptions: CACHED }));
    return {
      messages: [
        { role: "user", content: blocksOf(this.job.request, how || "", protocol) },
        ...this.later.slice(0, -1),
        ...last,
      ],
      tools: takesTools && access !== "none" ? declare(this.tools, protocol) : undefined,
    };
  };

  private async use({ toolName: name, input }: ToolCall): Promise<{ result?: ToolResult; error?: string }> {
    const { job, tools } = this;
    const { command, pattern, path } = isMapping(input) ? input : {};
    const subject = [command, pattern, path].filter((part) => typeof part === "string").join(" ");
    try {
      const tool = Object.hasOwn(tools, name) ? tools[name] : undefined;
      if (!tool) throw toolError(`Refused: there is no tool ${name} for this task.`);
      const result = await tool.run(input, job);
      if (typeof result === "string") job.context.report({ type: "tool", name, input: subject });
      return { result };
    } catch (cause) {
      job.signal.throwIfAborted();
      const error = job.place.surroundings.secrets.mask(toFailure(cause).message);
      job.context.report({ type: "tool", name, input: subject, error });
      return { error };
    }
  }
}

function declare(tools: Record<string, Tool>, protocol: Endpoint["protocol"]): ToolSet {
  // Left unsaid, the Responses API makes a schema strict, and with that every optional field required.
  const strictness = protocol === "openai-responses" && { strict: false };
  const declared = Object.entries(tools).map(([name, { description, schema }]) => {
    const { $schema: _, ...parameters } = z.toJSONSchema(schema, { target: "draft-7" });
    return [name, { description, inputSchema: jsonSchema(parameters as object), ...strictness }];
  });
  return Object.fromEntries(declared);
}
