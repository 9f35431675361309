import type { Action } from "@stepwright/engine";
import { DEV_STORY } from "./names.ts";

/** Loaded when first run, since no other workflow needs them. */
const checking =
  (name: keyof typeof import("./checks.ts")): Action =>
  async (run) =>
    (await import("./checks.ts"))[name](run);

export const DEV_STORY_ACTIONS: Record<string, Action> = {
  [DEV_STORY.start]: async (run) => (await import("./start.ts")).startStory(run),
  [DEV_STORY.guard]: checking("guardStory"),
  [DEV_STORY.count]: checking("countTasks"),
  [DEV_STORY.check]: checking("checkBuilt"),
  [DEV_STORY.handOver]: checking("handOver"),
  [DEV_STORY.close]: checking("closeStory"),
};
