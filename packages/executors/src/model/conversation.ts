import type { Request } from "@stepwright/engine";
import type { ModelMessage, ToolResultPart, ToolSet } from "ai";
import type { Job } from "../job.ts";
import { blocksOf, CACHED } from "./cache-blocks.ts";
import type { Endpoint } from "./endpoint.ts";

/** Fewer than the usual four, since to guess too low costs the call. */
const BYTES_A_TOKEN = 3.5;
const LONGEST_REPLY = 8192;
/** No server's window is so small that a prompt of this many bytes needs it to be known. */
const FITS_ANYWHERE = 10_000;
const DROPPED = "(Left out for lack of room. Call the tool again if you need it.)";
const CLIPPED = "\n(The rest is left out for lack of room. Ask for less at a time.)";

/** One call's worth. */
export interface Outgoing {
  messages: ModelMessage[];
  tools: ToolSet | undefined;
  bytes: number;
}

/** The tools that a model is offered, and the words that tell it how to answer. */
export type Offer = (endpoint: Endpoint) => { tools: ToolSet | undefined; how: string | false };

/** All that is sent to a model about one request, kept within its window. */
export class Conversation {
  private readonly later: ModelMessage[] = [];
  private request: Request;
  /** In bytes. Set once the provider has refused what seemed to fit. */
  private ceiling = Number.POSITIVE_INFINITY;
  /** The last call, while all that it sent is still sent: the server's count of it, and its size. */
  private counted: { tokens: number; bytes: number; messages: number; name: string } | undefined;

  constructor(
    private readonly job: Job,
    private readonly offer: Offer,
  ) {
    this.request = job.request;
  }

  add(...messages: ModelMessage[]): void {
    this.later.push(...messages);
  }

  /** Where there is no room, old results of tools go first, then input documents, then the end of the newest result. */
  async outgoing(endpoint: Endpoint): Promise<Outgoing> {
    const { abilities } = endpoint;
    const whole = this.compose(endpoint);
    if (endpoint.askWindow && !abilities.window && whole.bytes > FITS_ANYWHERE) {
      abilities.window = await endpoint.askWindow(this.job.signal);
      endpoint.askWindow = undefined;
    }
    const room = Math.min(this.ceiling, roomIn(abilities.window));
    if (whole.bytes <= room) return whole;

    this.counted = undefined;
    const excess = (): number => Math.ceil(this.compose(endpoint).bytes - room);
    const newest = resultsIn(this.later.slice(-1));
    for (const result of resultsIn(this.later.slice(0, -1)))
      if (result.value.length > DROPPED.length && excess() > 0) result.value = DROPPED;
    // A result may take a quarter of the room from the inputs, and no more.
    for (const result of newest)
      clip(result, Math.min(excess(), Buffer.byteLength(result.value) - room / 4 / newest.length));
    if (excess() > 0) await this.loadLess(endpoint, excess());
    for (const result of newest) clip(result, excess());
    return this.compose(endpoint);
  }

  /** After a refusal for size. Gives whether there is now a smaller prompt to try. */
  async shrink(endpoint: Endpoint): Promise<boolean> {
    const { window } = endpoint.abilities;
    const { bytes } = this.compose(endpoint);
    if (bytes <= roomIn(window)) this.ceiling = bytes * (window ? 0.75 : 0.5);
    const next = await this.outgoing(endpoint);
    return next.bytes < bytes && !cannotFit(next, window);
  }

  /** Whether the server's count of a prompt's tokens shows that it has dropped a part, as Ollama does without a word. */
  wasCut({ messages, bytes }: Outgoing, tokens: number, { name, abilities, isOllama }: Endpoint): boolean {
    const before = this.counted?.name === name ? this.counted : undefined;
    this.counted = { tokens, bytes, messages: messages.length, name };
    const isFull = tokens === abilities.window || (tokens >= 2048 && Number.isInteger(Math.log2(tokens)));
    if (isFull && bytes / 4.6 > tokens) return true;
    // A count that is smaller than any window, or that stands still, is one that a server makes up.
    const isCredible = tokens >= 1000 ? tokens !== before?.tokens : tokens > 0 && tokens < (before?.tokens ?? 0);
    if (!isCredible) return false;
    if (tokens < fewestTokensIn(messages)) return true;
    // A conversation only grows, unless it has reasoning to shed.
    if (!before || before.tokens < 500 || messages.some(hasReasoning)) return false;
    // Where a cut is likely, the growth is judged by this server's own rate. Elsewhere only a sure sign will do.
    return isOllama && !abilities.window
      ? tokens < before.tokens * (1 + (0.8 * (bytes - before.bytes)) / before.bytes)
      : tokens < 0.85 * before.tokens + fewestTokensIn(messages.slice(before.messages));
  }

