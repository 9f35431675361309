import { setTimeout as sleep } from "node:timers/promises";
import { fingerprint } from "@stepwright/files";
import { isMapping, StepwrightError } from "@stepwright/parser";
import { type FinishReason, type ModelMessage, streamText } from "ai";
import { limitUntil, REMEDIES } from "../failures.ts";
import type { Job } from "../job.ts";
import { estimateTokens } from "../limits.ts";
import { readerFor } from "../reply/converse.ts";
import type { Reply } from "../reply/tags.ts";
import { type Conversation, cannotFit, replyRoomIn } from "./conversation.ts";
import type { Endpoint } from "./endpoint.ts";
import { type Fault, faultOf } from "./faults.ts";
import type { Abilities } from "./providers.ts";

const FIRST_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 30_000;
const MOST_LESSONS = 6;

export interface ToolCall {
  toolCallId: string;
  toolName: string;
  input: unknown;
}

/** One whole message from a model. */
export interface Turn {
  reply: Reply;
  calls: ToolCall[];
  messages: ModelMessage[];
}

// The SDK would print its warnings to standard output, in the middle of --json.
globalThis.AI_SDK_LOG_WARNINGS ??= false;

/** Calls a model, with retries. Once it has given way to its fallback, that one goes on until the run next rests. */
export class Caller {
  private fallback: Promise<Endpoint> | undefined;

  constructor(
    private readonly primary: Endpoint,
    private readonly openFallback?: () => Promise<Endpoint>,
  ) {}

  async call(job: Job, conversation: Conversation): Promise<Turn> {
    job.takeTurn();
    const endpoint = (await this.fallback) ?? this.primary;
    let outcome = await withRetries(job, endpoint, conversation);
    if ("cause" in outcome && this.openFallback && endpoint === this.primary) {
      job.warn(`${outcome.cause}, so the fallback model takes over.`);
      this.fallback ??= this.openFallback();
      outcome = await withRetries(job, await this.fallback, conversation);
    }
    if ("cause" in outcome) throw job.failure(outcome.code, outcome.cause, outcome.remedy, outcome.retryAt);
    return outcome;
  }
}

async function withRetries(job: Job, endpoint: Endpoint, conversation: Conversation): Promise<Turn | Fault> {
  const { limits, surroundings } = job.place;
  for (let retries = 0, lessons = 0; ; ) {
    const believed = { ...endpoint.abilities };
    const outcome = await attempt(job, endpoint, conversation).catch((error) => {
      job.signal.throwIfAborted();
      if (error instanceof StepwrightError) throw error;
      return faultOf(error, endpoint, (text) => surroundings.secrets.mask(text));
    });
    if (!("cause" in outcome)) return outcome;
    if (lessons < MOST_LESSONS && (await learn(job, outcome, believed, endpoint, conversation))) {
      lessons++;
      continue;
    }
    const wait = outcome.wait ?? Math.min(FIRST_WAIT_MS * 2 ** retries, LONGEST_WAIT_MS) * (1 - Math.random() / 4);
    const seconds = Math.ceil(wait / 1000);
    if (!outcome.passes || retries++ >= limits.retries || wait >= job.deadline.millisecondsLeft)
      return outcome.wait ? toBeWaitedOut(outcome, wait) : outcome;
    const text = `${outcome.cause}; trying again in ${seconds} s.`;
    job.context.report({ type: "message", from: "workflow", text });
    await sleep(wait, undefined, { signal: job.signal });
  }
}

/** Whether a refusal has shown how another call may work at once. `believed` is what the refused call went by. */
async function learn(
  job: Job,
  fault: Fault,
  believed: Abilities,
  endpoint: Endpoint,
  conversation: Conversation,
): Promise<boolean> {
  const { abilities } = endpoint;
  if (fault.refusedSize) {
    abilities.window = fault.refusedSize.window ?? abilities.window;
    return conversation.shrink(endpoint);
  }
  const lesson = fault.lesson?.(believed);
  if (!lesson) return false;
  if (lesson.takesTools === false) job.warn(`${endpoint.name} takes no tools, so it works from its prompts alone.`);
  Object.assign(abilities, lesson);
  return true;
}

function toBeWaitedOut(fault: Fault, wait: number): Fault {
  const remedy = `wait the ${Math.ceil(wait / 1000)} s that it asks for`;
  return { ...fault, remedy, retryAt: limitUntil(Date.now() + wait).retryAt };
}

