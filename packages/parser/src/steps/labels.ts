import { CONTINUES, CONTINUES_TRANSLATED, LEAVES, LEAVES_TRANSLATED } from "../cues/options.ts";

/** Does an option's label say that it accepts the step? */
export function continues(label: string): boolean {
  return CONTINUES.test(label) || CONTINUES_TRANSLATED.test(label);
}

/** Does an option's label say that it stops the workflow? */
export function leaves(label: string): boolean {
  return LEAVES.test(label) || LEAVES_TRANSLATED.test(label);
}
