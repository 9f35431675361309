import { ASIDE, DIRECTS, INVOKES_SUCCESSOR, LOADS, PASSES_CUSTOMIZATION } from "../cues/entry.ts";
import type { Link } from "../instructions.ts";
import { markCode } from "../markdown.ts";
import { isInStepFolder, isStepFile, pathWordsIn } from "../steps/index.ts";
import { fillVariables, type Variables } from "../variables.ts";

const FIRST_BESIDE = /^(?:\.\/)?0?1[-_ ][^/]+\.md$/i;

/** The paths in a line, with the entry's own variables filled in. */
export function pathsIn(line: string, declared: Variables = {}): string[] {
  return (/[.{]/.test(line) ? pathWordsIn(line) : [])
    .map(({ path }) => (/^\{\w+\}$/.test(path) ? fillVariables(path, declared) : path.replace(/^@/, "")))
    .filter((word) => /\.(?:md|xml|ya?ml|toml)$/i.test(word));
}

/** The step files that an entry sends its reader to, each once. Examples and overviews send nobody anywhere. */
export function firstStepsIn(lines: readonly string[], declared: Variables): Link[] {
  const code = markCode(lines);
  const links = new Map<string, Link>();
  const names = new Set<string>();
  let isDirected = false;
  lines.forEach((line, index) => {
    const paths = pathsIn(line, declared).filter(
      (path) => isStepFile(path) || isInStepFolder(path) || FIRST_BESIDE.test(path),
    );
    const words = line.replace(/[\w{}./-]+/g, (word) => (/[/{]|\.\w/.test(word) ? "" : word));
    // A path on a line of its own belongs to the sentence or heading before it.
    if (/[a-z]/i.test(words) && !code[index]) isDirected = DIRECTS.test(words) && !ASIDE.test(line);
    for (const target of isDirected && !/^\W*`\w+` *=/.test(line) ? paths : []) {
      const name = target.slice(target.lastIndexOf("/") + 1);
      const key = target
        .split("/")
        .slice(-2)
        .join("/")
        .replace(/^(?:\.|\{[\w-]+\})\//, "");
      if (key !== name) links.delete(name);
      if (!links.has(key) && !names.has(key)) links.set(key, { target, line: index + 1 });
      names.add(name);
    }
  });
  return [...links.values()];
}

/** A deprecated name's successor, and what it is to be told. */
export interface Forward extends Link {
  intent: string;
}

export function forwardIn(lines: readonly string[]): Forward | undefined {
  const index = lines.findLastIndex((line) => INVOKES_SUCCESSOR.test(line));
  const match = INVOKES_SUCCESSOR.exec(lines[index] ?? "");
  if (!match?.[1]) return undefined;
  // Code hands the customisation over, so the items about it would only mislead.
  const rest = lines.slice(index + 1).filter((line) => !PASSES_CUSTOMIZATION.test(line));
  return { target: match[1], line: index + 1, intent: [match.input.slice(match.index), ...rest].join("\n").trim() };
}

/** The config file that a text tells its reader to load. */
export function configIn(lines: readonly string[]): string | undefined {
  return lines
    .filter((line) => LOADS.test(line))
    .flatMap((line) => pathsIn(line))
    .find((path) => /^\{[\w-]+\}\/(?:.*\/)?config\.ya?ml$/.test(path));
}
