import type { Position } from "../protocol.ts";

/** Steps speak of each other by their own numbers, and so do `stepsCompleted` and `--from`. So people are shown those. */
export function labelOf(
  { number, total }: Pick<Position, "number" | "total">,
  own: string,
  all: readonly string[],
): Pick<Position, "label"> {
  const last = Math.max(...all.map((each) => Number.parseInt(each, 10) || 0));
  const label = `${own} of ${last}`;
  return /^\d/.test(own) && label !== `${number} of ${total}` ? { label } : {};
}
