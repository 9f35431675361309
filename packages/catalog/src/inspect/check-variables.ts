import { closestName, frontmatterLength, markCode, type Problem, splitLines } from "@stepwright/parser";
import { INTRODUCES_NAME } from "../cues/skills.ts";
import type { Part } from "./explore.ts";

/** What every run provides. */
const GIVEN = ["project-root", "skill-root", "skill-name", "installed_path", "bmad_folder", "date", "time"];
/** Double braces hold values of the run and slots of the template, which nothing has to declare. */
const SINGLE_BRACED = /(?<![{$])\{([A-Za-z_][\w.-]*)\}(?!\})/g;
const UNBRACED = /(?<![{\w-])[A-Za-z_][\w-]*(?![\w-]*\})|(?<=\{\{)\w+/g;
/** Shaped like a variable and not like a word: `guest_count`, `guestCount`, `workflow.guests`. */
const IDENTIFIER = /[a-z][_A-Z]|^(?:workflow|agent)\./;

/** The variables that get their value while the workflow runs. */
export function variablesSetIn(parts: readonly Part[]): Set<string> {
  const names = parts.flatMap(({ program }) =>
    program.flatMap((instruction) => {
      if (instruction.op === "work") return instruction.sets ?? [];
      if (instruction.op === "set") return instruction.name;
      if (instruction.op === "ask") return instruction.into ?? [];
      return instruction.op === "loop" ? (instruction.as ?? []) : [];
    }),
  );
  return new Set(names);
}

/**
 * Names in braces that nothing declares, sets or explains. Authors also use braces for blanks that the model fills
 * in what it shows, so sample text is passed over unless a name there is a slip of the pen for a real one.
 */
export function unknownVariables(
  texts: ReadonlyMap<string, string>,
  declared: ReadonlySet<string>,
  { onlySlips }: { onlySlips: boolean },
): Problem[] {
  const known = new Set([...GIVEN, ...declared]);
  const candidates = [...known].filter((name) => name.length > 7);
  const whole = [...texts.values()].join("\n");
  const explained = new Set(whole.match(UNBRACED));
  for (const match of whole.matchAll(INTRODUCES_NAME)) explained.add(match[1] ?? match[2] ?? "");

  const problems = new Map<string, Problem>();
  for (const [file, text] of texts) {
    const lines = splitLines(text);
    const sample = markSamples(lines);
    lines.forEach((line, index) => {
      for (const { 0: token, 1: name = "", index: at } of line.matchAll(SINGLE_BRACED)) {
        if (known.has(name) || problems.has(name) || name.endsWith("_content")) continue;
        const likely = slipFor(name, candidates);
        const startsPath = /^\/\D/.test(line.slice(at + token.length)) && !/[\w}/-]/.test(line[at - 1] ?? "");
        const isNeeded =
          !sample[index] &&
          !explained.has(name.replaceAll("-", "_")) &&
          !explained.has(name) &&
          (startsPath || IDENTIFIER.test(name));
        if (!likely && (onlySlips || !isNeeded)) continue;
        problems.set(name, {
          severity: "warning",
          code: "unknown-variable",
          file,
          line: index + 1,
          message: `Nothing gives ${token} a value.`,
          remedy: likely
            ? `Write {${likely}} if that is meant.`
            : `Declare it in the frontmatter or the config, or run with --set ${name}=VALUE.`,
        });
      }
    });
  }
  return [...problems.values()];
}

/** The known name that differs by one letter, or by a swap of letters. */
function slipFor(name: string, known: readonly string[]): string | undefined {
  const likely = name.length > 7 && !/\d/.test(name) ? closestName(name, known) : undefined;
  if (!likely) return undefined;
  const [shorter = "", longer = ""] = [name, likely].sort((a, b) => a.length - b.length);
  const unmatched = [...shorter].reduce((rest, letter) => rest.replace(letter, ""), longer);
  return unmatched.length <= 1 ? likely : undefined;
}

/** Marks code, quotations, tables, checklists, XML output and `**Label:** {blank}` rows: what is shown, and not done. */
function markSamples(lines: readonly string[]): boolean[] {
  const code = markCode(lines);
  const head = frontmatterLength(lines);
  let quoted = false;
  return lines.map((line, index) => {
    // `report: '{report_path}'` in frontmatter stands for a value of the run.
    if (index < head) return /^\w+: ['"]?\{\w+\}['"]?(?:\s|$)/.test(line);
    if (code[index]) return true;
    if (line.startsWith("#")) quoted = false;
    const wasQuoted = quoted;
    const marks = line.match(/"|<\/?(?:output|ask)\b/g)?.length ?? 0;
    if (marks % 2 === 1) quoted = !quoted;
    return wasQuoted || marks > 0 || /^\s*(?:[>|]|- \[ \]|(?:[-*] )?\*\*)/.test(line);
  });
}
