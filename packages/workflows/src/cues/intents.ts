// What a request to sprint-planning asks for. The first that fits holds, in this order.

/** Asks whether the plan can be built. */
export const READINESS = /\breadiness\b|\bready to (?:build|implement)\b/i;
/** Asks for a broken tracker to be mended. */
export const FIX = /\b(?:fix|repair|rebuild)\b/i;
/** Asks whether the tracker is well-formed. */
export const VALIDATE = /\b(?:validate|validation|check|verify|lint)\b/i;
/** Asks for the tracker to be made or refreshed. */
export const GENERATE = /\b(?:generate|refresh|update|create)\b|^(?:run )?(?:sprint[- ])?plan(?:ning)?$/i;
/** Asks where the sprint stands. */
export const STATUS = /\b(?:status|show|summary|progress|where are we)\b/i;
