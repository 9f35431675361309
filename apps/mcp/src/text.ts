import type { Failure, RunState } from "@stepwright/sdk";
import { describeFailure as withPlace } from "@stepwright/sdk/apps";

type Part = string | false | null | undefined;

export function paragraphs(...parts: Part[]): string {
  return parts.filter(Boolean).join("\n\n");
}

/** A list under its lead-in, or nothing when there are no items. */
export function listed(lead: string, items: readonly string[]): string {
  return items.length > 0 ? [lead, ...items.map((item) => `- ${item}`)].join("\n") : "";
}

export function describeFailure(failure: Failure): string {
  return `${withPlace(failure)} (${failure.code})`;
}

/** The workflow and the step that a run is at. */
export function placeOf({ workflow, position }: RunState): string {
  return position
    ? `${position.workflow}, step ${position.label ?? `${position.number} of ${position.total}`}: ${position.title}`
    : workflow;
}
