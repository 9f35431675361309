/** Models and tools that a project defines outside its settings. They come here translated, and not yet trusted. */
export interface Definitions {
  /** By executor name. One that cannot be used throws, and so stops only a run that names it. */
  models: ReadonlyMap<string, () => DefinedModel>;
  tools: readonly DefinedTool[];
  /** Of the tools that are left out, or on their way out. */
  warnings: readonly string[];
  /** Every variable from which one of them takes a key. */
  keyVariables: readonly string[];
}

export interface Sampling {
  temperature?: number | undefined;
  topP?: number | undefined;
  stopSequences?: string[] | undefined;
}

export interface DefinedModel {
  id: string;
  file: string;
  /** Where it is a built-in provider, that one's address and protocol hold. */
  provider: string;
  model: string;
  url: string | undefined;
  keyVariable: string | undefined;
  takesTools: boolean;
  window: number | undefined;
  /** The length of reply to ask for, and the longest that it can give. */
  outputTokens: number | undefined;
  mostOutputTokens: number | undefined;
  sampling: Sampling;
  warnings: string[];
}

/** A header whose value is `prefix` and the key. */
export interface KeyHeader {
  header: string;
  prefix: string;
  variable: string;
}

export interface HttpCall {
  kind: "http";
  method: string;
  /** `{name}` in its path stands for that argument. */
  url: string;
  key: KeyHeader | undefined;
  timeoutMs: number;
  retry: { attempts: number; statuses: number[]; firstWaitMs: number };
}

export interface DefinedTool {
  id: string;
  file: string;
  description: string;
  parameters: Record<string, unknown>;
  /** It changes something elsewhere, so the person is asked each time. */
  isAction: boolean;
  call: HttpCall | { kind: "mcp"; url: string; tool: string; key: KeyHeader | undefined } | { kind: "person" };
}
