import { SAMPLE_GLOBS, SECRET_GLOBS } from "@stepwright/files";
import type { Settings } from "@stepwright/project";
import { type Rules, rulesOf } from "../settings/settings.ts";
import { ALWAYS_ASK, ALWAYS_ASK_ON_WINDOWS } from "./commands.ts";
import { PROTECTED } from "./protected.ts";

/** A project's rules beside those that always hold, for another program to enforce. */
export interface WholePolicy extends Rules {
  builtIn: { protected: string[]; unprotected: string[]; alwaysAsk: string[]; alwaysAskOnWindows: string[] };
}

export function wholePolicy(settings: Settings): WholePolicy {
  const builtIn = {
    protected: [...new Set([...SECRET_GLOBS, ...PROTECTED])],
    unprotected: SAMPLE_GLOBS,
    alwaysAsk: ALWAYS_ASK,
    alwaysAskOnWindows: ALWAYS_ASK_ON_WINDOWS,
  };
  return { ...rulesOf(settings), builtIn };
}
