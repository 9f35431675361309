import type { Answer } from "@stepwright/engine";

/** What was handed in for a task that was done apart, or why nothing was. */
export function replyIn(outcome: Answer | { failure: string } | undefined): string | { failure: string } {
  if (!outcome) return "";
  if ("failure" in outcome) return { failure: forReview(outcome.failure) || "no reason was given" };
  if (outcome.question) return { failure: `it only asked: ${outcome.text}` };
  return outcome.content?.trim() || outcome.text;
}

/**
 * An executor's advice supposes that the run stops at its failure, and that the prompt holds packed inputs. A review
 * goes on without the reviewer, so there may be nothing to resume, and no budget shortens its diff.
 */
function forReview(failure: string): string {
  return failure
    .replace(/([;,]) [^;,]*`bmad resume [^`]+`[^;,.]*(, or)?/, (_, mark: string, other?: string) => (other ? mark : ""))
    .replace("a lower --budget", "a new run fewer files with --set only=PATHS");
}
