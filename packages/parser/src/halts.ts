import { WANTS_APPROVAL } from "./cues/halts.ts";

/** Whether a halt for this reason is one that the person can lift by saying yes. */
export function wantsApproval(reason: string): boolean {
  return WANTS_APPROVAL.test(reason.replace(/\s+/g, " "));
}
