import type { InputGroup } from "./inputs/discover.ts";
import { BYTES_PER_TOKEN, bytesOf, type Packed } from "./pack.ts";
import type { Section } from "./sections.ts";

export interface SectionReport {
  input: string;
  file: string;
  startLine: number;
  endLine: number;
  heading: string;
  tokens: number;
  /** Why it loads; `budget` when it is left out. */
  reason: string;
}

/** What a run would load, and what it would leave out. */
export interface InputReport {
  budget: number;
  /** The tokens of the budget that `sections` take. */
  used: number;
  inputs: InputGroup[];
  sections: SectionReport[];
  omitted: SectionReport[];
  warnings: string[];
}

/** The report on packed inputs, with the warnings of both the inputs and the packing. */
export function reportInputs(
  inputs: readonly (InputGroup & { warnings?: string[] })[],
  { loaded, omitted, warnings = [] }: Packed & { warnings?: string[] },
  budget: number,
): InputReport {
  return {
    budget,
    used: Math.ceil(bytesOf(loaded) / BYTES_PER_TOKEN),
    inputs: inputs.map(({ name, strategy, files }) => ({ name, strategy, files })),
    sections: loaded.map((section) => reportSection(section, section.why)),
    omitted: omitted.map((section) => reportSection(section, "budget")),
    warnings: [...inputs.flatMap((input) => input.warnings ?? []), ...warnings],
  };
}

function reportSection({ input, file, startLine, endLine, headings, bytes }: Section, reason: string): SectionReport {
  const tokens = Math.ceil(bytes / BYTES_PER_TOKEN);
  return { input, file, startLine, endLine, heading: headings.join(" > "), tokens, reason };
}
