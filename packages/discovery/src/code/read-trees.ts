import { markCode } from "@stepwright/parser";
import { eachInBraces } from "./named.ts";

/** A drawn source tree. */
export interface Tree {
  /** The folder that it hangs from. Empty if it has none. */
  top: string;
  /** What may be folders in the heading or the line above it. */
  captions: string[];
  /** With paths from its top. */
  entries: { path: string; purpose: string; isFolder: boolean }[];
}

interface Row {
  indent: number;
  names: string[];
  purpose: string;
}

const LONGEST_LINE = 300;
const FENCE = /^\s*(?:```|~~~)/;
const BRANCHES = /^[│├└─|`+\s-]*/;
const REMARK = /\s(?:#+|\/\/|←|<-+|[—–-]\s)/;
const NAME = /^[\w.@$()[\]/][\w.@$+()[\]/-]*$/;
const FILE = /(?:[^./]\.[a-z]\w*|(?:^|\/)(?:\.[a-z][\w-]+|(?:Docker|Make|Gem)file))$/i;

/** The trees in some Markdown's fences. Each folder at the margin starts one. */
export function treesIn(lines: readonly string[]): Tree[] {
  const code = markCode(lines);
  const drawn: { captions: string[]; rows: Row[] }[] = [];
  let [heading, above] = ["", ""];
  for (const [at, whole] of lines.entries()) {
    const line = whole.slice(0, LONGEST_LINE).trimEnd();
    if (!code[at]) {
      if (line.startsWith("#")) [heading, above] = [line, ""];
      else if (line !== "") above = line;
      continue;
    }
    const isFence = FENCE.test(line);
    const row = isFence ? undefined : rowOf(line);
    if (isFence || row?.indent === 0) drawn.push({ captions: foldersIn(heading, above), rows: [] });
    if (row) drawn.at(-1)?.rows.push(row);
  }
  return drawn.map(({ captions, rows }) => {
    const hangs = rows[0]?.indent === 0 && rows.length > 1;
    const top = hangs ? (rows[0]?.names[0] ?? "").replace(/\/$/, "") : "";
    return { top, captions, entries: entriesOf(rows.slice(Number(hangs))) };
  });
}

/** A caption names a folder in backticks or brackets, and a line of prose only if it is short. */
function foldersIn(heading: string, above: string): string[] {
  const text = `${above.length <= 80 ? above : ""} ${heading}`;
  return Array.from(text.matchAll(/[`(]([\w-]+(?:\/[\w-]+)*)\/?[`)]/g), ([, path = ""]) => path);
}

/** A row may hold several files, and a placeholder such as `<name>.ts` or `*.py` is none. */
function rowOf(line: string): Row | undefined {
  const indent = BRANCHES.exec(line)?.[0].length ?? 0;
  const remark = REMARK.exec(line.slice(indent));
  const end = remark ? indent + remark.index : line.length;
  const [first = "", ...more] = line
    .slice(indent, end)
    .split(/,? +(?:\/ +)?(?![^{}]*\})/)
    .filter(Boolean);
  const areFiles = FILE.test(first) && more.every((word) => FILE.test(word));
  const names = [first, ...(areFiles ? more : [])].flatMap(eachInBraces).filter((name) => NAME.test(name));
  const purpose = remark ? line.slice(end + remark[0].length).trim() : areFiles ? "" : more.join(" ");
  if (names.length === 0 && !first.endsWith("/")) return undefined;
  return { indent, names: names.map((name) => name.replace(/\/+/g, "/").replace(/^\.?\/|^\.$/, "")), purpose };
}

function entriesOf(rows: readonly Row[]): Tree["entries"] {
  /** A folder that is a placeholder has no path, and nor has anything in it. */
  let above: { indent: number; path: string | undefined }[] = [];
  return rows.flatMap(({ indent, names, purpose }, at) => {
    above = above.filter((folder) => folder.indent < indent);
    const parent = above.length > 0 ? above.at(-1)?.path : "";
    const paths = parent === undefined ? [] : names.map((name) => parent + name.replace(/\/$/, ""));
    const isFolder = (names[0] ?? "/").endsWith("/") || (rows[at + 1]?.indent ?? 0) > indent;
    if (isFolder) above.push({ indent, path: paths[0] && `${paths[0]}/` });
    return paths
      .filter((path) => (isFolder ? path !== "" : FILE.test(path)))
      .map((path) => ({ path, purpose, isFolder }));
  });
}
