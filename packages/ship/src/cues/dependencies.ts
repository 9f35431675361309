/** A line that declares what a story needs. The group is the rest of the line. */
export const DECLARES_NEEDS =
  /^[^\w\n(]{0,12}(?:(?:story )?(?:prerequisites?|dependenc(?:y|ies))(?=[*_ ]*(?::|$))|depends on\b|blocked by\b)[*_ ]*:?[*_ ]*(.*)$/i;

/** A declaration that the story needs no other. */
export const NEEDS_NOTHING = /^\W*(?:(?:none|nothing|n\/a|no (?:dependenc|prerequisite|other)\w*)\b|$)/i;

/** A clause that names stories which need this one, or which only run beside it. */
export const NOT_A_NEED =
  /\b(?:before|blocks|unblocks|enables|(?:prerequisite|foundation) for|(?:required|needed|used) by|parallel\w*|independent of|not)\b/i;

/** The words before a number that make it a story's, and not a version's. */
export const LEADS_TO_STORY = /(?:^|\b(?:story|stories|requires|needs|after|on))[\s#:]*$/i;

/** What stands between two stories of one list. */
export const JOINS_STORIES = /(?:[,;&+/]|\band)\s*$/i;

/** What stands between the ends of a range of stories. */
export const SPANS_STORIES = /^\s*(?:[-–—]|\.\.|to|through)\s*(?:story\s*)?$/i;

/** A whole epic as a need. The group is its number. */
export const NEEDS_EPIC = /\bepic\s+(\d+[a-z]?(?:\.\d+)?)\b(?![,\s]*stor)/gi;
