import type { Request } from "@stepwright/engine";
import type { TextPart } from "ai";
import type { Endpoint } from "./endpoint.ts";

export const CACHED = { anthropic: { cacheControl: { type: "ephemeral" } } };
/** Anthropic takes four marks, and one is for the end of a tool loop. */
const MOST_MARKS = 3;

/**
 * A prompt, and the text to add to it, as the parts of a message. Anthropic caches up to each marked part, and finds an
 * earlier mark only where a part ends. The others cache any long prefix by themselves, and get one part: Ollama would make a
 * message of each, and drop the first to make room.
 */
export function blocksOf(
  { prompt, stableLength, cache }: Request,
  after: string,
  protocol: Endpoint["protocol"],
): TextPart[] {
  const text = after ? `${prompt}\n\n${after}` : prompt;
  if (protocol !== "anthropic") return [{ type: "text", text }];
  const { cuts, marks } = cache ?? { cuts: [stableLength], marks: [stableLength] };
  const parts = [...cuts, text.length].map((end, index): TextPart => {
    const isMarked = marks.slice(0, MOST_MARKS).includes(end) && index < cuts.length;
    return { type: "text", text: text.slice(cuts[index - 1] ?? 0, end), ...(isMarked && { providerOptions: CACHED }) };
  });
  return parts.filter((part) => part.text.trim() !== "");
}
