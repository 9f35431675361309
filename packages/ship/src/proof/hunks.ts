import type { Repository } from "@stepwright/git";

/** A stretch of a file that differs. `line` is where it starts in the old text. */
export interface Hunk {
  line: number;
  removed: string[];
  added: string[];
}

export async function hunksIn(repository: Repository, base: string, tree: string, path: string): Promise<Hunk[]> {
  // A last line that only gains its line end has not changed.
  const patch = await repository.patch(base, tree, ["--unified=0", "--text", "--ignore-space-at-eol"], [path]);
  return patch
    .split(/^@@ -/m)
    .slice(1)
    .map((text) => {
      const lines = text.split("\n").slice(1);
      const marked = (mark: string): string[] => lines.flatMap((line) => (line.startsWith(mark) ? line.slice(1) : []));
      return { line: Number.parseInt(text, 10), removed: marked("-"), added: marked("+") };
    });
}
