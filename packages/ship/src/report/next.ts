import { isWithin } from "@stepwright/files";
import { shellWord } from "@stepwright/parser";
import type { Ledger } from "../ledger.ts";
import { hasLanded } from "../state.ts";

export interface NextCommand {
  command: string;
  why: string;
}

/** `isWaiting`: the run has not ended, so there is no step to go back to. */
export function nextCommands(run: string, { record, stories }: Ledger, isWaiting = false): NextCommand[] {
  const { repository, branch, onto, start, tip, isMerged, plans } = record;
  const git = repository !== "." && isWithin(".", repository) ? `git -C ${shellWord(repository)}` : "git";
  const [lacking] = stories.flatMap((story) => (hasLanded(story) ? [] : story.lacks));
  const next: (NextCommand | false)[] = [
    tip !== start &&
      !isMerged && { command: `${git} merge ${branch}`, why: `takes what has landed into ${onto ?? "your checkout"}` },
    stories.some(({ outcome, work }) => outcome === "parked" && work) && {
      command: `bmad resume ${run}${isWaiting ? "" : " --from 3"}`,
      why: "asks about each parked story, and goes on from its kept work",
    },
    lacking !== undefined && {
      command: ["bmad ship", ...[plans.specFolder ?? [], lacking].flat().map(shellWord)].join(" "),
      why: "builds a story that these need",
    },
  ];
  return next.filter((each) => each !== false);
}
