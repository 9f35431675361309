import type { Action } from "@stepwright/engine";

export const AGENT_FILES: [path: string, text: string][] = [];
export const AGENT_ACTIONS: Record<string, Action> = {};
