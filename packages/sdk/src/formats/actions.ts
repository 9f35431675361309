import { RUN_RUNE } from "@stepwright/catalog";
import type { Action } from "@stepwright/engine";

export const JUDGE = "agentool.judge";

/** Each loads its format when it first runs. */
export const FORMAT_ACTIONS: Record<string, Action> = {
  [RUN_RUNE]: async (run) => (await import("@stepwright/formats/rune")).runRune(run),
  [JUDGE]: async (run) => (await import("@stepwright/formats/agentool")).judge(run),
};
