import type { Action } from "@stepwright/engine";

export const REVIEW_FILES: [path: string, text: string][] = [];
export const REVIEW_ACTIONS: Record<string, Action> = {};
