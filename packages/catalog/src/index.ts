export * from "./inspect/index.ts";
export * from "./open/index.ts";
export * from "./progress/index.ts";
