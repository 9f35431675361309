// What a skill that keeps a memlog was asked for.

/** A request to judge a document and not to write it, or the name of the report that this leaves. */
export const ONLY_JUDGES =
  /^\W*(?:(?:please|just|only) )?(?:validate|validation(?![\w ])|critique|review(?![\w-])|audit (?:the|my|this)\b|check (?:the|my|this)\b)/i;
