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
/** Orders a file or a folder of steps to be carried out, where "load" may only fetch it. */
export const CARRY_OUT = /\b(?:execute|follow|run|begin|start|proceed|go to|route to)\b/i;
/** An item that names a case, and after an arrow what to do in it. Captures the case. */
export const CASE_ARROW =
  /^\s*[-*] ([^→>]{1,80}?) ?(?:→|->) ?\W{0,2}(?:load|read|execute|follow|run|start|begin|go to)\b/i;
/** The case that holds when no other does. */
export const BY_DEFAULT = /^[\W\d]*(?:by )?(?:default|otherwise|else)\b|\(default\)/i;
/** The heading or header of a table that lists a workflow's steps. */
export const OF_STAGES = /\b(?:steps?|stages?|phases?)\b/i;
/** A line about going on with earlier work, whose link is no start for a new run. */
export const RESUMES =
  /\b(?:resum|interrupted\b|(?:go on|carry on|continu\w+|pick up)\b[^.]{0,30}\b(?:earlier|previous|existing|old|interrupted|unfinished|left off))/i;
/** The words right before a file that the sentence gives an order about. */
export const ORDERS_FILE =
  /\b(?:load|read|execute|follow|run|(?:begin|start) (?:with|at)|(?:proceed|go|route) to)(?:[\s,:*`(]|\b(?:and|then|it|the|in|fully|full|entire|completely|file|from)\b)*$/i;
/** Says that the workflow starts there, and is not sent there later on. */
export const TO_BEGIN = /\b(?:to (?:begin|start)|(?:begin|start) (?:with|at|by|here)|first (?:step|stage))\b/i;
/** Heads a list of other workflows that is no menu. */
export const FOR_REFERENCE = /\b(?:related|see also|references?|after|next steps|further)\b/i;
