import {
  LISTS_OPTIONS,
  READS_STEP_FILE,
  RECORDS_STEP,
  RUNS_ASIDE,
  SHOWS_MENU,
  SHOWS_PROGRESS,
  WAITS_FOR_CONTINUE,
} from "../cues/mechanics.ts";
import { STEP_COUNT } from "../cues/menus.ts";
import { withProseSectionsInWords } from "../xml/sections.ts";
import type { Closing } from "./closing.ts";
import { interpretMenu } from "./meaning.ts";
import { bareText, type Line, textOf } from "./source.ts";

/** A step's instructions, less the lines that would have an executor do what it is told that the engine does. */
export function workIn(lines: readonly Line[], closing: Closing): string {
  const [menu] = closing.menus;
  const options = menu ? interpretMenu(menu, closing) : [];
  const asides = new Set(options.flatMap(({ meaning, handler }) => (meaning.kind === "aside" ? handler : [])));
  const cues = [
    READS_STEP_FILE,
    RECORDS_STEP,
    SHOWS_PROGRESS,
    ...(menu ? [WAITS_FOR_CONTINUE, SHOWS_MENU, RUNS_ASIDE] : []),
  ];
  // Other options tell what the work has to lead up to.
  const isRoutine = asides.size > 0 && options.every(({ meaning, onward }) => onward || meaning.kind === "aside");

  const isMechanical = (line: Line): boolean => {
    if (asides.has(line)) return true;
    if (line.literal || line.level > 0) return false;
    const text = bareText(line.text).replace(/^[^\p{L}[]+/u, "");
    const isInMenu = isRoutine && menu && line.number >= menu.line && line.number <= menu.end;
    return cues.some((cue) => cue.test(text)) || Boolean(isInMenu && LISTS_OPTIONS.test(text));
  };
  const text = textOf(without(lines, new Set(lines.filter(isMechanical))));
  return withProseSectionsInWords(text.split(STEP_COUNT).join(""));
}

/** Also leaves out the headings and blank lines that stood only for what is gone. */
function without(lines: readonly Line[], gone: ReadonlySet<Line>): Line[] {
  const isBlank = (line: Line | undefined): boolean => line?.text.trim() === "";
  const isEmptied = (heading: Line, index: number): boolean => {
    const end = lines.findIndex(({ level }, at) => at > index && level > 0 && level <= heading.level);
    const below = lines.slice(index + 1, end < 0 ? undefined : end).filter((line) => !isBlank(line));
    return below.some((line) => gone.has(line)) && below.every((line) => gone.has(line) || line.level > 0);
  };
  const kept: Line[] = [];
  lines.forEach((line, index) => {
    if (gone.has(line) || (line.level > 0 && isEmptied(line, index))) return;
    const isAfterGap = kept.at(-1)?.number !== line.number - 1;
    if (!(isAfterGap && isBlank(line) && isBlank(kept.at(-1)))) kept.push(line);
  });
  return kept;
}
