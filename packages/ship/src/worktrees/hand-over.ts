import type { Ship } from "../ship.ts";
import { syncBranch } from "./branches.ts";

/** Begins the person's turn. The branch is put right first, so that no builder's commit can pass for theirs. */
export async function handOver({ yard, record, run }: Ship): Promise<void> {
  const displaced = await syncBranch(yard, record);
  if (displaced) run.warn(displaced);
  record.wasHandedOver = true;
}

/** What the person has committed on the run's branch during their turn becomes part of it. */
export async function takeBack({ record, yard: { repository }, run }: Ship): Promise<void> {
  if (!record.wasHandedOver) return;
  record.wasHandedOver = false;
  const current = await repository.resolve(`refs/heads/${record.branch}`);
  if (!current || current === record.tip || !(await repository.isAncestor(record.tip, current))) return;
  record.tip = current;
  run.tell(`Going on from your commit ${current.slice(0, 7)} on ${record.branch}.`);
}