  private async loadLess({ name, abilities }: Endpoint, excess: number): Promise<void> {
    const size = Buffer.byteLength(this.request.prompt);
    const shorter = await this.job.context.shortened?.(size - excess);
    if (!shorter || Buffer.byteLength(shorter.prompt) >= size) return;
    this.request = shorter;
    const room = abilities.window ? `room for ${abilities.window} tokens` : "too little room";
    this.job.warn(`${name} has ${room}, so its prompts leave out more of the input documents, and say which parts.`);
  }

  private compose(endpoint: Endpoint): Outgoing {
    const { tools, how } = this.offer(endpoint);
    const last = this.later.slice(-1).map((message) => ({ ...message, providerOptions: CACHED }));
    const opening: ModelMessage = { role: "user", content: blocksOf(this.request, how || "", endpoint.protocol) };
    const messages = [opening, ...this.later.slice(0, -1), ...last];
    const declared = Object.entries(tools ?? {}).map(([name, tool]) => [name, tool.description, tool.inputSchema]);
    const calls = messages.flatMap(({ role, content }) => (role === "assistant" ? JSON.stringify(content) : []));
    const texts = [...textsIn(messages.filter(({ role }) => role !== "assistant")), ...calls, JSON.stringify(declared)];
    return { messages, tools, bytes: texts.reduce((sum, text) => sum + Buffer.byteLength(text), 0) };
  }
}

/** How much of a window is kept free for the reply. */
export function replyRoomIn(window: number): number {
  return Math.min(LONGEST_REPLY, Math.floor(window / 4));
}

/** Whether even a generous guess at its tokens is more than the window. */
export function cannotFit({ messages, bytes }: Outgoing, window: number | undefined): boolean {
  return window !== undefined && Math.max(fewestTokensIn(messages), bytes / 5) > window;
}

/** In bytes. */
function roomIn(window: number | undefined): number {
  return window ? (window - replyRoomIn(window)) * BYTES_A_TOKEN : Number.POSITIVE_INFINITY;
}

function resultsIn(
  messages: readonly ModelMessage[],
): Extract<ToolResultPart["output"], { type: "text" | "error-text" }>[] {
  const parts = messages.flatMap((message) => (message.role === "tool" ? message.content : []));
  const outputs = parts.flatMap((part) => (part.type === "tool-result" ? part.output : []));
  return outputs.filter((output) => output.type === "text" || output.type === "error-text");
}

function hasReasoning({ content }: ModelMessage): boolean {
  return Array.isArray(content) && content.some(({ type }) => type === "reasoning");
}

function clip(result: { value: string }, by: number): void {
  const bytes = Buffer.from(result.value.replace(CLIPPED, ""));
  const kept = Math.max(200, Math.floor(bytes.length - by - CLIPPED.length));
  if (by > 0 && kept < bytes.length) result.value = bytes.toString("utf8", 0, kept) + CLIPPED;
}

function textsIn(messages: readonly ModelMessage[]): string[] {
  const said = messages.flatMap(({ content }) =>
    typeof content === "string" ? content : content.flatMap((part) => (part.type === "text" ? part.text : [])),
  );
  return [...said, ...resultsIn(messages).map(({ value }) => value)];
}

/** No tokenizer makes fewer tokens than there are words, where three characters of a script without spaces are one. */
function fewestTokensIn(messages: readonly ModelMessage[]): number {
  const text = textsIn(messages).join(" ");
  const words = text.match(/[\u0e00-\u0e7f\u3040-\u9fff]{1,3}|[\p{L}\d]+/gu)?.length ?? 0;
  return Math.min(words, Math.floor(Buffer.byteLength(text) / 6));
}
