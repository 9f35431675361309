import { HALT_LINE, ONLY_WAITS } from "../cues/reply.ts";

/** The reason of a reply that opens or ends with "HALT: …", as workflows teach a model that knows no tags to do. */
export function haltIn(reply: string): string | undefined {
  const lines = reply.trim().split("\n");
  const reason = (HALT_LINE.exec(lines[0] ?? "") ?? HALT_LINE.exec(lines.at(-1) ?? ""))?.[1];
  return reason && !ONLY_WAITS.test(reason) ? reason.replace(/[*_\s]+$/, "") : undefined;
}
