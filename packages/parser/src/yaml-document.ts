// The YAML library, in a module of its own so that a command which meets only flat YAML does not load it.
import { type Document, isNode, Lexer, type ParseOptions, Parser, parseDocument, visit } from "yaml";

const MOST_DEPTH = 200;

export interface YamlFault {
  reason: string;
  line: number;
}

export function readYamlDocument(source: string, more: ParseOptions = {}): { document: Document; fault?: YamlFault } {
  // Both checks that are switched off take time with the square of the size.
  const options = { schema: "failsafe", uniqueKeys: false, prettyErrors: false, logLevel: "error" } as const;
  const lineAt = (offset: number): number => source.slice(0, offset).split("\n").length;
  const tooDeep = tooDeepAt(source);
  if (tooDeep !== undefined) {
    return { document: parseDocument(""), fault: { reason: "it is nested too deeply", line: lineAt(tooDeep) } };
  }
  const document = parseDocument(source, { ...options, ...more });
  const [error] = document.errors;
  return { document, ...(error && { fault: { reason: error.message, line: lineAt(error.pos[0]) } }) };
}

/** Where the nesting gets too deep. The library recurses, and running out of stack there can end the process. */
function tooDeepAt(source: string): number | undefined {
  if (source.split(/[[{]|[:?-]\s/, MOST_DEPTH).length < MOST_DEPTH) return undefined;
  const parser = new Parser();
  for (const token of new Lexer().lex(source)) {
    Array.from(parser.next(token));
    if (parser.stack.length > MOST_DEPTH) return parser.offset;
  }
  return undefined;
}

/** How many aliases a document has. One that stands inside what it names has no end. */
export function aliasesIn(document: Document): number {
  let aliases = 0;
  visit(document, {
    Alias(_, { source }, path) {
      aliases += path.some((node) => isNode(node) && node.anchor === source) ? Number.POSITIVE_INFINITY : 1;
    },
  });
  return aliases;
}
