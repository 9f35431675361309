import { isMapping } from "@stepwright/parser";

type Ask = (path: string, options: RequestInit) => Promise<Response>;

/** The context that Ollama gives a model. It depends on the server's settings and memory, and shows once it is loaded. */
export async function ollamaWindow(model: string, ask: Ask, signal: AbortSignal): Promise<number | undefined> {
  const names = [model, `${model}:latest`].map((name) => name.toLowerCase());
  const lookUp = async (): Promise<number | undefined> => {
    const listing: unknown = await (await ask("/api/ps", { signal })).json();
    if (!isMapping(listing) || !Array.isArray(listing.models)) throw new Error("This is not Ollama.");
    const loaded = listing.models.filter(isMapping).find(({ name }) => names.includes(String(name).toLowerCase()));
    return Number(loaded?.context_length) || undefined;
  };
  try {
    const known = await lookUp();
    if (known) return known;
    // With no prompt this only loads the model, which the call that follows would do anyway.
    await (await ask("/api/generate", { method: "POST", body: JSON.stringify({ model }), signal })).text();
    return await lookUp();
  } catch {
    // The call that follows says what is wrong.
    return undefined;
  }
}
