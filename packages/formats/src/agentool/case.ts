import type { KeyPath } from "@stepwright/agents";
import { isMapping, type Json, type Mapping } from "@stepwright/parser";
import type { Definition } from "../definition.ts";

const TYPES = [
  ...(["output_property", "contains_tool_call", "tool_call_count", "no_hallucination"] as const),
  ...(["response_format", "context_efficiency", "latency"] as const),
];

export interface Assertion {
  type: (typeof TYPES)[number];
  /** All of it as the case has it, for a judge. */
  written: Json;
  tool?: string;
  arguments?: Mapping;
  /** The bounds on what its type measures. */
  least?: number;
  most?: number;
  format?: string;
  pattern?: string;
}

export interface EvalCase {
  evalId: string;
  caseId: string;
  /** What the case says of the run that it expects, for a judge. */
  background: Json;
  assertions: Assertion[];
}

/** The format names no fields for bounds, so the likely spellings are all taken. */
const BOUNDS: Partial<Record<Assertion["type"], { least: string[]; most: string[] }>> = {
  tool_call_count: { least: ["count", "min", "min_calls"], most: ["count", "max", "max_calls"] },
  context_efficiency: { least: [], most: ["max", "max_tokens", "max_total_tokens"] },
  latency: { least: [], most: ["max", "max_ms", "max_duration_ms", "max_latency_ms"] },
};

/** Reads an EvalCase. Unknown fields are ignored, as the format asks. `name` stands in for ids that it lacks. */
export function readCase(definition: Definition, name: string): EvalCase {
  const items = definition.items(["assertions"]);
  if (items.length === 0) {
    const remedy = 'Add one, such as { "type": "latency", "max_ms": 60000 }.';
    definition.error(["assertions"], "no-assertions", "The case has no assertions, so no run could fail it.", remedy);
  }
  const background = ["description", "input", "context"].map((key) => [key, definition.at([key])]);
  return {
    evalId: definition.text(["eval_id"]) ?? name,
    caseId: definition.text(["case_id"]) ?? name,
    background: Object.fromEntries(background),
    assertions: items.flatMap((path) => readAssertion(definition, path) ?? []),
  };
}

function readAssertion(definition: Definition, path: KeyPath): Assertion | undefined {
  const at = (key: string): KeyPath => [...path, key];
  const type = definition.required(at("type"), "output_property") && definition.choice(at("type"), TYPES);
  if (!type) return undefined;
  const bound = (keys: readonly string[] = []): number | undefined => {
    const key = keys.find((each) => definition.at(at(each)) !== undefined);
    return key === undefined ? undefined : definition.wholeNumber(at(key), 0);
  };
  const [least, most] = [bound(BOUNDS[type]?.least), bound(BOUNDS[type]?.most)];
  if ((least ?? 0) > (most ?? Infinity))
    definition.error(path, "bad-field", `No count is at least ${least} and at most ${most}.`, "Swap the two.");
  const assertion: Assertion = { type, written: definition.at(path) as Json, least, most };

  if (type === "output_property" && definition.at(at("description")) === undefined)
    definition.required(at("property"), '"It names three risks."');
  if (type === "tool_call_count") assertion.tool = definition.text(at("tool_name"));
  if (type === "contains_tool_call") {
    assertion.tool = definition.required(at("tool_name"), "read_file");
    const wanted = definition.keys(at("arguments")).length > 0 && definition.at(at("arguments"));
    if (isMapping(wanted)) assertion.arguments = wanted;
  }
  if (type === "response_format") {
    assertion.format = definition.text(at("format"))?.toLowerCase();
    assertion.pattern = definition.text(at("pattern"));
    try {
      new RegExp(assertion.pattern ?? "");
    } catch (error) {
      definition.error(at("pattern"), "bad-field", `${(error as Error).message}.`, "Correct the regular expression.");
    }
  }
  const asksNothing = Object.keys(assertion.written ?? {}).length === 1;
  if (asksNothing && (type in BOUNDS || type === "response_format")) {
    const field = BOUNDS[type]?.most[1] ?? "format";
    definition.error(
      path,
      "missing-field",
      `This ${type} asks for nothing.`,
      `Give it \`${field}\` or a \`description\`.`,
    );
  }
  return assertion;
}
