// The words in and around XML elements: assignments, questions, and steps that run unattended.

const NAME = "[A-Za-z_][\\w.-]*";
const BRACED = `\\{\\{? ?${NAME} ?\\}\\}?`;
const SNAKE = "[a-z][a-z0-9]*(?:_[a-z0-9]+)+";
const LIST = `(?:${BRACED}|${SNAKE})(?:(?:,? and|,) (?:${BRACED}|${SNAKE}))*`;

/** Captures a marked name or a plain one, and its value. */
export const ASSIGNMENT = new RegExp(`^(?:(${BRACED}|${SNAKE}) (?:=|to:?)|(${NAME}) ?=) ?(?!=)(.*)$`, "s");
/** A value that code can assign. */
export const LITERAL = new RegExp(
  `^(?:"([^"]*)"|'([^']*)'|\`([^\`]*)\`|(true|false|-?\\d+(?:\\.\\d+)?|\\[\\]|${BRACED}))\\.?$`,
);
/** A value that is nothing. */
export const EMPTY_VALUE = /^(?:empty|an? empty \w+|empty string)\.?$/;
/** Captures the variables that an action is to find out. */
export const FINDS_OUT = new RegExp(
  `\\b(?:set|initiali[sz]e|calculate|compute|determine|derive|find|extract|store|capture|increment)(?: the| found){0,2}:? (${LIST})(?![\\w/}]| (?:key|section|map|entr|file))`,
  "gi",
);
/** Captures the variables that a result is kept in. */
export const STORES_AS = new RegExp(
  `\\b(?:store|save|record|capture|remember)\\b[^\\n]{0,80}? (?:as|into|in variable):? (${LIST})(?![\\w/}]|\\.\\w)`,
  "gi",
);
/** Captures a bare name that is set. */
export const SETS_BY_NAME = new RegExp(`\\bset (${NAME}) =`, "gi");
/** Captures a braced name that is given a value. */
export const LISTS_ASSIGNMENT = new RegExp(`(?:^|: |- )(${BRACED}) = `, "gi");
/** Parts the names of such a list. */
export const LIST_JOINT = /,? and |, /;
/** An action whose listed fields are variables. */
export const EXTRACTS = /^(?:extract|parse|determine)\b/i;
/** Captures such a field. */
export const LISTED_FIELD = new RegExp(`(?:^|\\s)- (${SNAKE}):`, "g");
/** Captures the variable that takes the person's reply. */
export const STORES_REPLY =
  /\b(?:store|save|record) (?:the )?(?:user(?:'s)? )?(?:answer|response|reply) (?:as|in|into) \{+([\w.-]+)\}+\.?$/i;
/** Work that is a question to the person. */
export const ASKS = /^ask\b|\? ?[[(]y(?:es)?\/no?[\])]$/i;
/** A condition that stands for the remaining case. */
export const OTHERWISE = /^(?:else|otherwise)$/i;
/** What stands before the target in a `goto`. */
export const TARGET_LEAD = /^(?:step|anchor(?: with id)?) /i;
/** Captures a loop's variable and its list. */
export const EACH_IN = /^\{*([\w-]+)\}* in (.+)$/;
/** Captures a file's name, and what is asked of it. */
export const BARE_FILE_TEST = /^([\w.-]+\.\w+)( (?:exists|does not exist))$/i;
/** Says that nobody is to be asked. */
export const NO_INTERVENTION = /\b(?:zero|no|without(?: any)?) (?:user|human) (?:intervention|interaction)/i;
/** Says that the workflow runs by itself. */
export const RUNS_AUTOMATICALLY =
  /\b(?:workflow|process|task) (?:is|runs|(?:should|must) (?:be|run)) (?:fully |completely )?(?:automated|automatic|autonomous)/i;
/** Says not to pause on the way. */
export const SINGLE_EXECUTION = /\bcontinue in a single execution\b/i;
/** The same as a setting in the text. */
export const AUTOMATIC_FLAG = /\b(?:autonomous|automatic)`?(?::| =) `?true\b/i;
