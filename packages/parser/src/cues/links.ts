// The words around a step file's name, which say whether the reader is sent there.

const VALUE = `"[^"]*"|'[^']*'|“[^”]*”|‘[^’]*’`;
const TEST = String.raw`["']?\{{0,2}[\w.]+\}{0,2}["']?(?: ?(?:={1,3}|!==?|[<>]=?) ?(?:${VALUE}|\{{0,2}-?\w+(?:[.-]\w+)*\}{0,2})| (?:is not|is|equals) (?:${VALUE}))`;

/** Sends the reader to the step that follows these words. */
export const GOES =
  /\b(?:follow|load(?:ing)?|execute|proceed|continue|return|go|jump|skip|route|chain|move|advance|loop back|start with|begin with|next)\b|→|->/i;
/** Forbids going to a step, or only refers to it. */
export const ONLY_CITES =
  /\b(?:(?:do not|don't|never|forbidden to) (?:\w+ )?(?:load|read|proceed|follow|go)|example|e\.g\.|same \w+ as|(?:described|defined|listed|shown) in|see|refer to|sub-?(?:agent|process) file)(?!\w)/i;
/** "Load `terms.md`" may fetch a file to consult, so a name with no number needs more than that to be a step's. */
export const MOVES_ON = /\b(?:then|next|proceed|continue|go|return|move|follow|otherwise)\b|^(?:if|on|when) |→|->/i;
/** An order that leaves out the `.md`. Captures the step. */
export const GOES_TO_STEM =
  /\b(?:(?:proceed|continue|go|move on) to|load|next:) `?((?:\.\/)?step-\d+[a-z]?-[\w-]+)`?\.?\s?$/i;
/** The order to go, which is cut off to leave the reason for going. */
export const TRAILING_ORDER =
  /(?:\b(?:then|and|immediately|without delay|early exit|next|step|read|fully|entire file|follow|load(?:ing)?|execute|proceed|go back|return|to)\b|[\s,:;(→>"—-])+$/i;
/** A bold line that names the case in which the link below it is taken. */
export const CASE_HEADING = /^\*\*(?:if|when|mode)\b/i;
/** Parts two sentences. */
export const SENTENCE_END = /(?<!e\.g)[.!?] (?=[A-Z])/;
/** A reason for a link that is a condition. */
export const OPENS_WITH_IF = /^if /i;
/** Heads a list of what counts as success or failure, which instructs nothing. */
export const VERDICT_HEADING = /^\W*(?:system )?(?:success|failure)(?:\/failure)?(?: metrics| modes| indicators)?\W*$/i;
/** Heads a step's way on, which a stray fence must not hide. */
export const NEXT_STEP_HEADING = /^## NEXT STEP\b/;
/** What stands before the name in a step's title. */
export const STEP_NUMBER_IN_TITLE = /^(?:[\w-]+ ){0,3}Step [\w.-]{1,8}(?: of \d+)?(?::| [-—–]) */i;
/** Where steps lie among references, and are often spoken of, only an order right before a name leads there. */
export const ORDER_JUST_BEFORE =
  /\b(?:load(?:ing)?|execute|follow|(?:proceed|continue|return|go|jump|skip|route|chain|move|advance|back|on) to|next(?: step)?)(?:[\s,:([]|\b(?:and|then|read|it|the|fully|full|entire|entirely|completely|file|immediately)\b)*$|^[^.]{0,80}(?:→|->)\s*$/i;
/** Such an order, for a file that nothing lists as a step. */
export const LEAVES_FOR =
  /\b(?:(?:proceed|continue|return|go|jump|skip|route|chain|move|advance|back|on) to|next(?: step| stage)?|(?:then|and) (?:execute|follow))\b/i;
/** A second way on, by its number alone. Captures the start of its name. */
export const OR_STEP = /\bor (step-\d+[a-z]?)\b(?![\w-]|\.md)/gi;
/** A reason for a link that opens with a comparison, which code can settle if that is all of it. Captures it. */
export const COMPARISON = new RegExp(`^(?:\\d+\\. )?(?:if|when) (${TEST}(?: (?:and|or) ${TEST})*)`, "i");
/** What the person may say, before the way that it leads. It is no part of the order. */
export const QUOTED_REPLY = /"[^"]*"(?= ?(?:\/|→|->))/g;
/** Makes a step whose name has no number an earlier one. */
export const BACK_TO = /\b(?:back|return) to\W*$/i;
/** Words before a link that announce or order the way there, and do not say when to take it. */
export const GIVES_NO_REASON = /^(?:Proceeding to|(?:Without delay, )?read fully and follow)\b/i;
