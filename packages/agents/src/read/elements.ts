import { InputError, type Variables } from "@stepwright/parser";

export interface Element {
  attributes: Variables;
  /** What is inside, as written. */
  inner: string;
  /** Offsets into the file: of the element, and of what is inside. */
  start: number;
  innerStart: number;
}

const ENTITIES: Variables = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

export function unescapeXml(text: string): string {
  return text.replace(/&(lt|gt|amp|quot|apos);/g, (entity, name: string) => ENTITIES[name] ?? entity);
}

export function escapeXml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

/**
 * Finds a compiled persona's elements by name. No XML parser will do: BMad's compiler escapes neither attributes nor
 * steps, so quotes and angle brackets stand in them as their authors typed them.
 */
export class Markup {
  private counted = { offset: 0, line: 1 };

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {}

  lineAt(offset: number): number {
    const from = offset < this.counted.offset ? { offset: 0, line: 1 } : this.counted;
    this.counted = { offset, line: from.line + this.text.slice(from.offset, offset).split("\n").length - 1 };
    return this.counted.line;
  }

  all(name: string, parent?: Element): Element[] {
    const [text, base] = parent ? [parent.inner, parent.innerStart] : [this.text, 0];
    const opening = new RegExp(`<${name}(?=[\\s>/])`, "g");
    const found: Element[] = [];
    for (let match = opening.exec(text); match; match = opening.exec(text)) {
      const tag = readTag(text, opening.lastIndex);
      const end = !tag ? -1 : tag.isEmpty ? tag.end : text.indexOf(`</${name}>`, tag.end);
      const inner = text.slice(tag?.end, end);
      // An item that is left open would swallow the next one.
      if (!tag || end < 0 || (name === "item" && /<item\s/.test(inner))) {
        const remedy = tag ? `end it with </${name}>` : "close its quotes, and end the tag with >";
        throw new InputError("bad-agent", `This <${name}> is never closed; ${remedy}.`, {
          file: this.file,
          line: this.lineAt(base + match.index),
        });
      }
      found.push({ attributes: tag.attributes, inner, start: base + match.index, innerStart: base + tag.end });
      opening.lastIndex = end;
    }
    return found;
  }

  /** The texts of the elements that a path of names leads to. */
  texts(parent: Element, ...names: string[]): string[] {
    const found = names.reduce((parents, name) => parents.flatMap((each) => this.all(name, each)), [parent]);
    return found.map(({ inner }) => unescapeXml(inner).trim());
  }
}

function readTag(text: string, from: number): { attributes: Variables; end: number; isEmpty: boolean } | undefined {
  const next = /\s*(?:(\/?)>|([\w-]+)=(["']))/y;
  const attributes: [string, string][] = [];
  for (next.lastIndex = from; ; ) {
    const [found, slash, name, quote] = next.exec(text) ?? [];
    if (!found) return undefined;
    if (!name) return { attributes: Object.fromEntries(attributes), end: next.lastIndex, isEmpty: slash === "/" };
    // A value ends at the quote after which the tag goes on as a tag does.
    const closing = new RegExp(`${quote}(?=\\s{1,200}[\\w-]{1,40}=["']|\\s{0,200}/?>)`, "g");
    closing.lastIndex = next.lastIndex;
    const end = closing.exec(text)?.index;
    if (end === undefined) return undefined;
    attributes.push([name, unescapeXml(text.slice(next.lastIndex, end))]);
    next.lastIndex = end + 1;
  }
}
