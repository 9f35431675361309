export { workflowOfDocument } from "./origin.ts";
export { type DocumentPlace, placeInDocument } from "./place.ts";
export { findUnfinishedDocuments, type UnfinishedDocument } from "./unfinished.ts";
