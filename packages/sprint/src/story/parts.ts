import { type Section, sliceSection } from "@stepwright/discovery";
import { groupBy, outlineOf, plainText } from "@stepwright/parser";

/** A line of a section that a story points to, counted from the section's first. */
export interface Spot {
  section: Section;
  line: number;
}

/** Short subsections are ranked together. This gives, for each section, only the stretch that holds its spots. */
export function partsAt(spots: readonly Spot[]): Map<Section, Section> {
  return new Map(
    Array.from(
      groupBy(spots, ({ section }) => section),
      ([section, own]) => [section, partAt(section, own)],
    ),
  );
}

function partAt(section: Section, spots: readonly Spot[]): Section {
  const { headings } = outlineOf(section.text);
  const above = new Set(spots.flatMap(({ line }) => headings.findLast((heading) => heading.line <= line) ?? []));
  // Of "Patterns > Errors", the errors are meant.
  const meant = [...above]
    .filter((outer) => ![...above].some(({ line }) => line > outer.line && line <= outer.endLine))
    .sort((a, b) => a.line - b.line);
  const [first, last] = [meant[0], meant.at(-1)];
  if (!first || !last || first.line === 1) return section;
  const part = sliceSection(section, section.startLine + first.line - 1, section.startLine + last.endLine - 1);
  // With an opening, even an empty one, its first subheading is quoted like the others.
  if (first !== last) return { ...part, opening: [] };
  return { ...part, headings: [...part.headings, plainText(first.title)] };
}
