export * from "./catalog/index.ts";
export { readSettings } from "./config.ts";
export {
  chosenDocument,
  type DocumentKind,
  type FoundDocument,
  findDocument,
  findProjectContext,
} from "./documents.ts";
export { type InputReport, reportInputs, type SectionReport } from "./input-report.ts";
export * from "./inputs/index.ts";
export * from "./inspect/index.ts";
export { type Packed, packSections, type RankedSection } from "./pack.ts";
export * from "./progress/index.ts";
export { relevanceTo } from "./relevance.ts";
export { findRoot, SETTINGS_FILE } from "./root.ts";
export { bodyOf, type Section, splitSections } from "./sections.ts";
export { type Survey, surveyProject } from "./survey.ts";
