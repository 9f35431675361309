import type { ShippedStory, ShipState } from "@stepwright/sdk";
import { clip, colour, plural, safe, terminalWidth } from "./print.ts";

const TINTS = {
  done: colour.green,
  pending: colour.dim,
  unverified: colour.yellow,
  parked: colour.yellow,
  held: colour.dim,
};

/** How each story of a ship run stands, and what to run next. */
export function describeShip({ stories, report, next }: ShipState): string[] {
  const shown = stories.filter(({ outcome, commit }) => outcome !== "done" || commit);
  const names = shown.map(({ id, title }) => clip(`${id} ${title}`, 40));
  const width = Math.max(0, ...names.map(({ length }) => length));
  const rows = shown.map((story, index) => {
    const outcome = TINTS[story.outcome](story.outcome.padEnd(10));
    return `  ${names[index]?.padEnd(width)}  ${outcome} ${clip(noteOn(story), Math.max(40, terminalWidth() - width - 16))}`.trimEnd();
  });
  return [
    ...(rows.length > 0 ? ["", ...rows, ""] : []),
    ...(report ? [`Report: ${safe(report)}`] : []),
    ...next.map(({ command, why }) => `Next: \`${colour.bold(safe(command))}\` ${safe(why)}.`),
  ];
}

/** For a run that some process holds, or held. */
export function describeActivity(run: string, { activity, wakeAt }: ShipState): string {
  const until = wakeAt && `until ${new Date(wakeAt).toLocaleString()}, for a usage limit to lift`;
  if (activity === "dead")
    return `Its process is gone${until ? `; it was waiting ${until}` : ""}. Go on with: bmad resume ${run}`;
  return until ? `It is waiting ${until}.` : "It is being worked on, or is on the queue.";
}

function noteOn({ commit, reason, stage, criteria, changedTests, findings, attempts }: ShippedStory): string {
  if (!commit || attempts === 0) return [commit?.slice(0, 7), reason ?? stage].filter(Boolean).join("  ");
  const validated = criteria.filter(({ verdict }) => verdict === "validated").length;
  const changed = Object.keys(changedTests).length;
  const parts = [
    `${validated} validated`,
    criteria.length > validated && `${criteria.length - validated} uncertain`,
    changed > 0 && plural(changed, "changed test"),
    findings.length > 0 && plural(findings.length, "deferred finding"),
  ];
  return `${commit.slice(0, 7)}  ${parts.filter(Boolean).join(", ")}`;
}
