import type { Access } from "@stepwright/engine";
import { listSome } from "@stepwright/parser";
import { type Definition, pickFrom } from "../definition.ts";

/** Whoever does a step: a Runefile's agent, or a persona. */
export interface StepAgent {
  instructions: string;
  access: Access;
  /** How many of its steps may be under way at once. */
  concurrency: number;
  timeoutMs?: number;
  turns?: number;
  tokens?: number;
}

export const DEFAULT_CONCURRENCY = 10;
const READING_TOOLS = ["rune@file-read", "rune@file-list"];
const FIELDS = [
  ...["name", "version", "instructions", "default_model", "toolset", "memory_profile", "max_steps", "timeout_ms"],
  ...["runtime", "models"],
];
/** These are about serving an agent over a network. */
const SERVING = [
  ...["networks", "routing_hints", "mcp_servers", "runtime.health_probe", "runtime.startup_timeout_ms"],
  ...["runtime.request_timeout_ms", "runtime.streaming_enabled", "runtime.resource_profile", "models.safety_policy"],
];

/** Reads a `Runefile`. What has no counterpart here is named in one warning. */
export function readRunefile(definition: Definition): StepAgent {
  const name = definition.required(["name"], "researcher");
  if (name && !/^[a-z0-9-]+$/.test(name))
    definition.error(
      ["name"],
      "bad-field",
      `"${name}" cannot be a name.`,
      "Use lowercase letters, digits and hyphens.",
    );
  definition.required(["version"], "0.1.0");
  definition.expectOnly([], [...FIELDS, ...SERVING.filter((field) => !field.includes("."))]);
  definition.choice(["runtime", "checkpoint_policy"], ["on_finish", "never", "each_step"]);
  definition.choice(["models", "fallback_policy"], ["next_provider", "fail"]);

  const alias = definition.required(["default_model"], "default");
  const aliases = definition.keys(["models", "model_mapping"]);
  if (alias && !aliases.includes(alias)) {
    const remedy = aliases.length > 0 ? pickFrom(alias, aliases) : `Add \`${alias}: MODEL\` there.`;
    definition.error(["default_model"], "unknown-model", `\`models.model_mapping\` has no "${alias}".`, remedy);
  }

  const tools = definition.items(["toolset"]).flatMap((item) => definition.text(item) ?? []);
  const lost = tools.filter((tool) => !READING_TOOLS.includes(tool));
  if (lost.length > 0) {
    const message = `A step can only read the project, so it does without ${listSome(lost, 20)}.`;
    definition.warn(["toolset"], "dropped-tool", message, "Put what it needs into the project or into its input.");
  }
  const memory = definition.choice(["memory_profile"], ["minimal", "standard", "extended"]) ?? "minimal";
  const dropped = [
    "the choice of model",
    ...(memory === "minimal" ? [] : ["memory_profile"]),
    ...["runtime.checkpoint_policy", ...SERVING].filter((field) => definition.at(field.split(".")) !== undefined),
  ];
  const message = `Not carried over: ${dropped.join(", ")}.`;
  definition.warn(["default_model"], "dropped-field", message, "The run's executor does each step; see --executor.");

  return {
    instructions: definition.required(["instructions"], '"You sort tickets."') ?? "",
    access: lost.length < tools.length ? "read" : "none",
    concurrency: definition.wholeNumber(["runtime", "concurrency_limit"]) ?? DEFAULT_CONCURRENCY,
    timeoutMs: definition.wholeNumber(["timeout_ms"]) ?? 30_000,
    turns: definition.wholeNumber(["max_steps"]) ?? 20,
    tokens: definition.wholeNumber(["models", "token_budget"]) ?? 100_000,
  };
}
