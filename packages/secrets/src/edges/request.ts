import type { Secrets } from "../secrets.ts";

const ABOUT_MARKS =
  "Each `[secret:…]` above stands for a hidden value. Copy it unchanged into what you hand in, and the value is put back. If you change a file by your own means, leave its real values in place.";

/** The parts of a run's request that may quote a file. */
export interface Asked {
  for: "person" | "executor";
  prompt: string;
  stableLength: number;
  cache?: { cuts: number[]; marks: number[] };
  text: string;
  draft?: string;
  changes?: string;
}

export function maskRequest<Request extends Asked>(request: Request, secrets: Secrets): Request {
  const { prompt, stableLength, cache, text, draft, changes } = request;
  // Block by block, so that each offset stays at its block's end.
  const moved = new Map<number, number>();
  let [masked, from] = ["", 0];
  for (const end of [...(cache?.cuts ?? [stableLength]), prompt.length]) {
    masked += secrets.quote(prompt.slice(from, end));
    moved.set(end, masked.length);
    from = end;
  }
  const move = (offset: number): number => moved.get(offset) ?? 0;
  return {
    ...request,
    prompt: masked !== prompt && request.for === "executor" ? `${masked}\n\n${ABOUT_MARKS}` : masked,
    stableLength: move(stableLength),
    ...(cache && { cache: { cuts: cache.cuts.map(move), marks: cache.marks.map(move) } }),
    text: secrets.mask(text),
    ...(draft && { draft: secrets.mask(draft) }),
    ...(changes && { changes: secrets.mask(changes) }),
  };
}
