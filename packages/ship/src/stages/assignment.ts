import type { Assignment } from "@stepwright/engine";
import type { Ship } from "../ship.ts";
import type { Role, Story, Work } from "../state.ts";

/** What every request about a story has, besides its text. */
export function assignmentOf(
  { host, yard, record }: Ship,
  { id }: Story,
  work: Work,
  role: Role,
): Omit<Assignment, "kind" | "text"> {
  return {
    for: "executor",
    role,
    story: id,
    folder: yard.builder(work.slot).folder,
    criteria: work.criteria.map(({ n, text }) => ({ n, text: host.mask(text) })),
    ...(role === "build" && { commands: record.checks }),
  };
}
