import { isDeepStrictEqual } from "node:util";
import { count, listSome } from "@stepwright/parser";
import type { Assertion } from "./case.ts";
import { type AssertionResult, verdict } from "./result.ts";
import type { ReasoningTrace } from "./trace.ts";

/** What code can say of an assertion. Undefined where it takes a judge. What the run does not show never passes. */
export function measure(assertion: Assertion, trace: ReasoningTrace): AssertionResult | undefined {
  const { type, tool, least, most } = assertion;
  const calls = trace.steps.flatMap((step) => (step.type === "tool_call" ? step.tool_call : []));
  const named = calls.filter(({ name }) => tool === undefined || name === tool);
  const within = (amount: number, told: string): AssertionResult | undefined => {
    if (least === undefined && most === undefined) return undefined;
    const bounds = [least !== undefined && `at least ${least}`, most !== undefined && `at most ${most}`];
    const wanted = least === most ? least : bounds.filter(Boolean).join(" and ");
    return verdict(type, amount >= (least ?? 0) && amount <= (most ?? Infinity), `${told}; expected ${wanted}.`);
  };
  if (trace.agent_id === "host" && (type === "contains_tool_call" || type === "tool_call_count"))
    return verdict(type, false, "Cannot tell: a host's tool calls are not in the journal.");

  switch (type) {
    case "contains_tool_call": {
      const wanted = Object.entries(assertion.arguments ?? {});
      const fitting = named.filter((call) =>
        wanted.every(([key, value]) => isDeepStrictEqual(Reflect.get(call.arguments, key), value)),
      );
      if (fitting.length > 0) return verdict(type, true, `${tool} was called ${count(fitting.length, "time")}.`);
      if (named.length > 0) return verdict(type, false, `${tool} was called, but never with those arguments.`);
      const others = listSome([...new Set(calls.map(({ name }) => name))], 10) || "no tool";
      return verdict(type, false, `${tool} was not called; the run called ${others}.`);
    }
    case "tool_call_count":
      return within(named.length, `The run made ${count(named.length, "call")} of ${tool ?? "tools"}`);
    case "latency":
      return within(trace.metrics.total_duration_ms, `The work took ${trace.metrics.total_duration_ms} ms`);
    case "context_efficiency": {
      const tokens = trace.metrics.total_tokens;
      if (tokens === undefined) return verdict(type, false, "Cannot tell: the run's executor reported no tokens.");
      return within(tokens, `The run used ${count(tokens, "token")}`);
    }
    case "response_format":
      return measureFormat(assertion, trace.output ?? "");
    case "output_property":
    case "no_hallucination":
      return undefined;
  }
}

function measureFormat({ type, format, pattern, written }: Assertion, output: string): AssertionResult | undefined {
  if (pattern !== undefined && !new RegExp(pattern).test(output))
    return verdict(type, false, `The output does not match /${pattern}/.`);
  if (format === "json" && !isJson(output)) return verdict(type, false, "The output is not JSON.");
  const isLeftOpen = Object.hasOwn(written as object, "schema") || (format !== undefined && format !== "json");
  const found = [format && "is JSON", pattern !== undefined && `matches /${pattern}/`].filter(Boolean);
  return isLeftOpen || found.length === 0 ? undefined : verdict(type, true, `The output ${found.join(" and ")}.`);
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
