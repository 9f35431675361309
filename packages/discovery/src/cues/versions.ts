// The words in a dated name that say whether a later file replaces an earlier one.

/** A kind of document of which each date has its own, and none replaces another. */
export const ONE_OF_MANY =
  /(?<![a-z])(?:brainstorm\w*|research|retro\w*|sessions?|meetings?|notes|interviews?|proposals?|addend\w+|amendments?|changes?|updates?|decisions?|adrs?|logs?)(?![a-z])/i;
