export { maskingExecutor } from "./edges/executor.ts";
export { withMaskedFaults } from "./edges/faults.ts";
export { restoringFiles } from "./edges/files.ts";
export { maskingHost } from "./edges/host.ts";
export { type Environment, isSecretName } from "./find.ts";
export { hasMark, strayMarks } from "./marks.ts";
export { maskJson } from "./mask-json.ts";
export { newKeyText, type Seal, sealOf } from "./seal.ts";
export { Secrets } from "./secrets.ts";
