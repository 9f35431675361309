import { markCode } from "@stepwright/parser";
import { isManifest } from "./kinds.ts";

export interface DrawnFile {
  path: string;
  /** The remark beside it. */
  purpose: string;
}

interface Entry {
  indent: number;
  name: string;
  purpose: string;
}

const ENTRY = /^([│├└─|`+\s-]*)([\w.@$()[\]/][\w.@$+()[\]/-]*)(?:\s+(?:#+|\/\/|←|<-+|[—–-])?(.*))?$/;
const LONGEST_LINE = 300;
const AT_A_ROOT = /^(?:readme\.md|\.gitignore|\.github|src)$/i;

/** The files of the source trees that some Markdown draws in fences. `existing` tells a folder from the project's name. */
export function filesDrawn(lines: readonly string[], existing: readonly string[]): DrawnFile[] {
  const folders = new Set(existing.flatMap((path) => /^[^/]+(?=\/)/.exec(path) ?? []));
  return treesIn(lines)
    .flatMap((tree) => filesOf(hangsFromProject(tree, folders) ? tree.slice(1) : tree))
    .filter(({ path }) => /[^./]\.\w+$/.test(path) && !path.split("/").includes(".."));
}

/** Each entry at the margin starts a tree. */
function treesIn(lines: readonly string[]): Entry[][] {
  const code = markCode(lines);
  const trees: Entry[][] = [];
  for (const line of lines.filter((_, at) => code[at])) {
    const [, lead = "", name, purpose = ""] = ENTRY.exec(line.slice(0, LONGEST_LINE).trimEnd()) ?? [];
    const isFence = /^\s*(?:```|~~~)/.test(line);
    if (isFence || (name && lead === "")) trees.push([]);
    if (name && !isFence)
      trees.at(-1)?.push({ indent: lead.length, name: name.replace(/^\.?\/+|^\.$/, ""), purpose: purpose.trim() });
  }
  return trees;
}

/** A tree usually hangs from the project's name, which is no part of its paths. */
function hangsFromProject([top, ...rest]: readonly Entry[], folders: ReadonlySet<string>): boolean {
  const name = top?.name.replace(/\/$/, "") ?? "";
  if (top?.indent !== 0 || name.includes("/") || folders.has(name)) return false;
  const children = rest
    .filter(({ indent }) => indent === rest[0]?.indent)
    .map((child) => child.name.replace(/\/.*/, ""));
  return name === "" || children.some((child) => isManifest(child) || AT_A_ROOT.test(child) || folders.has(child));
}

function filesOf(tree: readonly Entry[]): DrawnFile[] {
  let above: { indent: number; path: string }[] = [];
  return tree.flatMap(({ indent, name, purpose }, at) => {
    above = above.filter((folder) => folder.indent < indent);
    const path = (above.at(-1)?.path ?? "") + name;
    if (!name.endsWith("/") && (tree[at + 1]?.indent ?? 0) <= indent) return { path, purpose };
    above.push({ indent, path: path.replace(/\/?$/, "/") });
    return [];
  });
}
