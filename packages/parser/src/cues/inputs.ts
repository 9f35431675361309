// How a workflow names the documents that it needs, in tables and lists.

/** Announces a table of inputs. */
export const INPUT_FILES_TITLE = /^[#* \d.]*input files\b/i;
/** The column that may hold load strategies. */
export const STRATEGY_COLUMN = /strategy/i;
/** Makes a table one of inputs, though nothing announces it. */
export const LOAD_COLUMN = /load/i;
/** The column of globs. */
export const PATH_COLUMN = /path|pattern|glob|location|file/i;
/** Labels the glob of one part. */
export const SINGLE_LABEL = /sharded[_ -]single/i;
/** Labels the glob of a document's parts. */
export const SHARDED_LABEL = /shard/i;
/** Labels the glob of a document as one file. */
export const WHOLE_LABEL = /whole/i;
/** Prefers the single file where both forms exist. */
export const WHOLE_FIRST =
  /\bwhole (?:document |file |version )?first|\b(?:prefer|use) the whole (?:document|file|version)|\bif the whole \w+ (?:is found|exists), use (?:that|it)/i;
/** Leads in to a list of documents to find. */
export const SEEKING = /\b(?:search|discover|look for|find|locat|load|input)/i;
/** Leads in to a list of documents to leave alone. */
export const EXCLUDING = /\b(?:ignore|skip|exclude|never|not (?:load|read))\b/i;
/** The name of an input, before its glob. */
export const INPUT_LABEL =
  /^(?!(?:if|when|look|check|never|do|don't|ignore|skip|exclude|delete|remove|save|write|create)\b)[\p{L}\p{N} &/*-]{2,50}(?:\(|:\**)$/iu;
/** Names the folder, before the glob. */
export const SEARCH_IN_FOLDER = /^search `[^`]+` for (?:files matching)?$/i;
/** Adds the glob of the parts. */
export const ALSO_SHARDED = /^also check for sharded [\w ]+:$/i;
/** An input that is a folder, with no glob. Captures its label. */
export const LABEL_OF_FOLDER = /^([\p{L} ]{2,50})\(.*\bfolders?\b/u;
/** Such a label, where the folder holds documents. */
export const DOCUMENTATION = /document/i;
