/** One file's part of a unified diff. */
export interface FilePatch {
  path: string;
  /** Where it was before, if it was moved or copied. */
  from?: string;
  text: string;
  added: number;
  removed: number;
  binary: boolean;
}

const HUNK = /^@@ -\d+(?:,(\d+))? \+\d+(?:,(\d+))? @@/;
const HEADER =
  /^(?:index |(?:old|new|new file|deleted file) mode |(?:dis)?similarity index |(?:rename|copy) (?:from|to) )/;
const ESCAPES: Record<string, string> = { a: "\x07", b: "\b", t: "\t", n: "\n", v: "\v", f: "\f", r: "\r" };

/** Splits a diff by file. What stands between files, such as a commit's message, is dropped. */
export function parsePatch(text: string): FilePatch[] {
  const lines = text.split("\n");
  const isPair = (at: number): boolean => Boolean(lines[at]?.startsWith("--- ") && lines[at + 1]?.startsWith("+++ "));
  const files: FilePatch[] = [];
  for (let at = 0; at < lines.length; ) {
    const start = at;
    const isGit = lines[at]?.startsWith("diff --git ");
    if (isGit || !isPair(at)) at++;
    if (!isGit && at > start) continue;

    while (HEADER.test(lines[at] ?? "")) at++;
    const binary = /^(?:Binary files |GIT binary patch)/.test(lines[at] ?? "");
    const hasPair = isPair(at);
    if (hasPair) at += 2;
    const header = lines.slice(start, at).map((line) => line.replace(/\r$/, ""));
    const counts = { added: 0, removed: 0 };
    while (HUNK.test(lines[at] ?? "")) at = readHunk(lines, at, counts, isPair);
    // Names with nothing to say of them are not a change.
    if (!binary && counts.added + counts.removed === 0 && (hasPair || header.length === 1)) continue;
    files.push({ ...namesIn(header), text: `${lines.slice(start, at).join("\n")}\n`, ...counts, binary });
  }
  return files;
}

/** Gives the line after the hunk. Its counts only tell a removed `-- x` from a header: edited patches get them wrong. */
function readHunk(
  lines: readonly string[],
  start: number,
  counts: { added: number; removed: number },
  isPair: (at: number) => boolean,
): number {
  const [, before = "1", after = "1"] = HUNK.exec(lines[start] ?? "") ?? [];
  let due = Number(before) + Number(after);
  let at = start + 1;
  for (; at < lines.length; at++) {
    const line = lines[at] ?? "";
    // Editors and terminals strip the space of an empty context line.
    const mark = /^\r?$/.test(line) && due > 0 ? " " : line.charAt(0);
    if (!/[-+ \\]/.test(mark) || (due <= 0 && /^-- ?\r?$/.test(line))) break;
    if (isPair(at) && (due <= 0 || (due > 2 && HUNK.test(lines[at + 2] ?? "")))) break;
    if (mark === "+") counts.added++;
    if (mark === "-") counts.removed++;
    if (mark !== "\\") due -= mark === " " ? 2 : 1;
  }
  return at;
}

function namesIn(header: readonly string[]): Pick<FilePatch, "path" | "from"> {
  const field = (lead: RegExp): string | undefined => {
    const name = header.find((line) => lead.test(line))?.replace(lead, "");
    return name === undefined || name.startsWith("/dev/null") ? undefined : unquote(name.split("\t")[0] ?? "");
  };
  const bare = (name: string | undefined): string | undefined => name?.replace(/^[ab]\//, "").replace(/^\.\//, "");
  const both = header[0]?.slice("diff --git ".length) ?? "";
  const from = field(/^(?:rename|copy) from /) ?? bare(field(/^--- /));
  const path =
    field(/^(?:rename|copy) to /) ??
    bare(field(/^\+\+\+ /)) ??
    from ??
    // With no other header, the first line has the same name twice.
    bare(unquote(both.slice(Math.ceil(both.length / 2)))) ??
    "";
  return { path, ...(from && from !== path && { from }) };
}

/** Git writes an unusual name as a C string, with its bytes in octal. */
function unquote(name: string): string {
  if (!name.startsWith('"')) return name;
  return name.slice(1, -1).replace(/((?:\\[0-7]{3})+)|\\(.)/g, (_, octal: string | undefined, letter: string) => {
    const bytes = octal?.match(/\d+/g)?.map((digits) => Number.parseInt(digits, 8));
    return bytes ? Buffer.from(bytes).toString() : (ESCAPES[letter] ?? letter);
  });
}
