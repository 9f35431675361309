import type { RunEvent } from "@stepwright/engine";
import { isMapping, type Json, mapTexts } from "@stepwright/parser";
import type { Job } from "./job.ts";

/** In characters. The journal shows what a call was about, and is no second copy of the project. */
const ROOM = { argument: 500, output: 4_000 };

/** A call's arguments and output as the journal keeps them. */
export function detailsOfCall(
  job: Job,
  given: unknown,
  output?: string,
): Pick<Extract<RunEvent, { type: "tool" }>, "arguments" | "output"> {
  // Masked before it is shortened, since half a key would no longer be recognised.
  const kept = (text: string, room: number): string => {
    const whole = job.place.surroundings.secrets.mask(text);
    return whole.length > room ? `${whole.slice(0, room)}… [${whole.length - room} more characters]` : whole;
  };
  return {
    ...(isMapping(given) && {
      arguments: mapTexts(given as Record<string, Json>, (text) => kept(text, ROOM.argument)),
    }),
    ...(output !== undefined && { output: kept(output, ROOM.output) }),
  };
}
