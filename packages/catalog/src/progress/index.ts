export { isOfAnother } from "./origin.ts";
export { type DocumentPlace, placeInDocument } from "./place.ts";
export { examinerFor, type Standing } from "./standing.ts";
export { findUnfinishedDocuments, type UnfinishedDocument } from "./unfinished.ts";
