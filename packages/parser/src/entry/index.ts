export { compileEntry, type EntryChain } from "./compile-entry.ts";
export { customizationVariables, mergeCustomization } from "./customization.ts";
export { documentKeys } from "./declarations.ts";
export { type EntryFile, type EntryHead, parseEntry, peekEntry } from "./read-entry.ts";
export { type Forward, pathsIn } from "./references.ts";
export { rendered, withoutScripts, withSettingsNamed } from "./scripts.ts";
export { readable } from "./setup.ts";
export { type Signposts, signpostsIn } from "./signposts.ts";
