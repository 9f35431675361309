// What a step says to a model about its own conduct. A person who does the step by hand needs none of it.

/** The heading of a section that holds only such rules, or the handling of the menu. */
export const HEADS_RULES =
  /^\W*(?:\d+[a-z]?\. )?(?:(?:mandatory |critical )?(?:execution |universal |step-specific )?(?:rules|protocols?)\b|context boundaries|role reinforcement|collaboration menus|protocol integration|(?:present |display )?(?:\w+ )?menu (?:options|handling)|critical step completion|(?:system )?success\/failure|next step\W*$|append to document\W*$|on activation|conventions\W*$)/i;
/** The same, where only capitals tell it from a section of the document that is being written. */
export const HEADS_VERDICT = /^\W*(?:SUCCESS(?: METRICS)?|(?:SYSTEM )?FAILURE(?: MODES)?)\W*$/;
/** A line that keeps a model in order, or has it keep the engine's records. */
export const KEEPS_ORDER =
  /\b(?:FORBIDDEN|YOU (?:MUST|ARE)|STOP immediately|stepsCompleted|[Rr]ead fully and follow)\b|^\W*(?:NEVER|ALWAYS|CRITICAL)\b/;
/** The heading over what the step is for. */
export const HEADS_GOAL = /^\W*(?:step goal|your task|goal|purpose|objective|overview)\W*$/i;
