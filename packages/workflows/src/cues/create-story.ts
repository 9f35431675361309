// The lines of a project's create-story that code stands in for.

/** A step's title that begins with the tracker. Captures the first letter of the rest. */
export const TRACKS_AND = /^Update (?:the )?sprint[- ]status and (\w)/i;
