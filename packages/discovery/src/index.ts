export {
  chosenDocument,
  type DocumentKind,
  type FoundDocument,
  findDocument,
  findProjectContext,
} from "./documents.ts";
export { type InputReport, reportInputs, type SectionReport } from "./input-report.ts";
export * from "./inputs/index.ts";
export { type Packed, packSections, type RankedSection } from "./pack.ts";
export { relevanceTo } from "./relevance.ts";
export { bodyOf, type Section, splitSections } from "./sections.ts";
export { datedVersions, passedOverWarning } from "./versions.ts";
