import { runCommand } from "./checks/command.ts";
import type { Ship } from "./ship.ts";
import { viewOfStories } from "./view.ts";

export interface Notice {
  event: "parked" | "question" | "waiting" | "paused" | "interrupted" | "failed" | "halted" | "completed";
  message: string;
  code?: string;
  story?: string;
  wakeAt?: string;
}

const SECONDS = 30;

/** Hands a notice to the settings' `notify` command. One that fails stops nothing. */
export async function notify({ record, stories, run, host, environment }: Ship, notice: Notice): Promise<void> {
  if (!record.notify) return;
  const outcomes = viewOfStories({ record, stories }).map(({ id, outcome }) => ({ id, outcome }));
  const json = {
    version: 1,
    run: run.id,
    branch: record.branch,
    ...notice,
    message: host.mask(notice.message),
    stories: outcomes,
  };
  const place = { folder: run.files.root, environment, seconds: SECONDS, input: `${JSON.stringify(json)}\n` };
  const { fault } = await runCommand(record.notify, place);
  if (fault) run.warn(`The notify command ${fault}.`);
}
