import { createOpenAICompatible, type OpenAICompatibleProviderSettings } from "@ai-sdk/openai-compatible";
import { isMapping } from "@stepwright/parser";
import type { LanguageModel } from "ai";
import type { Abilities } from "./providers.ts";

/** A model behind any server that speaks Chat Completions. They agree on little of what a tool loop sends back. */
export function compatibleModel(
  model: string,
  client: Omit<OpenAICompatibleProviderSettings, "name">,
  abilities: Abilities,
): LanguageModel {
  // DeepSeek demands its `reasoning_content` back. Groq and Cerebras say `reasoning`, and refuse the other name.
  let field = "reasoning_content";
  const noteField = (chunk: unknown): void => {
    const [choice] = isMapping(chunk) && Array.isArray(chunk.choices) ? chunk.choices : [];
    const delta = isMapping(choice) && isMapping(choice.delta) ? choice.delta : {};
    if (delta.reasoning && !delta.reasoning_content) field = "reasoning";
  };
  const asGiven = ({ reasoning_content: reasoning, ...message }: Record<string, unknown>): object =>
    reasoning && abilities.takesReasoning ? { ...message, [field]: reasoning } : message;

  return createOpenAICompatible({
    ...client,
    // The client keeps Gemini's thought signatures under its own name, and looks for them under this one.
    name: "google",
    includeUsage: true,
    metadataExtractor: {
      extractMetadata: async () => undefined,
      createStreamExtractor: () => ({ processChunk: noteField, buildMetadata: () => undefined }),
    },
    transformRequestBody: (body) => ({ ...body, messages: body.messages.map(asGiven) }),
  })(model);
}
