import { paragraphs } from "@stepwright/engine";
import { shellWord } from "@stepwright/parser";
import { lengthOf } from "./diff.ts";
import type { FilePatch } from "./patch.ts";

/** The lines of a diff that reviewers still read well. */
export const LONG_DIFF = 3_000;

/** Files and folders that can be reviewed by themselves. */
interface Group {
  paths: string[];
  lines: number;
}

export function describeLater(flags: readonly string[]): string {
  const lead = "Not in this review. Run it again on the same source with each of:";
  return flags.length === 0 ? "" : paragraphs(lead, flags.map((flag) => `    ${flag}`).join("\n"));
}

/** As a shell must be given it. */
export function onlyFlag(paths: readonly string[]): string {
  const list = paths.map((path) => (/[\s,]/.test(path) ? `"${path}"` : path)).join(",");
  // Commas alone need no quotes.
  return `--set only=${paths.every((path) => shellWord(path) === path) ? list : shellWord(list)}`;
}

/** Folders stay together where they fit, and small neighbours share a group. */
export function groupsOf(files: readonly FilePatch[], depth = 1): Group[] {
  const places = new Map<string, FilePatch[]>();
  for (const file of files) {
    const place = file.path.split("/").slice(0, depth).join("/");
    places
      .set(place, places.get(place) ?? [])
      .get(place)
      ?.push(file);
  }
  const groups: Group[] = [];
  for (const [place, inside] of places) {
    const lines = lengthOf(inside);
    const last = groups.at(-1);
    if (lines > LONG_DIFF && inside.some(({ path }) => path !== place)) groups.push(...groupsOf(inside, depth + 1));
    else if (last && last.lines + lines <= LONG_DIFF) {
      last.paths.push(place);
      last.lines += lines;
    } else groups.push({ paths: [place], lines });
  }
  return groups;
}
