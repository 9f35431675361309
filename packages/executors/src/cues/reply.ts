// A reply in plain words, from a model that uses neither tools nor tags.

/** A line that halts as workflows word it. Captures the reason. */
export const HALT_LINE = /^[^\p{L}\p{N}>`"]{0,8}HALT(?:ED|ING)?[*_]{0,2} ?[-–—:.!][*_ ]{0,3}(\S.*)$/u;
/** Workflows also say HALT for waiting on the person. */
export const ONLY_WAITS = /^\W*(?:a?wait|ask|please|(?:none|no|n\/a)\W*$)|[?？][\s*_]{0,4}$/i;
