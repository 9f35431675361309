/** Beyond ASCII, and beyond the dashes, quotes, arrows and box drawing that English documents have. */
const NOT_PLAIN = /[^\0-\x7f\u2010-\u2027\u2190-\u21ff\u2500-\u257f]/;
/** The members of each Unicode property that plain text can hold. */
const MEMBERS: Record<string, string> = { L: "A-Za-z", Lu: "A-Z", Ll: "a-z", N: "0-9", M: "" };
/** A property, any other escape, or a bracket. */
const PIECE = /\\([pP])\{([^}]*)\}|\\.|[[\]]/g;

const twins = new Map<RegExp, RegExp>();

/**
 * A pattern that does with this text what the given one does. V8 takes up to several milliseconds to compile a
 * Unicode pattern, in each process, and plain text needs none of that. Give it constants, since each is kept.
 */
export function lighterFor(text: string, pattern: RegExp): RegExp {
  if (NOT_PLAIN.test(text)) return pattern;
  const twin = twins.get(pattern) ?? plainTwinOf(pattern);
  twins.set(pattern, twin);
  return twin;
}

/** The pattern itself where it has no exact twin. */
function plainTwinOf(pattern: RegExp): RegExp {
  let isInClass = false;
  let isExact = !/\\u\{|[\ud800-\udfff]/.test(pattern.source);
  const source = pattern.source.replace(PIECE, (piece: string, sign?: string, property = "") => {
    if (piece === "[" || piece === "]") isInClass = piece === "[";
    if (!sign) return piece;
    const members = MEMBERS[property];
    if (members === undefined || (sign === "P" && (isInClass || property.length > 1))) isExact = false;
    return isInClass ? `${members}` : `[${sign === "P" ? "^" : ""}${members}]`;
  });
  return isExact ? new RegExp(source, pattern.flags.replace("u", "")) : pattern;
}
