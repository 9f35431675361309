// The text of an XML action, where it tells the engine to stop, wait, jump or call.

/** Captures what is waited for. */
export const WAITS = /^(?:(?:HALT|STOP|PAUSE)(?: here)?(?:,? and| to| ?[-–—:,])? )?(?:a?wait) (?:for )?(.*)$/is;
/** What is waited for is the person. Captures the rest. */
export const ON_THE_PERSON =
  /^(?:the )?(?:user(?:'s)?\b|\{+user_name\}+(?:'s)?|(?=(?:a |their )?(?:response|reply|answer|input|confirmation|approval)\b))(.*)$/is;
/** A halt that is a question. Captures the order to ask. */
export const HALT_TO_ASK =
  /^(?:HALT|STOP)(?: here)?(?:,? and| to| ?[-–—:,]) ((?:ask|request|prompt|offer|present|(?:give|let) the user)\b.*)$/is;
/** A halt that is a wait. */
export const HALT_UNTIL = /^HALT (?:until|for) /;
/** Stops the run. Captures the message. */
export const HALTS =
  /^(?:HALT|Halt|ABORT)(?: (?:the )?(?:workflow|execution|task|immediately|here))*(?:$| ?[-–—:.!,] ?| (?=with |and |if |when |unless |["(]))(.*)$/s;
/** What stands between a halt and its message. */
export const HALT_MESSAGE_LEAD =
  /^(?:with|and (?:display|show|report))(?: an?| the)?(?: error| message)+(?: to (?:the )?user)?(?::|\.?$)/;
/** What may stand between a halt and its condition. */
export const WITH_ERROR = /^with (?:an )?error /;
/** Captures the verb, `step` or `anchor`, the target and the rest. */
export const JUMPS =
  /^(go ?to|(?:go|jump|skip|loop|return|continue|proceed)(?: back| ahead| directly)? to) (?:the )?(?:(?:beginning|start) of )?(step|anchor) ["'`]?(\w+(?:[.-]\w+)*)["'`]?(.*)$/is;
/** After a jump's target: a choice of steps, or a step of some other document. */
export const OTHER_STEP = /^ (?:or|of|in) |\bstep \d/i;
/** The verb of a jump that can be followed though its step is missing. */
export const GENTLE_JUMP = /^(?:continue|proceed)/i;
/** Ends the workflow. */
export const ENDS =
  /^(?:(?:exit|end|stop|quit)(?: the| this)? (?:workflow|task)|exit|return(?: to (?:the )?caller)?)[.!]?$/i;
/** An action that is only an order about one file. Captures it. */
export const FOLLOWS_FILE =
  /^(?:read|load|follow|execute|run|invoke)(?:,? (?:fully|completely|and|then|read|follow|execute|run|the|workflow|task))*:? `?([^\s`]+\.(?:md|xml|ya?ml))`?(?: with [\w ]+| to load [\w ]+)?\.?$/i;
/** That order is to carry the file out, and not just to read it. */
export const CARRIES_OUT = /^[^:`]*\b(?:follow|execute|run|invoke)\b/i;
/** What parts a directive from the words before it. */
export const CLAUSE_BREAK = /(?:[.;:,]| →| ->| [-–—])\s+(?:(?:and )?then |and )?| (?:and )?then | and /g;
/** Words before a directive that may limit it. */
export const HEDGE =
  /\b(?:if|when|unless|until|otherwise|else|or|not|never|only|may|might|should|case|example|e\.g)\b|n't|["`]/i;
/** After other words, these are too little to end a workflow. */
export const BARE_EXIT = /^(?:exit|return)\W?$/i;
/** Words before a directive that ask for no work. */
export const AFTER_CALL = /^after (?:the )?[\w-]+ (?:completes|returns|finishes)$/i;
/** Captures the conjunction and the condition. */
export const CONDITION_CLAUSE = /^(?:only )?(if|when|unless) (.*[^.:,])/is;
/** Opens the order to run a script. */
export const RUNS = /^Run\b/;
/** Captures what may be an assignment. */
export const SETS_VALUE = /^(?:Set|Initiali[sz]e) (.*)$/s;
