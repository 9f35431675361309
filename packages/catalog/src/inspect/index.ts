export { type GraphEdge, type GraphStep, graphOf, type WorkflowGraph } from "./graph.ts";
export { toMermaid } from "./mermaid.ts";
export { warningOfUnreached } from "./unreached.ts";
export { type ExcerptedProblem, type ValidateOptions, validateWorkflow, withExcerpts } from "./validate.ts";
