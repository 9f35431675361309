export { matchTexts, scaled } from "./bm25.ts";
export { type CodeFile, type FoundCode, findCode } from "./code/find-code.ts";
export { isManifest, isSettings, isSourcePath } from "./code/kinds.ts";
export { listSources } from "./code/list-sources.ts";
export { eachInBraces, namesIn, pathFinder, pathsIn } from "./code/named.ts";
export { findPlanned, type PlannedFile } from "./code/planned.ts";
export {
  chosenDocument,
  type DocumentKind,
  type FoundDocument,
  findDocument,
  findProjectContext,
} from "./documents.ts";
export { type InputReport, reportInputs, type SectionReport } from "./input-report.ts";
export * from "./inputs/index.ts";
export { BYTES_PER_TOKEN, type Packed, packSections, type RankedSection } from "./pack.ts";
export { matchHeadings, relevanceTo } from "./relevance.ts";
export { bodyOf, proseOf, type Section, sliceSection, splitSections, subheadingsOf, trailOf } from "./sections.ts";
export { phrasesOf, termsInOrder, termsOf } from "./terms.ts";
export { datedVersions, passedOverWarning } from "./versions.ts";
