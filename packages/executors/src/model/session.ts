import { paragraphs } from "@stepwright/engine";
import { isMapping, toFailure } from "@stepwright/parser";
import type { Environment } from "@stepwright/secrets";
import { jsonSchema, type ToolResultPart, type ToolSet } from "ai";
import { failureInReply } from "../failures.ts";
import type { Job } from "../job.ts";
import type { Session } from "../reply/converse.ts";
import { HOW_TO_TAG, mergeFields, type Reply } from "../reply/tags.ts";
import { detailsOfCall } from "../tool-event.ts";
import type { Caller, ToolCall } from "./call.ts";
import { Conversation, type Offer } from "./conversation.ts";
import type { Protocol } from "./providers.ts";
import { READ_TOOLS } from "./read-tools.ts";
import { type Tool, type ToolResult, toolError } from "./tool.ts";
import { ANSWER_TOOLS, changeTools } from "./work-tools.ts";

const LONGEST_ASIDE = 200;
const WITH_TOOLS =
  "Hand those fields in with one call of `hand_in`, ask with `ask_person`, or stop with `halt`. Do not write the document with the file tools. If you cannot call tools, write tags instead:";

/** A model's conversation about one request: it calls tools until it has an answer. */
export class ModelSession implements Session {
  private readonly conversation: Conversation;
  private readonly tools: Record<string, Tool>;

  constructor(
    private readonly job: Job,
    private readonly caller: Caller,
    commandEnvironment: Environment,
    serverTools: Record<string, Tool> = {},
    readonly close: Session["close"] = async () => {},
  ) {
    this.conversation = new Conversation(job, this.offer);
    const { kind, access } = job.request;
    const isWork = kind === "work" && !access;
    const canChange = isWork && job.place.rules.filesystem !== "read-only";
    this.tools = {
      ...(access !== "none" && READ_TOOLS),
      ...(canChange && changeTools(commandEnvironment)),
      ...serverTools,
      ...(isWork && ANSWER_TOOLS),
    };
  }

  async send(correction?: string): Promise<Reply> {
    if (correction) this.conversation.add({ role: "user", content: correction });
    const { request, context } = this.job;
    const whole: Reply = { talk: "", fields: {} };
    const take = ({ talk, fields, question, fault }: Reply): void => {
      if (!whole.talk.includes(talk)) whole.talk = paragraphs(whole.talk, talk);
      Object.assign(whole, { fields: mergeFields(whole.fields, fields) }, question && { question }, fault && { fault });
    };

    for (let isOver = false, isFirst = true; !isOver; isFirst = false) {
      const { reply, calls, messages } = await this.caller.call(this.job, this.conversation);
      // A gateway in front of a subscription gives its limit's notice as the model's reply.
      const trouble =
        isFirst && calls.length === 0 && Object.keys(reply.fields).length === 0 && failureInReply(reply.talk);
      if (trouble && trouble.code !== "agent-error") throw this.job.reported(trouble, reply.talk);
      // "Let me look at that file" has been shown, and is nothing for later steps to be told or part of a verdict.
      const isAside = calls.length > 0 && !calls.some(({ toolName }) => Object.hasOwn(ANSWER_TOOLS, toolName));
      const isWorthKeeping = request.kind === "work" && !request.access && reply.talk.length > LONGEST_ASIDE;
      take(isAside && !isWorthKeeping ? { ...reply, talk: "" } : reply);
      this.conversation.add(...messages);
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
      this.conversation.add({ role: "tool", content: results });
      // An answer that was written in the same breath as a failed call takes its success for granted.
      if (results.some(({ output }) => output.type === "error-text") && !whole.question && !whole.fields.halt)
        isOver = false;
    }
    return whole;
  }

  private readonly offer: Offer = ({ abilities: { takesTools }, protocol }) => {
    const { kind, access } = this.job.request;
    return {
      how: kind === "work" && !access && `${takesTools ? WITH_TOOLS : "Hand those fields in as tags:"}\n${HOW_TO_TAG}`,
      tools: takesTools && access !== "none" ? declare(this.tools, protocol) : undefined,
    };
  };

  private async use({ toolName: name, input }: ToolCall): Promise<{ result?: ToolResult; error?: string }> {
    const { job, tools } = this;
    const { command, pattern, path } = isMapping(input) ? input : {};
    const subject = [command, pattern, path].filter((part) => typeof part === "string").join(" ");
    const started = Date.now();
    const report = (output?: string, error?: string): void => {
      const details = { ...detailsOfCall(job, input, output), ...(error && { error }), ms: Date.now() - started };
      job.context.report({ type: "tool", name, input: subject, ...details });
    };
    try {
      const tool = Object.hasOwn(tools, name) ? tools[name] : undefined;
      if (!tool) throw toolError(`Refused: there is no tool ${name} for this task.`);
      const result = await tool.run(input, job);
      if (typeof result === "string") report(result);
      return { result };
    } catch (cause) {
      job.signal.throwIfAborted();
      const error = job.place.surroundings.secrets.mask(toFailure(cause).message);
      report(undefined, error);
      return { error };
    }
  }
}

function declare(tools: Record<string, Tool>, protocol: Protocol): ToolSet {
  // Left unsaid, the Responses API makes a schema strict, and with that every optional field required.
  const strictness = protocol === "openai-responses" && { strict: false };
  const declared = Object.entries(tools).map(([name, { description, parameters }]) => {
    const { $schema: _, ...schema } = parameters;
    return [name, { description, inputSchema: jsonSchema(schema), ...strictness }];
  });
  return Object.fromEntries(declared);
}
