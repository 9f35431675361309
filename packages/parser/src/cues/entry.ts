// Where an entry file sends its reader, and what it asks on the way.

/** Sends the reader to the file that the sentence names. */
export const DIRECTS = /\b(?:load|read|follow|execute|run|proceed|begin|start|go to|continue|first step)\b|→/i;
/** A note, an example or a table's row, which sends nobody anywhere. */
export const ASIDE = /^\W*(?:Note|Example)\b|^\s*\||\be\.g\.|\bfor example\b/i;
/** In a file that says more than where to go, only these words hand over to another. */
export const HANDS_OVER =
  /^\W*(?:then )?(?:read (?:fully )?and follow|load and (?:follow|execute)|follow the instructions)\b/i;
/** Captures the skill that a deprecated one runs. */
export const INVOKES_SUCCESSOR = /\binvoke (?:the )?`([\w-]+)`(?! (?:directly|next time))/i;
/** An item that hands customisation over to the successor. */
export const PASSES_CUSTOMIZATION = /^\s*- .*\b(?:pre-resolved|resolved value)/i;
/** Tells the reader to load the config that the line names. */
export const LOADS = /\b(?:load|read)\b/i;
/** The description of a deprecated name. */
export const FORWARDS = /\bforwards to\b/i;
/** Puts a question before the first step. */
export const PROMPTS = /^\W*(?:\d+\. )?(?:Prompt|Ask) (?:for|the user|them|wh\w+)\b/i;
/** Such a question in its own words. */
export const QUOTED_QUESTION = /^["*]+[A-Z].*\?["*]*$/;
/** Says when the link below is taken. */
export const MODE_CONDITION = /^[\W\d]*(?:If|For|When)\b/i;
/** Captures a variable that the opening talk is to set. */
export const DERIVES_VARIABLE = /\b(?:Set|Derive) `(\w+)(?: *= *\[|`)/g;
