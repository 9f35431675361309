export { inputPatternsIn } from "./input-patterns.ts";
export { type InputPattern, isInputPatterns, type LoadStrategy } from "./pattern.ts";
