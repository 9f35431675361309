import { fenced } from "./blocks.ts";

const CONTEXT_LINES = 2;

/**
 * How a draft has changed, as a fenced diff without its line numbers. Undefined where it has not, or so much that the
 * new one is quicker read whole.
 */
export async function describeChanges(earlier: string, later: string): Promise<string | undefined> {
  if (earlier.trim() === "" || earlier.trim() === later.trim()) return undefined;
  const { structuredPatch } = await import("diff");
  const [before, after] = [`${earlier.trim()}\n`, `${later.trim()}\n`];
  const patch = structuredPatch("", "", before, after, "", "", {
    context: CONTEXT_LINES,
    stripTrailingCr: true,
    maxEditLength: 2_000,
  });
  const hunks = patch?.hunks.map(({ lines }) => lines) ?? [];
  const added = hunks.flat().filter((line) => /^\+\s*\S/.test(line));
  const keepsSome = added.length < after.split("\n").filter((line) => line.trim() !== "").length * 0.8;
  return hunks.length > 0 && keepsSome
    ? fenced(hunks.map((lines) => lines.join("\n")).join("\n@@\n")).replace("\n", "diff\n")
    : undefined;
}
