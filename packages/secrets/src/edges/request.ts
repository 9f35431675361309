import type { Secrets } from "../secrets.ts";

const ABOUT_MARKS =
  "Each `[secret:…]` above stands for a hidden value. Copy it unchanged into what you hand in, and the value is put back. If you change a file by your own means, leave its real values in place.";

/** The parts of a run's request that may quote a file. */
export interface Asked {
  for: "person" | "executor";
  prompt: string;
  stableLength: number;
  text: string;
  draft?: string;
}

export function maskRequest<Request extends Asked>(request: Request, secrets: Secrets): Request {
  const { prompt, stableLength, text, draft } = request;
  const stable = secrets.mask(prompt.slice(0, stableLength));
  const masked = stable + secrets.mask(prompt.slice(stableLength));
  return {
    ...request,
    prompt: masked !== prompt && request.for === "executor" ? `${masked}\n\n${ABOUT_MARKS}` : masked,
    stableLength: stable.length,
    text: secrets.mask(text),
    ...(draft && { draft: secrets.mask(draft) }),
  };
}
