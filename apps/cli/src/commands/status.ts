import type { ProjectStatus, Unfinished } from "@stepwright/sdk";
import { describeUnmerged, shellWord } from "@stepwright/sdk/apps";
import type { Handler } from "../command.ts";
import { describeSuggestion } from "../output/advice.ts";
import { Narrator } from "../output/narrator.ts";
import { clip, colour, plural, present, printJson, safe, terminalWidth } from "../output/print.ts";
import { columns } from "../output/wrap.ts";

const BAR = 20;
const UNDER_WAY = ["ready-for-dev", "in-progress", "review"];

export const status: Handler = async ({ project, flags, args: [run] }) => {
  if (run === undefined) return present(await project.status(), flags.json, describe);
  const state = await project.status(run);
  if (flags.json) printJson(state);
  else new Narrator().conclude(state);
  return 0;
};

function describe({
  project,
  tracker,
  epics,
  stories,
  next,
  suggestion,
  unfinished,
  unmerged,
}: ProjectStatus): string[] {
  const done = stories.filter((story) => story.status === "done").length;
  const names = epics.map(({ id, specFolder }) => safe(specFolder ?? `Epic ${id}`));
  const nameWidth = Math.max(0, ...names.map((name) => name.length));
  const bars = epics.map(({ id, title }, index) => {
    const own = stories.filter(({ epic }) => epic === id).map((story) => story.status);
    const finished = own.filter((word) => word === "done").length;
    const lead = (names[index] ?? "").padEnd(nameWidth);
    const tally = `${finished}/${own.length}`.padStart(5);
    const begun = own.filter((word) => UNDER_WAY.includes(word)).length;
    return `  ${lead} ${bar(finished, begun, own.length)} ${tally}  ${clip(title, terminalWidth() - lead.length - BAR - 12)}`.trimEnd();
  });
  const active = ["draft", ...UNDER_WAY, "blocked"].flatMap((word) => {
    const keys = stories.filter((story) => story.status === word).map(({ key }) => safe(key));
    return keys.length > 0
      ? `${word}: ${keys.slice(0, 4).join(", ")}${keys.length > 4 ? ` and ${keys.length - 4} more` : ""}`
      : [];
  });
  if (next && !unmerged.some((branch) => branch.stories.includes(next))) active.push(`next to write: ${safe(next)}`);
  const sprint =
    tracker || stories.length > 0
      ? [
          `${colour.bold(safe(project))}: ${done} of ${plural(stories.length, "story", "stories")} done`,
          "",
          ...bars,
          ...(active.length > 0 ? ["", ...active] : []),
        ]
      : [`${colour.bold(safe(project))} has no stories in a tracker yet.`];
  const resumable = columns(
    unfinished.map((item) => [
      `bmad resume ${safe(item.run ?? shellWord(item.document ?? ""))}`,
      colour.dim(describeUnfinished(item)),
    ]),
    terminalWidth(),
  );
  return [
    ...sprint,
    ...(unmerged.length > 0 ? ["", ...unmerged.map((branch) => safe(describeUnmerged(branch)))] : []),
    ...(resumable.length > 0 ? ["", "Unfinished:", ...resumable] : []),
    "",
    ...describeSuggestion(suggestion),
  ];
}

function bar(done: number, begun: number, total: number): string {
  const cells = (amount: number): number => (amount === total ? BAR : Math.floor((amount / total) * BAR));
  const [full, partial] = [cells(done), cells(done + begun)];
  return (
    colour.green("█".repeat(full)) + colour.yellow("▒".repeat(partial - full)) + colour.dim("·".repeat(BAR - partial))
  );
}

export function describeUnfinished({ workflow, step, status: word }: Unfinished): string {
  return safe(
    `${workflow}${step ? ` at ${step}` : ""}${word && word !== "waiting" ? ` (${word === "running" ? "running, or interrupted" : word})` : ""}`,
  );
}
