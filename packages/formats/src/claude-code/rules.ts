/** What a glob can say and a gitignore pattern cannot: `@(a|b)`, `{1..9}`, and a leading `!` or `~` as a letter. */
const BEYOND_GITIGNORE = /[@!+?*]\(|\{[^{}]*\.\.[^{}]*\}|^[!~]/;

export function isGitignorable(glob: string): boolean {
  return !BEYOND_GITIGNORE.test(glob);
}

/** The gitignore patterns for one of the policy's globs, which holds at any depth unless it starts with `/` or `./`. */
export function patternsFor(glob: string): string[] {
  return expandBraces(glob.replaceAll("\\", "/")).map((each) => {
    const [, anchor, path = ""] = /^(\.?\/)?(.*?)\/?$/s.exec(each) ?? [];
    if (anchor) return `/${path || "**"}`;
    return path.includes("/") && !path.startsWith("**/") ? `**/${path}` : path;
  });
}

function expandBraces(glob: string): string[] {
  const match = /\{([^{}]*,[^{}]*)\}/.exec(glob);
  if (!match) return [glob];
  const [before, after] = [glob.slice(0, match.index), glob.slice(match.index + match[0].length)];
  return (match[1] ?? "").split(",").flatMap((choice) => expandBraces(before + choice + after));
}

/** Claude Code consults paths for these two tools only, and holds its other file tools to them. */
export function pathRules(patterns: readonly string[]): string[] {
  return patterns.flatMap((pattern) => [`Read(${pattern})`, `Edit(${pattern})`]);
}

/** A rule for every command that starts with these words. */
export function commandRule(command: string, tool = "Bash"): string {
  return `${tool}(${command.trim().replace(/\s+/g, " ")} *)`;
}
