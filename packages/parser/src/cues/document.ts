// What a workflow says of its document, its progress and the variables that it sets.

const PATH = String.raw`[\`"']?(\{[\w{}./-]{1,200})`;

/** Makes the template on the same line the start of a document. */
export const STARTS_DOCUMENT = /\b(?:copy|cp|initiali[sz]e|create|write)\b/i;
/** Starts a document from a template even where the line names no place for it. */
export const COPIES = /\bcopy\b/i;
/** Captures where a template is copied to. */
export const WRITTEN_TO = new RegExp(
  String.raw`(?:\b(?:to|at|initiali[sz]e|create(?: the)?|write)|\.md")\s${PATH}`,
  "gi",
);
/** Captures what is added, and the path that it is added to. */
export const APPENDED_TO = new RegExp(String.raw`\b(?:append|save)\b([^.{]{0,60})\bto:? ${PATH}`, "i");
/** The same for a path with no variable. */
export const APPENDED_IN_PROJECT = /\bappend\b([^.{]{0,60})\bto:? `(\w[\w-]{0,80}\/[^`]{1,200}\.md)`/i;
/** Captures where a report is made. */
export const CREATED_AT = new RegExp(String.raw`\bcreate\b[^.{]{0,40}\b(?:report|document) at:? ${PATH}`, "i");
/** What goes to a list on the side, and is not the document's content. */
export const SIDE_ITEM = /\b(?:entry|entries|deferred)\b/i;
/** The path of such a list, or of a log. */
export const SIDE_LIST = /deferred|[/_-](?:log|decisions)\.md$/i;
/** Speaks of the list of finished steps. */
export const NAMES_PROGRESS = /stepsCompleted|steps completed array/i;
/** Writes that list, where others only read it. */
export const RECORDS_PROGRESS = /\b(?:update|add|append|set)|StepsCompleted: ?\[/i;
/** Lists a finished step by its name, and not by its number. */
export const RECORDS_BY_NAME = /step(?:'s)? (?:file ?)?name|name of th(?:is|e) step/i;
/** Captures a variable that a step's work is to set. */
export const SETS_VARIABLE =
  /\b(?:set|store (?:it |this )?(?:as|in)|capture as|create \w+ (?:report|document) at:?) (?:`\{{0,2}([a-z]\w*)\}{0,2}`|\{{1,2}([a-z]\w*)\})(?! frontmatter| status)/gi;
/** Captures a variable that an entry sets, and its value. */
export const SET_TO_TEXT = /\bSet `([A-Za-z_]\w*) *= *"([^"`]*)"`/;
/** Captures the document that an entry tells a model to start. */
export const CREATES_OUTPUT = /\b(?:Create|Initiali[sz]e)\b[^`]{0,40}\b(?:output|document)\b[^`]{0,20}`([^`]+\.md)`/i;
/** Makes a further file, which is not the step's document. */
export const SIDE_COPY =
  /\balso (?:copy|write|create)\b|\b(?:another|a second|a separate|an extra) (?:file|document|copy)\b/i;
/** The words before the template that the document on the same line is made from. */
export const MADE_FROM =
  /\b(?:follows?|following|using|from|based on|shaped by|starts? as)\W{1,3}(?:the template\W{1,3})?$/i;
