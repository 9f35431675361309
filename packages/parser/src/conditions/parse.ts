import { AND, DENIES, NEGATION, NO_OR, OR } from "../cues/conditions.ts";
import { readSimpleTest, type Test } from "./forms.ts";

/** Anything longer is prose. The limit also bounds the time and depth of parsing. */
const LONGEST = 400;
const PROSE: Test = { kind: "prose" };
const CONNECTIVES = [
  { kind: "any", pattern: OR },
  { kind: "all", pattern: AND },
] as const;

/** Reads a condition as written, before any variable is filled in, so that no value can act as syntax. */
export function parseCondition(condition: string): Test {
  return condition.length > LONGEST
    ? PROSE
    : parse(
        condition
          .replace(/\s+/g, " ")
          .trim()
          .replace(/[.:?]$/, ""),
      );
}

function parse(text: string): Test {
  const masked = maskNested(text);
  if (/^\(_*\)$/.test(masked)) return parse(text.slice(1, -1).trim());
  const simple = readSimpleTest(text);
  if (simple) return simple;

  for (const { kind, pattern } of CONNECTIVES) {
    const joints = [...masked.matchAll(pattern)];
    if (joints.length === 0) continue;
    const starts = [0, ...joints.map((joint) => joint.index + joint[0].length)];
    const parts = starts.map((start, index) => text.slice(start, joints[index]?.index).trim());
    const tests = parts.map(parse);
    const inWords = joints.some(([joint]) => /[a-z]/.test(joint));
    const fragment = tests.some((test, index) => test.kind === "prose" && (inWords || !parts[index]?.includes(" ")));
    // In "the file is not here or there" the negation reaches past the "or", so the parts do not stand alone.
    return fragment && NEGATION.test(masked) && !NO_OR.test(text) ? PROSE : { kind, tests };
  }
  const [, denied] = DENIES.exec(text) ?? [];
  return denied ? { kind: "not", test: parse(denied) } : PROSE;
}

/** Blanks out what stands in quotes or brackets, keeping every position. */
function maskNested(text: string): string {
  const unquoted = text.replace(/"[^"]*"|`[^`]*`|(?<!\w)'[^']*'/g, (quoted) => "_".repeat(quoted.length));
  let depth = 0;
  return unquoted.replace(/[\s\S]/g, (character) => {
    if (character === ")") depth = Math.max(0, depth - 1);
    const shown = depth === 0 ? character : "_";
    if (character === "(") depth++;
    return shown;
  });
}
