export { readDefinitions } from "./definitions.ts";
export { type Knowledge, type Query, retrieve } from "./retrieve.ts";
export { validateAml } from "./validate.ts";
