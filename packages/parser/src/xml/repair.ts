import { InputError, type Problem } from "../errors.ts";
import { BLOCKS, ELEMENTS, type Tag, type Token } from "./scan.ts";

type TagToken = Token & Tag;

const DEEPEST = 40;
const MOST_WARNINGS = 20;
const BARE_AMPERSAND = /&(?!(?:lt|gt|amp|quot|apos);)/g;

/**
 * Rewrites a file as well-formed XML, since fast-xml-parser drops text without a word when it meets a fault.
 * Every element gets a `_line`, and text is wrapped in `_text` or `_comment` so that it has one too.
 */
export function repair(tokens: readonly Token[], file: string): { xml: string; problems: Problem[] } {
  const paired = pairTags(tokens);
  const problems: Problem[] = [];
  const xml: string[] = [];
  const open: TagToken[] = [];

  function warn(line: number, message: string, remedy: string): void {
    if (problems.length === MOST_WARNINGS) return;
    problems.push({ severity: "warning", code: "bad-xml", file, line, message, remedy });
  }

  function close(before: string): void {
    const tag = open.pop();
    if (!tag) return;
    xml.push(`</${tag.name}>`);
    if (paired.has(tag)) return;
    warn(tag.line, `This <${tag.name}> is never closed; it is taken to end ${before}.`, `Add </${tag.name}>.`);
  }

  /** Closes the unclosed elements that cannot go on past a token. */
  function closeBefore(token: TagToken): void {
    while (open.some((tag, depth) => endsAt(tag, token) && open.slice(depth).every((inner) => !paired.has(inner)))) {
      close(`at line ${token.line}`);
    }
  }

  function addText({ kind, source, line }: Token): void {
    const literal = kind === "code" || kind === "comment" || kind === "cdata";
    const fault = literal || open.length === 0 ? null : /<|&(?!#?\w+;)/.exec(source);
    if (fault) {
      const at = line + source.slice(0, fault.index).split("\n").length - 1;
      warn(at, `A bare "${fault[0]}" is read as text.`, `Write it as ${fault[0] === "<" ? "&lt;" : "&amp;"}.`);
    }
    const text = kind === "cdata" ? source.slice("<![CDATA[".length, -"]]>".length) : source;
    const name = kind === "comment" ? "_comment" : "_text";
    xml.push(`<${name} _line="${line}">${escaped(literal ? text.replaceAll("&", "&amp;") : text)}</${name}>`);
  }

  function addElement(tag: TagToken): void {
    closeBefore(tag);
    if (open.length === DEEPEST) {
      const message = `Elements are nested more than ${DEEPEST} deep here; close some, or split the step.`;
      throw new InputError("xml-too-deep", message, { file, line: tag.line });
    }
    if (tag.loose) {
      const remedy = 'Write each once, as name="value", with &quot; and &lt; inside the value.';
      warn(tag.line, `The attributes of this <${tag.name}> are not well-formed XML.`, remedy);
    }
    const attributes = [...tag.attributes].map(([name, value]) => ` ${name}="${escaped(value)}"`).join("");
    xml.push(`<${tag.name} _line="${tag.line}"${attributes}${tag.kind === "empty" ? "/" : ""}>`);
    if (tag.kind === "open") open.push(tag);
  }

  for (const token of tokens) {
    if (!("name" in token) || !isMarkup(token, paired, open.length > 0)) addText(token);
    else if (token.kind !== "close") addElement(token);
    else if (paired.has(token)) {
      while (open.length > 0 && open.at(-1) !== paired.get(token)) close(`at line ${token.line}`);
      close("");
    } else warn(token.line, `This </${token.name}> closes nothing.`, "Remove it, or add its opening tag.");
  }
  while (open.length > 0) close("with the file");
  return { xml: `<_file>${xml.join("")}</_file>`, problems };
}

/** Each closing tag takes the nearest open tag of its name. The map leads both ways. */
export function pairTags(tokens: readonly Token[]): Map<Token, Token> {
  const paired = new Map<Token, Token>();
  const open: TagToken[] = [];
  const waiting = new Map<string, number>();
  const tally = (name: string, change: number): unknown => waiting.set(name, (waiting.get(name) ?? 0) + change);
  for (const token of tokens) {
    if (token.kind === "open") {
      open.push(token);
      tally(token.name, 1);
    }
    if (token.kind !== "close" || !waiting.get(token.name)) continue;
    for (let tag = open.pop(); tag; tag = open.pop()) {
      tally(tag.name, -1);
      if (tag.name !== token.name) continue;
      paired.set(tag, token).set(token, tag);
      break;
    }
  }
  return paired;
}

/** A tag with no partner may be a placeholder such as `<name>`, or a sentence that mentions an element. */
export function isMarkup(tag: TagToken, paired: Map<Token, Token>, inElement: boolean): boolean {
  if (paired.has(tag)) return true;
  if (!ELEMENTS.has(tag.name)) return tag.kind === "empty" && tag.attributes.size > 0;
  // "For a new agent: <invoke-workflow …>" holds only in the case that its sentence names.
  if (tag.kind === "open" && tag.afterWords && tag.name.startsWith("invoke-")) return false;
  return tag.indent !== undefined || (inElement && (tag.kind !== "open" || tag.attributes.size > 0));
}

/** Does an element that is never closed end where this tag opens? */
function endsAt(unclosed: TagToken, next: TagToken): boolean {
  if (!BLOCKS.has(unclosed.name)) return ELEMENTS.has(next.name);
  if (unclosed.name !== next.name) return false;
  // Checks nest, and only the layout tells an inner one from the next one.
  return unclosed.name !== "check" || (next.indent ?? Number.POSITIVE_INFINITY) <= (unclosed.indent ?? 0);
}

function escaped(text: string): string {
  return text
    .replace(BARE_AMPERSAND, "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replaceAll('"', "&quot;");
}
