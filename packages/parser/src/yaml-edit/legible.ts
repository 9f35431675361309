import { type Document, isCollection } from "yaml";
import { readYamlDocument } from "../yaml-document.ts";

/** ASCII is shifted into this private range, where it means nothing to YAML and can be shifted back. */
const SHIFT = 0xef00;
const SHIFTED = /[\uef00-\uef7f]/g;
const VARIABLE = /\{\{ ?[\w.-]+ ?\}\}|\{[\w.-]+\}/g;
const KEY = /^ *(?:"[^"\n]*" *|'[^'\n]*' *|[^\s#"'[{`][^:\n]*):(?=\s|$)/;
const DEEPEST = 6;

/**
 * Parses what people take for YAML. Where it is not, the library is given a twin of the same length, in which each
 * faulty value has become plain text. So its ranges hold for the source, and a fault costs only the value that it is in.
 */
export function readLegibly(source: string): { document: Document | undefined; twin: string; isValid: boolean } {
  const text = source.replace(/\r(?!\n)/g, "\n").replace(VARIABLE, shifted);
  const document = soundDocument(text);
  if (document) return { document, twin: text, isValid: true };
  const twin = mended(
    text.replace(/^[ \t\u00a0]+/gm, (lead) => " ".repeat(lead.length)),
    0,
  );
  return { document: soundDocument(twin), twin, isValid: false };
}

/** A text of the twin as the source has it. */
export function unshifted(text: string): string {
  return text.replace(SHIFTED, (character) => String.fromCharCode(character.charCodeAt(0) - SHIFT));
}

function shifted(text: string): string {
  return text.replace(/[^\u0080-\uffff]/g, (character) => String.fromCharCode(character.charCodeAt(0) + SHIFT));
}

function soundDocument(text: string): Document | undefined {
  const { document, fault } = readYamlDocument(text, { keepSourceTokens: true });
  const { contents } = document;
  const isEmpty = !contents || contents.range?.[0] === contents.range?.[1];
  return !fault && (isEmpty || isCollection(contents)) ? document : undefined;
}

function mended(text: string, depth: number): string {
  const isFence = (block: string): boolean => /^(?:---|\.\.\.)(?:\s|$)/.test(block);
  return blocksOf(text)
    .map((block) => (soundDocument(block) && !isFence(block) ? block : mendedBlock(block, depth)))
    .join("");
}

/** Each key or item of the outermost level, with all the lines that belong to it. */
function blocksOf(text: string): string[] {
  const blocks = [""];
  let level: { indent: number; isList: boolean } | undefined;
  for (const line of text.split(/(?<=\n)/)) {
    const indent = /^\s*[^\s#]/.test(line) ? line.search(/\S/) : undefined;
    const isItem = /^ *-\s/.test(line);
    if (indent !== undefined) {
      level ??= { indent, isList: isItem };
      if (indent <= level.indent && (isItem ? level.isList : !/^ *[\]}]/.test(line))) blocks.push("");
    }
    blocks[blocks.length - 1] += line;
  }
  return blocks;
}

function mendedBlock(block: string, depth: number): string {
  const dash = /^ *- +/.exec(block)?.[0];
  const lead = dash ?? KEY.exec(block)?.[0];
  if (!lead) return depth === 0 ? block.replace(/[^\r\n]/g, " ") : block;
  // What holds keys or items of its own may have its fault in only one of them.
  const opening = dash ?? /^[^\n]*?:(?: +&\S+)?(?: +#.*| *)\r?\n/.exec(block)?.[0];
  if (opening && depth < DEEPEST) {
    const room = dash ? " ".repeat(dash.length) : "";
    const inside = opening + mended(room + block.slice(opening.length), depth + 1).slice(room.length);
    if (soundDocument(inside)) return inside;
  }
  const lines = block.slice(lead.length).split(/(?<=\n)/);
  const written = lines.slice(0, lines.findLastIndex((line) => /^\s*[^\s#]/.test(line)) + 1);
  const value = (written.length === 1 ? written.join("").split(" #")[0] : written.join(""))?.trimEnd() ?? "";
  const gap = value.length - value.trimStart().length;
  return lead + " ".repeat(gap) + shifted(value.slice(gap)) + block.slice(lead.length + value.length);
}
