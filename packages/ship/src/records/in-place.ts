import type { Ship } from "../ship.ts";
import type { Story } from "../state.ts";

/** Which of a story's records git does not hold. They stay out of its commit, and are changed where they lie. */
export async function recordsInPlace(
  { record: { plans, tip }, yard: { repository, paths }, files }: Ship,
  story: Story,
): Promise<string[]> {
  const [lead = ""] = plans.owned;
  const records = [story.file, plans.tracker, plans.deferredWork].flatMap((file) => file ?? []);
  const inside = [lead, ...records].flatMap((file) => paths.inRepository(file) ?? []);
  const [tracked, ignored] = await Promise.all([repository.filesAmong(tip, inside), repository.ignoredAmong(inside)]);
  const isIgnored = (file: string): boolean => ignored.includes(paths.inWorktree(file));
  // Plans that nobody has committed yet are not ours to begin committing.
  const arePlansUntracked = plans.areInPlace && !isIgnored(lead);
  const verdicts = records.map(async (file) => {
    const path = paths.inRepository(file);
    return (
      path === undefined || (!tracked.has(path) && (arePlansUntracked || isIgnored(file) || (await files.kind(file))))
    );
  });
  const isInPlace = await Promise.all(verdicts);
  return records.filter((_, index) => isInPlace[index]);
}
