/** A reviewer's whole reply, where it has found nothing. */
export const FOUND_NOTHING = /^\W*no findings\W*$/i;

/** Severities that block nothing. Any other word is taken as `high`, since a guess the other way would approve. */
export const IS_LOW = /^(?:low|minor|nit\w*|info\w*|trivial|suggestion)$/i;
export const IS_MEDIUM = /^(?:med(?:ium)?|moderate|warning)$/i;

/** The person's whole answer, where they leave a story as it is. */
export const SKIPS_STORY = /^\W*skip\W*$/i;

/** The person's whole answer, where it says no more than to go on. */
export const ASSENTS = /^\W*(?:|y|yes|ok(?:ay)?|c|continue|go(?: on)?|approved?|lgtm)\W*$/i;
