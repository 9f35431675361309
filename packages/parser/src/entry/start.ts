import { DERIVES_VARIABLE, PROMPTS, QUOTED_QUESTION } from "../cues/entry.ts";
import type { Instruction, Link, MenuChoice } from "../instructions.ts";
import type { Variables } from "../variables.ts";
import { createsOutput } from "./declarations.ts";
import { modesAmong, sectionAround, takeModes, type Way } from "./modes.ts";
import { pathsIn } from "./references.ts";
import { withoutSentences } from "./sentences.ts";
import { readable } from "./setup.ts";

/** What an entry does on the way to its first step, and the rest of its text. */
export interface Start {
  instructions: Instruction[];
  guidance: string;
}

/** Compiles the way from an entry into its step files: any opening talk, a menu if there are modes, and `enter`. */
export function compileStart(
  entryLines: readonly string[],
  { links, branches = [] }: { links: readonly Link[]; branches?: readonly Link[] },
  declared: Variables,
): Start {
  const lines = [...entryLines];
  const starts: Way[] = [...links, ...branches.map((link) => ({ ...link, calls: true }))];
  const modes = modesAmong(entryLines, starts);
  for (const { line } of modes) {
    lines[line - 1] = withoutSentences(lines[line - 1] ?? "", (sentence) => pathsIn(sentence, declared).length > 0);
  }
  const [first] = modes;
  if (!first) return { instructions: [], guidance: readable(lines) };

  const ways = modes.length > 1 ? takeModes(lines, entryLines, modes) : undefined;
  const talk = takeOpeningTalk(lines, first.line);
  const instructions: Instruction[] = [...talk];
  if (ways) {
    const choices: MenuChoice[] = [];
    instructions.push({ op: "menu", text: "What would you like to do?", choices, line: first.line });
    for (const { key, label, usual, body } of ways) {
      choices.push({ key, label, to: instructions.length, ...(usual && { onward: true }) });
      instructions.push(...body);
    }
  } else instructions.push({ op: "enter", ...first });
  return { instructions, guidance: readable(lines) };
}

/** An entry that asks the person something before its first step has work of its own. Takes that out of `lines`. */
function takeOpeningTalk(lines: string[], linkLine: number): Instruction[] {
  const cue = lines.slice(0, linkLine).findIndex((line) => PROMPTS.test(line) || QUOTED_QUESTION.test(line.trim()));
  if (cue < 0) return [];
  const section = sectionAround(lines, cue);
  const from = section ? section.line - 1 : cue;
  const text = readable(lines.slice(from, linkLine).filter((line) => !createsOutput(line)));
  lines.fill("", from, linkLine);
  const sets = Array.from(text.matchAll(DERIVES_VARIABLE), ([, name = ""]) => name);
  return [{ op: "work", text, ...(sets.length > 0 && { sets }), line: from + 1 }];
}
