import type { ProjectFiles } from "@stepwright/files";
import { listSome } from "@stepwright/parser";
import type { ShipHost } from "./host.ts";
import { ledgerIn } from "./ledger.ts";
import { notify } from "./notify.ts";
import { tallyOf } from "./report/markdown.ts";
import { nextCommands } from "./report/next.ts";
import { saveReport } from "./report/save.ts";
import type { Ending, Ship } from "./ship.ts";
import { openSite, type Site } from "./site.ts";
import { viewOfStories } from "./view.ts";
import { keptBranch, setBranch, syncBranch } from "./worktrees/branches.ts";
import { keepMended } from "./worktrees/keep.ts";

/** Tidies up, merges if that was asked for, and reports. The run completes only if every story is done. */
export async function finishRun(ship: Ship): Promise<Ending> {
  const { record, stories, run, settings } = ship;
  const unfinished = stories.filter(({ work }) => work);
  // Whoever takes the run up again is asked about these anew.
  for (const story of unfinished) story.topic = "parked";
  for (const warning of await clearSite(ship, () => ship.save(...unfinished))) run.warn(warning);
  if (settings.merges && record.tip !== record.start) await merge(ship);
  await saveReport(ship);

  const views = viewOfStories(ship);
  const left = views.filter(({ outcome }) => outcome !== "done").map(({ id, outcome }) => `${id} is ${outcome}`);
  if (left.length === 0) {
    await notify(ship, { event: "completed", message: `${tallyOf(views)}.` });
    return undefined;
  }
  const way = nextCommands(run.id, ship).find(({ command }) => command.startsWith("bmad"));
  const remedy = way ? `\`${way.command}\` ${way.why}.` : "The report says what each needs before another `bmad ship`.";
  const failure = { code: "not-all-done", message: `Not every story is done: ${listSome(left, 6)}. ${remedy}` };
  await notify(ship, { event: "halted", ...failure });
  return () => run.halt(failure);
}

/** For a run that was cancelled. Gives what the person should know. Doing it twice does no harm. */
export async function abandonRun(
  files: ProjectFiles,
  host: ShipHost,
  memory: Readonly<Record<string, unknown>>,
): Promise<string[]> {
  const ledger = ledgerIn(memory);
  if (!ledger) return [];
  const { record, stories } = ledger;
  const warnings = await clearSite(await openSite(files, host, ledger), async () => {});
  const kept = stories
    .filter(({ work }) => work?.kept)
    .map((story) => `The unlanded work on ${story.id} is kept on ${keptBranch(record, story, stories)}.`);
  return [...(record.tip === record.start ? [] : [`What has landed is on ${record.branch}.`]), ...kept, ...warnings];
}

/** Removes the worktrees, once all that is in them is on a branch. */
async function clearSite(site: Site, onKept: () => Promise<void>): Promise<string[]> {
  const { record, stories, yard } = site;
  for (const story of stories) if (story.work) await keepMended(site, story, story.work);
  await onKept();
  await yard.clear();
  const current = await yard.repository.resolve(`refs/heads/${record.branch}`);
  // What the person has committed on it is theirs to keep there.
  if (
    record.wasHandedOver &&
    current &&
    current !== record.tip &&
    (await yard.repository.isAncestor(record.tip, current))
  )
    return [];
  const displaced = await syncBranch(yard, record);
  if (record.tip === record.start) await setBranch(yard, record.branch, null);
  return displaced ? [displaced] : [];
}

/** Git itself refuses a fast-forward that would touch the person's uncommitted work. */
async function merge({ record, yard: { repository }, run }: Ship): Promise<void> {
  const now = (await repository.attempt(["symbolic-ref", "--quiet", "--short", "HEAD"])).stdout.trim();
  const refuse = (why: string): void => run.warn(`${record.branch} was not merged, because ${why}.`);
  if (now !== record.onto)
    return refuse(record.onto ? `your checkout is no longer on ${record.onto}` : "your checkout was on no branch");
  if (!(await repository.isAncestor("HEAD", record.tip)))
    return refuse(`${now} has moved on, so it would be no fast-forward`);
  const { exit, problem } = await repository.attempt([
    "merge",
    "--quiet",
    "--ff-only",
    "--no-autostash",
    "--no-overwrite-ignore",
    record.tip,
  ]);
  if (exit !== 0) return refuse(`git refused (${problem.replace(/^error: |:$/g, "")})`);
  record.isMerged = true;
  run.tell(`${now} has been fast-forwarded to ${record.branch}.`);
}
