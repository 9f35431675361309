import { CST, Lexer } from "yaml";
import type { Json } from "../instructions.ts";
import { firstSound, unsafeEdit, type Value, valueIn, withValueAt } from "./check.ts";
import { unshifted } from "./legible.ts";
import { treeOf, type YamlNode, type YamlPath, type YamlTree } from "./tree.ts";
import { inline, laidOut, writtenOut } from "./write.ts";

/** The place of an edit: the deepest node on its path, in a source where nothing else shares that node. */
export class Site {
  readonly lineEnd: string;

  private constructor(
    readonly source: string,
    private readonly tree: YamlTree,
    private readonly path: YamlPath,
    /** From the root down. */
    private readonly trail: readonly YamlNode[],
  ) {
    this.lineEnd = /\r\n?|\n/.exec(source)?.[0] ?? "\n";
  }

  static at(source: string, path: YamlPath): Site {
    const tree = treeOf(source);
    if (!tree) throw unsafeEdit(path);
    const trail = [tree.root];
    for (const name of path) {
      const parent = trail.at(-1);
      const child = parent?.target ? undefined : parent?.children.findLast((each) => each.name === name);
      if (!child) break;
      trail.push(child);
    }
    const site = new Site(source, tree, path, trail);
    const { node, missing } = site;
    const isInside = ({ from, end }: YamlNode): boolean => missing.length === 0 && from >= node.from && end <= node.end;
    // An alias would change along with its anchor, so it gets a copy of the value first.
    const shared = tree.aliases.filter(
      (alias) => alias === node || (alias.target && (trail.includes(alias.target) || isInside(alias.target))),
    );
    if (shared.length === 0) return site;
    const copied = shared.reduceRight(
      (text, alias) => text.slice(0, alias.start) + writtenOut(alias) + text.slice(alias.end),
      source,
    );
    return Site.at(firstSound([copied], tree, valueIn(tree.root), path), path);
  }

  get node(): YamlNode {
    return this.trail.at(-1) ?? this.tree.root;
  }

  /** The part of the path that does not exist yet. */
  get missing(): YamlPath {
    return this.path.slice(this.trail.length - 1);
  }

  choose(attempts: readonly string[], value: Value): string {
    return firstSound(attempts, this.tree, withValueAt(valueIn(this.tree.root), this.path, value), this.path);
  }

  /** Ways to put a value in the node's place, the best-looking first. */
  replacing(value: Json): string[] {
    return [
      ...this.rewriting(laidOut(value, this.node.style)),
      ...this.rewriting([` ${inline(value, this.node.style)}`]),
    ];
  }

  /** `lines` are all that is to follow the node's colon or dash. */
  rewriting([first = "", ...more]: readonly string[]): string[] {
    const { from, after, start, end, style } = this.node;
    const isInFlow = this.trail.at(-2)?.style === "flow";
    const isOneLine = style !== "block" && !/[\r\n]/.test(this.source.slice(start, end));
    if (more.length === 0 && (isOneLine || isInFlow))
      return [this.splice(start, end, style === "empty" ? first : first.trimStart())];
    if (isInFlow) return [];
    const indent = this.indentOf(from);
    const last = this.endOfLine(end);
    const [remark, ...remarks] = commentsIn(" ".repeat(indent.length) + this.tree.twin.slice(from, last));
    const lines = [
      remark ? `${first} ${remark}` : first,
      ...[...more, ...remarks].map((line) => line && indent + line),
    ];
    return [this.splice(after, last, lines.join(this.lineEnd))];
  }

  /** Ways to give the node, which is a mapping, one more key. */
  adding(key: string, value: Json): string[] {
    const { style, children, start } = this.node;
    const last = children.at(-1);
    if (style === "flow") {
      const at = last?.end ?? start + 1;
      return [this.splice(at, at, `${last ? ", " : ""}${inline(key)}: ${inline(value)}`)];
    }
    const indent = last ? this.indentOf(last.from) : "";
    return [laidOut(value), [` ${inline(value)}`]].flatMap(([first, ...more]) => {
      const text = [`${inline(key)}:${first}`, ...more].map((line) => line && indent + line).join(this.lineEnd);
      const atEnd = /(?:^|[\r\n])$/.test(this.source) ? text + this.lineEnd : this.lineEnd + text;
      const afterLast = last ? this.placesAfter(last.end).map((at) => this.splice(at, at, this.lineEnd + text)) : [];
      return this.trail.length === 1 ? [this.source + atEnd, ...afterLast] : afterLast;
    });
  }

  /** Where a new line may go: the blank lines after a block scalar can be a part of it. */
  placesAfter(offset: number): number[] {
    const end = this.endOfLine(offset);
    const blanks = /^(?:(?:\r\n?|\n)[ \t]*(?=[\r\n]))*/.exec(this.source.slice(end))?.[0] ?? "";
    return [...new Set([end, end + blanks.length])];
  }

  splice(from: number, to: number, text: string): string {
    return this.source.slice(0, from) + text + this.source.slice(to);
  }

  leadOf(offset: number): string {
    return this.source.slice(
      Math.max(this.source.lastIndexOf("\n", offset), this.source.lastIndexOf("\r", offset)) + 1,
      offset,
    );
  }

  indentOf(offset: number): string {
    return this.leadOf(offset).replace(/\S/g, " ");
  }

  private endOfLine(offset: number): number {
    return offset + this.source.slice(offset).search(/[\r\n]|$/);
  }
}

function commentsIn(yaml: string): string[] {
  const tokens = [...new Lexer().lex(yaml)];
  return tokens
    .filter((token, index) => token.startsWith("#") && tokens[index - 1] !== CST.SCALAR)
    .map((token) => unshifted(token).trimEnd());
}
