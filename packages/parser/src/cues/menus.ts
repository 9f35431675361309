// What makes lines of a step a menu, and what ties a handler to one of its options.

const NAME = String.raw`(?:\[\w{1,12}\]|'\w{1,12}'|"\w{1,12}"|(?:[A-Z]|\d{1,2})(?=[:,]| \(| or | (?:is )?(?:selected|chosen)| ?(?:→|->)| [-—–] |$))`;

/** "After the user selects [C]" speaks of a menu and is none. Reads what stands before the key. */
export const SPEAKS_OF_KEY =
  /\b(?:selects?|selected|chooses?|chose|picks?|press(?:es)?|use|if|when|until|on|option|or|and|proceeds? with|via) ?["'(]?$/i;
/** Leads in to the options on the same line. */
export const OFFERS = /^(?:display|select|choose|options?|menu)\b|\bselect(?: an option)?:/i;
/** A sentence that opens so is about options, and offers none. */
export const CONDITIONAL_LEAD = /^(?:if|when|after|only)\b/i;
/** Words after a key that make it the way on, even in mid-sentence. */
export const TO_CONTINUE = /^(?:to )?(?:continue|complete)/i;
/** A question that ends in `(y/n)` or `(y/n/adjust)`. Captures the further answers. */
export const YES_NO_QUESTION = /\? ?[([]y\/n((?:\/\w+){0,4})[)\]]\W{0,4}$/i;
/** A count of steps in a label. */
export const STEP_COUNT = / \(Step \w+ of \d+\)/i;
/** Makes the list beside it a menu. */
export const WAITS_FOR_CHOICE = /\b(?:halt|wait)\b.{0,80}\b(?:choice|choose|select(?:s|ion)?)\b/i;
/** Opens a handler, and can be nothing else. Captures the keys. */
export const IF_KEY = new RegExp(
  `^(?:IF|If|On|ON|When|WHEN) (?:(?:the )?user (?:selects|chooses|picks|enters) )?(?:[Oo]ption )?(${NAME}(?:(?:, or |, | or |/)${NAME}){0,8})`,
);
/** `- **[e]:** …`, `- **n/adjust:** …` and `- **Approve**: …`. Captures the keys or labels. */
export const BOLD_LABEL = /^\s*[-*] \*\*(?:If )?\[?([\w/ ]{1,40})\]?(?::\*\*|\*\*:)/;
/** `- C → …`, and in other languages `- Bei W: …` or `- SI C : …`. "Plan B:" is the name of a thing. */
export const KEYED_ITEM =
  /^(?:(?!option|plan|mode|phase|part|path|type|step)\p{L}{1,10} ?(?<![A-Za-z]))?['[]?(\p{L})['\]]? ?(?::|→|->)/iu;
/** Opens the handler of a yes or a no. */
export const IF_YES_OR_NO = /^(?:if|on) ['"]?(y|n|yes|no)['"]?[:,]/i;
/** Waits for the person's word, with no options. */
export const CHECKPOINT = /\b(?:halt|stop|pause)\b.{0,40}\b(?:wait|await|until|ask)\b.{0,40}\b(?:confirm|approv)/i;
/** A wait that depends on something closes no step. */
export const ONLY_SOMETIMES = /\b(?:if|unless)\b/i;
/** A handler that leaves the step, which makes its menu the closing one. */
export const LEAVES_STEP = /\b(?:load next step|exit workflow)\b/i;
/** One of a step's numbered instructions. */
export const NUMBERED_INSTRUCTION = /^(?:(?:step )?\d+[a-z]?[.:]|§\d+[a-z]?[.:]?) /i;
/** A heading after a menu that only deals with what was chosen. */
export const ABOUT_CHOICE = /handl|selection|choice|route/i;
/** Says that a step ends with no menu. */
export const GOES_ON_UNASKED = /\bauto[- ]?proceed\b(?! with)|\bno user (?:choices?|input)\b|\bimmediately load\b/i;
