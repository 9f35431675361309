export interface Declaration {
  name: string;
  isExported: boolean;
}

const MODIFIER =
  "export|default|declare|public|private|protected|internal|fileprivate|open|pub(?:\\([a-z ]+\\))?|static|final|abstract|sealed|partial|data|async|unsafe|inline|suspend|readonly|local";
const KEYWORD =
  "enum class|const enum|const fn|class_name|class|interface|struct|enum|trait|protocol|record|object|mixin|module|defmodule|type|typealias|model|function\\*?|func|fun|fn|defp?|proc|sub|const|let|var|val|CREATE TABLE(?: IF NOT EXISTS)?";
/** Most languages declare with a keyword and a name. Go puts a method's receiver between them. */
const BY_KEYWORD = `((?:(?:${MODIFIER}) ){0,4})(${KEYWORD}) (\\([^()\\n]{1,80}\\) )?"?([A-Za-z_$][\\w$]*)(?![\\w$]| as |(?<=type \\w+),?$)`;
/** Java and C# put a public method's type in the keyword's place, and C has only the type. */
const BY_TYPE = "(public )?(?:[A-Za-z][\\w<>\\[\\],?:]*[ *&]{1,3}){1,4}([A-Za-z_]\\w*)\\([^;\\n]*$";
const DECLARATION = new RegExp(`^([ \\t]{0,8})(?:${BY_KEYWORD}|${BY_TYPE})`, "gm");
const LONGEST_LEAD = 120;
const TYPED_LANGUAGE = /\.(?:java|cs|dart|c|cc|cpp|h|hpp)$/;
const VARIABLE = /^(?:const|let|var|val)$/;
/** These keep a name to themselves unless it is marked. */
const EXPORTS_BY_MARK = /\.(?:[cm]?[jt]sx?|vue|svelte|rs|java|cs)$/;

/** The names that a source file declares, read by lines. It takes no parser, and so misses unusual forms. */
export function declarationsIn(path: string, text: string): Declaration[] {
  const isTyped = TYPED_LANGUAGE.test(path);
  const listed = new Set(
    Array.from(text.matchAll(/^(?:export|module\.exports =) \{([^{}]{1,2000})\}|^export default (\w+);?$/gm)).flatMap(
      ([, names, only]) => (names ?? only ?? "").match(/[\w$]+/g) ?? [],
    ),
  );
  return Array.from(text.matchAll(DECLARATION)).flatMap((match): Declaration | [] => {
    const [, indent, modifiers = "", keyword = "", receiver, declared, visibility, typed] = match;
    if (typed)
      return isTyped && (visibility || !indent) ? { name: typed, isExported: !/^static|^_/.test(match[0]) } : [];
    const isMarked = /\b(?:export|public|pub|open)\b/.test(modifiers);
    if (!declared || (indent && !isMarked && VARIABLE.test(keyword))) return [];
    const isHidden = /private/.test(modifiers) || declared.startsWith("_") || keyword === "defp";
    const isPlain = path.endsWith(".go") ? /^[A-Z]/.test(declared) && !receiver : !EXPORTS_BY_MARK.test(path);
    return { name: declared, isExported: isMarked || listed.has(declared) || (isPlain && !indent && !isHidden) };
  });
}

/** Tells which of some names a file declares. Only the lines that hold one are read. */
export function declaresAny(names: readonly string[]): (path: string, text: string) => string[] {
  if (names.length === 0) return () => [];
  const mention = new RegExp(`\\b(?:${names.join("|")})\\b`, "g");
  return (path, text) => {
    const lines = Array.from(text.matchAll(mention), ({ index, 0: name }) => {
      const before = text.slice(Math.max(0, index - LONGEST_LEAD), index);
      return (
        before.slice(before.lastIndexOf("\n") + 1) +
        text.slice(index, index + name.length + LONGEST_LEAD).split("\n", 1)[0]
      );
    });
    if (lines.length === 0) return [];
    return declarationsIn(path, lines.join("\n")).flatMap(({ name }) => (names.includes(name) ? name : []));
  };
}