/** Tools are only declared here. They run once the message is known to be whole, and so never twice. */
async function attempt(job: Job, endpoint: Endpoint, conversation: Conversation): Promise<Turn | Fault> {
  const outgoing = await conversation.outgoing(endpoint);
  const { messages, tools } = outgoing;
  const { window } = endpoint.abilities;
  if (cannotFit(outgoing, window)) {
    const cause = `${endpoint.name} has room for ${window} tokens, and this task needs about ${Math.ceil(outgoing.bytes / 4)}`;
    const remedy = job.request.access && !endpoint.isOllama ? REMEDIES["prompt-too-long"] : endpoint.windowRemedy;
    return { code: "prompt-too-long", cause, remedy, passes: false };
  }
  const { prompt, stableLength } = job.request;
  const responses = { store: false, promptCacheKey: fingerprint(prompt.slice(0, stableLength)).slice(0, 64) };
  const result = streamText({
    model: endpoint.model,
    messages,
    tools,
    maxRetries: 0,
    includeRawChunks: endpoint.protocol === "openai-responses",
    maxOutputTokens: replyLength(job, endpoint),
    ...endpoint.sampling,
    abortSignal: job.signal,
    providerOptions: endpoint.protocol === "openai-responses" ? { openai: responses } : {},
    // Errors come through the stream. The default would also print them, keys and all.
    onError: () => {},
  });

  const reader = readerFor(job);
  const calls: ToolCall[] = [];
  let finish: { reason: FinishReason; raw: string | undefined } | undefined;
  let isIncomplete = false;
  for await (const part of result.fullStream) {
    if (part.type === "raw") isIncomplete ||= saysIncomplete(part.rawValue);
    if (part.type === "error") throw part.error;
    if (part.type === "text-delta") reader.push(part.text);
    if (part.type === "tool-call") calls.push(part);
    if (part.type === "finish-step") finish = { reason: part.finishReason, raw: part.rawFinishReason };
  }
  job.signal.throwIfAborted();
  if (!finish || finish.reason === "error" || (finish.reason === "other" && !finish.raw))
    throw new Error("the stream ended before the reply did");

  const reply = reader.end();
  const said = (await result.response).messages.flatMap(worthRepeating);
  const { inputTokens, outputTokens, inputTokenDetails } = await result.usage;
  job.spend({
    model: endpoint.name,
    inputTokens: inputTokens || estimateTokens(JSON.stringify(messages)),
    outputTokens: outputTokens || estimateTokens(JSON.stringify(said)),
    cachedTokens: inputTokenDetails.cacheReadTokens ?? 0,
  });
  // The other protocols count cached tokens in too many ways for a low count to mean anything.
  if (endpoint.protocol === "openai" && conversation.wasCut(outgoing, inputTokens ?? 0, endpoint)) {
    const cause = `${endpoint.name} read only ${inputTokens} tokens of a prompt of about ${Math.ceil(outgoing.bytes / 4)}, so its reply was not saved`;
    return { code: "prompt-too-long", cause, remedy: endpoint.windowRemedy, passes: false };
  }
  const reason = isIncomplete && finish.reason !== "content-filter" ? "length" : finish.reason;
  return unfinished(endpoint, reason, finish.raw) ?? { reply, calls, messages: said };
}

/** The settings' limit comes before the model's usual length, and neither exceeds what the model can give. */
function replyLength(
  job: Job,
  { abilities: { window, outputTokens: usual }, mostOutputTokens: most }: Endpoint,
): number | undefined {
  const wanted = job.place.limits.outputTokens ?? (usual && window ? Math.min(usual, replyRoomIn(window)) : usual);
  return wanted && most ? Math.min(wanted, most) : wanted;
}

/** Anthropic refuses a conversation that holds a blank text. */
function worthRepeating(message: ModelMessage): ModelMessage[] {
  if (message.role !== "assistant" || typeof message.content === "string") return [];
  const content = message.content.filter((part) => part.type !== "text" || part.text.trim() !== "");
  return content.length > 0 ? [{ ...message, content }] : [];
}

/** The SDK takes an incomplete response for a whole one, unless it knows the reason that is given. */
function saysIncomplete(chunk: unknown): boolean {
  return isMapping(chunk) && isMapping(chunk.response) && chunk.response.status === "incomplete";
}

function unfinished({ name }: Endpoint, reason: FinishReason, raw: string | undefined): Fault | undefined {
  const fault = (code: string, cause: string, remedy: string): Fault => ({ code, cause, remedy, passes: false });
  const cutOff = `The reply of ${name} was cut off at`;
  if (raw === "model_context_window_exceeded")
    return fault("length-limit", `${cutOff} the end of its context, and was not saved`, "give a lower --budget");
  // Compatible servers have their own words for a limit, for a normal end, and for giving up.
  if (reason === "length" || /length|max_.*tokens/i.test(raw ?? "")) {
    const remedy = "set a higher `limits.output_tokens` in stepwright.yaml or pick another --executor";
    return fault("length-limit", `${cutOff} its length limit, and was not saved`, remedy);
  }
  if (reason === "content-filter")
    return fault("refusal", `${name} declined to answer`, "reword the input or pick another --executor");
  if (reason === "other" && !/^(?:eos|end|stop|complete|tool_(?:use|call))/i.test(raw ?? ""))
    return { code: "stream-dropped", cause: `The reply of ${name} broke off (${raw})`, passes: true };
  return undefined;
}
