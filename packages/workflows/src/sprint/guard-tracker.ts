import { type Action, type ActionContext, bullets, type Memo, paragraphs } from "@stepwright/engine";
import { listSome } from "@stepwright/parser";
import { surveyProject } from "@stepwright/project";
import { lossesIn, readIfWhole, restoreLosses, type Tracker } from "@stepwright/sprint";

/** The tracker as it was before the work began. */
const BASELINE: Memo<{ file: string; text: string | null }> = { key: "sprint.tracker", shared: true };
/** These have no reason to take anything from the tracker. A failed review or a change of course has. */
const ONLY_ADD = ["create-story", "sprint-planning"];

/** With `both`, the person has had their turn too, and what has changed may be their doing. */
export function followsWork(run: ActionContext): boolean {
  return run.with === "work" || run.with === "both";
}

/** Checks what a piece of work did to the tracker, whoever did it. */
export const guardTracker: Action = async (run) => {
  const baseline = run.recall(BASELINE);
  const file = baseline?.file ?? (await surveyProject(run.files, run.options.set)).layout.tracker;
  const text = await run.files.read(file);
  if (baseline && baseline.text === (text ?? null)) return;
  // A tracker that was broken before the work began is not this guard's concern.
  const before =
    followsWork(run) && baseline?.text && baseline.text !== text ? readIfWhole(baseline.text, file) : undefined;
  const losses = before ? lossesIn(before, text) : [];
  if (before && losses.length > 0) await settleLosses(run, before, text, losses);
  run.remember(BASELINE, { file, text: (losses.length > 0 ? await run.files.read(file) : text) ?? null });
};

async function settleLosses(
  run: ActionContext,
  before: Tracker,
  text: string | undefined,
  losses: string[],
): Promise<void> {
  const { file } = before;
  const isStrict = run.with === "work" && ONLY_ADD.includes(run.workflow.name);
  // No change of course takes most of the rows, and with nobody to ask, every later story would go by the wreck.
  const isRefused = isStrict || (run.options.yolo && hasLostItsRows(before, text));
  if (!isRefused && run.options.yolo) {
    const backup = `${file}.${run.id}-before-${run.position?.number ?? 0}.bak`;
    await run.update(backup, (kept) => kept ?? before.lines.join(""));
    return run.warn(`In ${file}, ${listSome(losses)}. The earlier tracker is kept in ${backup}.`);
  }
  const options = [
    { key: "K", label: "Keep these changes" },
    { key: "R", label: "Put those lines back" },
  ];
  const news = run.with === "work" ? `This step changed ${file}:` : `${file} has changed during this step:`;
  if (!isRefused && (await run.menu(paragraphs(news, bullets(losses)), options)) === "K") return;
  const backup = await run.backUp(file);
  await run.update(file, (current) => restoreLosses(before, current));
  run.warn(`In ${file}, ${listSome(losses)}. That was put back; the changed tracker is kept in ${backup}.`);
}

function hasLostItsRows({ entries, file }: Tracker, text: string | undefined): boolean {
  const left = new Set(readIfWhole(text, file)?.entries.map(({ key }) => key));
  return entries.filter(({ key }) => left.has(key)).length < entries.length / 2;
}
