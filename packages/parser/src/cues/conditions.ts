// The forms of a condition that code can settle, and the replies and values that they are tested on.

import { ORDERS } from "../conditions/orders.ts";

const NAME = "[A-Za-z_][\\w.-]*";
const BRACED = `\\{\\{? ?${NAME} ?\\}\\}?`;
const NO_GRAMMAR = "(?!(?:is|was|has|does|no|not|and|or|any|all)(?: |$))";
/** A name, braced or bare. Up to three words stand for the name with underscores. */
const SUBJECT = `(?:the )?(${BRACED}|\`${NAME}\`|${NO_GRAMMAR}${NAME}(?: ${NO_GRAMMAR}[a-z]\\w*){0,2}?)`;
const VALUE = `(?:${BRACED}|"[^"]*"|'[^']*'|\`[^\`]*\`|-?\\w+(?:[./-]\\w+)*)`;
const VALUES = `(${VALUE}(?:(?:,|,? or|,? nor) ${VALUE})*)`;
const KEY = `(?:"[^"]*"|'[^']*'|\\[\\w+\\]|\\w+)`;
const PERSON = "(?:(?:the )?user|\\{+user_name\\}+)";
const PICKS = "(?:choose|chose|select|pick|say|said|answer|respond|replie|enter|type|confirm)(?:s|e?d)?(?: with)?";
const NO = "(not |n't |no longer )?";

function whole(source: string): RegExp {
  return new RegExp(`^(?:${source})$`, "i");
}

/** Captures what a choice means, and its numbers. */
export const PICKS_MEANING = whole(`${PERSON} ${PICKS} (\\w+) \\(options? (\\d+(?:(?:,|,? or) \\d+)*)\\)`);
/** Captures the keys, and what they mean. */
export const PICKS_KEYS = whole(`${PERSON} ${PICKS} (?:option )?(${KEY}(?:(?:,|,? or) ${KEY})*)(?: \\(([\\w ]+)\\))?`);
/** The last answer was yes. */
export const AGREES = whole(`${PERSON} (?:confirms|agrees|approves|accepts)|yes`);
/** The last answer was no. */
export const DECLINES = whole(`${PERSON} (?:denies|declines|disagrees|refuses)|no`);
/** Captures a variable that is to be empty. */
export const NONE_GIVEN = whole(`no ${SUBJECT} (?:is |was )?(?:provided|given|specified)`);
/** The last answer was empty. */
export const PRESSES_ENTER = whole(`${PERSON} presses enter`);
/** Captures a name, a sign or word that denies, and a value. */
export const EQUALS = whole(`${SUBJECT}(?: ?(?:(!==?|<>)|===?|=) ?| (?:equals|eq|(ne|does not equal)) )(${VALUE})`);
/** Captures a name, a sign or words of order, and a value. */
export const COMPARES = whole(`${SUBJECT}(?: ?([<>]=?) ?| (?:is )?(${Object.keys(ORDERS).join("|")}) )(${VALUE})`);
/** Captures a thing, and the words that deny it. */
export const EXISTS = whole(`(.+?) (?:(?:already )?exists?|(does not |doesn't )exist)`);
/** The same in other words. */
export const FOUND = whole(`(.+?) (?:is |was )?(not )?(?:found|present|(missing|absent))`);
/** Captures a name, a denial, and a word for empty. */
export const GIVEN = whole(
  `${SUBJECT} (?:is ?|was ?|has been )?${NO}(?:(?:provided|given|set|specified|supplied|defined)(?: by (?:the )?(?:user|caller))?|(empty|blank))`,
);
/** Captures a name, a denial of either kind, and a list. */
export const ONE_OF = whole(
  `${SUBJECT} (?:is )?(?:(not )?(?:one of|in|either)|(neither|none of)):? [[(]?${VALUES}[\\])]?`,
);
/** Captures a name, a denial, and its values. */
export const IS_VALUE = whole(`${SUBJECT} is(?: |(?=n't))${NO}${VALUES}`);
/** Captures a name that stands alone. */
export const FLAG = whole(`(${BRACED}|[a-z]\\w*_\\w+)`);
/** A key in a list of them. */
export const EACH_KEY = new RegExp(KEY, "g");
/** A value in a list of them. */
export const EACH_VALUE = new RegExp(VALUE, "g");
/** The word between two keys. */
export const KEY_JOINT = /^or$/i;
/** The word between two values. */
export const VALUE_JOINT = /^n?or$/i;
/** Captures what is said to exist, and the noun after it. */
export const THING = /^(?:the )?(?:(?:file|folder|directory) )?(.+?)(?: (file|folder|directory))?$/i;
/** A thing that is plainly a variable. */
export const VARIABLE_NAME = new RegExp(`^(?:${BRACED}|\\w+_\\w+)$`);
/** A few words that may stand for a variable. */
export const NAME_IN_WORDS = /^(?!(?:no|not|any|all)\b)\w+(?:[ -]\w+){0,2}$/i;
/** What a model writes when it found nothing. It might also be a real value. */
export const NOTHING_FOUND = /^(?:none|null|undefined|unknown|n\/a|not \w+|false|empty)$/i;
/** A bare word that an empty value equals. */
export const NO_VALUE = /^(?:null|none|empty|undefined)$/i;
/** A denial, which may reach past an "or". */
export const NEGATION = /\b(?:no|not|neither|nor|none|never|unless|without|except)\b|n't\b/i;
/** Joins conditions of which one must hold. */
export const OR = / or | ?\|\| ?/gi;
/** Joins conditions that must all hold. */
export const AND = / and | ?&& ?/gi;
/** Here "no" is an answer, and denies nothing. */
export const NO_OR = /^no or /i;
/** Captures a condition that is denied whole. */
export const DENIES = /^(?:not\b|!) ?(.+)$/i;
/** A reply that is only a yes. */
export const YES_REPLY = /^(?:y|yes|yes please|yep|yeah)$/;
/** A reply that is only a no. */
export const NO_REPLY = /^(?:n|no|no thanks|nope)$/;
/** What may stand before a key in a reply. */
export const OPTION_LEAD = /^option /;
