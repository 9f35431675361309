import { InputError } from "@stepwright/parser";
// The package's main file is UMD, which cannot be bundled.
import { getNodeValue, type Node, type ParseError, parseTree } from "jsonc-parser/lib/esm/main.js";

export { getNodeValue, type Node };

/** JSON with comments, changed by splicing its text. jsonc-parser's own `modify` would reformat the neighbouring lines. */
export class JsonSource {
  readonly eol: string;
  /** One level of its indentation. */
  readonly unit: string;

  constructor(
    private readonly file: string,
    public text: string,
  ) {
    this.eol = text.includes("\r\n") ? "\r\n" : "\n";
    this.unit = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  }

  /** Undefined when the text holds no value. */
  root(): Node | undefined {
    const errors: ParseError[] = [];
    const options = { allowTrailingComma: true, allowEmptyContent: true };
    const root = parseTree(this.text.replace(/^\ufeff/, " "), errors, options);
    if (errors[0]) throw this.invalidAt(errors[0].offset);
    return root;
  }

  /** The indentation of the line that a value starts on. */
  marginOf({ offset }: Node): string {
    return /^[ \t]*/.exec(this.text.slice(this.text.lastIndexOf("\n", offset) + 1))?.[0] ?? "";
  }

  /** Gives the text as it then is. */
  splice(at: number, length: number, added: string): string {
    this.text = this.text.slice(0, at) + added + this.text.slice(at + length);
    return this.text;
  }

  invalidAt(offset: number): InputError {
    return this.refuse(offset, "This is not valid JSON");
  }

  refuse(offset: number, fault: string, remedy = "correct it, and try again"): InputError {
    const line = this.text.slice(0, offset).split("\n").length;
    return new InputError("bad-settings", `${fault}; ${remedy}.`, { file: this.file, line });
  }
}

/** Of two members with one name, readers take the last. */
export function memberOf(object: Node, name: string): Node | undefined {
  return object.children?.findLast(({ children }) => children?.[0]?.value === name)?.children?.[1];
}
