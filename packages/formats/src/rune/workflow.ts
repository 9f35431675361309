import type { KeyPath } from "@stepwright/agents";
import { orderByNeeds } from "@stepwright/ship";
import { type Definition, pickFrom } from "../definition.ts";
import { type Condition, parseCondition, placeholdersIn, stepIn } from "./template.ts";

export interface Step {
  id: string;
  /** Where it stands in the file. */
  path: KeyPath;
  /** The NAME of `local://NAME`. Empty where the reference is faulty. */
  agent: string;
  template: string;
  needs: string[];
  condition: Condition | undefined;
  timeoutMs: number | undefined;
}

export interface RuneWorkflow {
  /** Each comes after those that it needs. */
  steps: Step[];
  timeoutMs: number;
  /** The template of the run's output. */
  output: string | undefined;
  takesInput: boolean;
}

const FIELDS = ["name", "version", "description", "timeout_ms", "output_step", "steps"];
const STEP_FIELDS = ["id", "agent_ref", "input_template", "depends_on", "condition", "timeout_ms"];

/** Reads a `workflow.yaml`. It is fit to run only if the definition has no error afterwards. */
export function readWorkflow(definition: Definition): RuneWorkflow {
  definition.required(["name"], "triage");
  definition.required(["version"], "0.1.0");
  definition.expectOnly([], FIELDS);
  const items = definition.items(["steps"]);
  if (items.length === 0)
    definition.error(["steps"], "no-steps", "The workflow has no steps.", "Add one, with an `id` and an `agent_ref`.");

  const byId = new Map<string, Step>();
  for (const step of items.map((path) => readStep(definition, path))) {
    if (byId.has(step.id)) {
      const message = `An earlier step has the id "${step.id}" too.`;
      definition.error([...step.path, "id"], "repeated-id", message, "Give each step an id of its own.");
    } else if (step.id) byId.set(step.id, step);
  }
  const steps = inOrder(definition, byId);

  const named = definition.text(["output_step"]);
  const output = named !== undefined && byId.has(named) ? `{{ steps.${named}.output }}` : named;
  if (output !== undefined && placeholdersIn(output).length === 0) {
    const message = `\`output_step\` is neither a template nor a step's id: "${output}".`;
    definition.error(["output_step"], "unknown-step", message, pickFrom(output, [...byId.keys()]));
  }
  const uses = steps.flatMap((step) => [
    ...checkTemplate(definition, [...step.path, "input_template"], step.template, byId, step),
    ...checkTemplate(definition, [...step.path, "condition"], step.condition?.text ?? "", byId, step),
  ]);
  uses.push(...checkTemplate(definition, ["output_step"], output ?? "", byId));
  const timeoutMs = definition.wholeNumber(["timeout_ms"]) ?? 120_000;
  return { steps, timeoutMs, output, takesInput: uses.includes("input") };
}

function readStep(definition: Definition, path: KeyPath): Step {
  const at = (key: string): KeyPath => [...path, key];
  definition.expectOnly(path, STEP_FIELDS);
  const id = definition.required(at("id"), "research") ?? "";
  const reference = definition.required(at("agent_ref"), "local://analyst");
  const agent = /^local:\/\/([^/\\]+)$/.exec(reference ?? "")?.[1] ?? "";
  if (reference && !agent) {
    const message = `"${reference}" is no local agent, and remote ones are not supported.`;
    definition.error(at("agent_ref"), "unsupported-agent", message, "Name a persona or a Runefile as local://NAME.");
  }
  const written = definition.text(at("condition"));
  const condition = written === undefined ? undefined : parseCondition(written);
  if (written !== undefined && !condition) {
    const remedy = "Write it as `{{ steps.ID.output }} == value`, or with `!=`.";
    definition.error(at("condition"), "bad-condition", "This condition is not one comparison.", remedy);
  }
  return {
    id,
    path,
    agent,
    template: definition.text(at("input_template")) ?? "{{ input }}",
    needs: definition.items(at("depends_on")).map((item) => definition.text(item) ?? ""),
    condition,
    timeoutMs: definition.wholeNumber(at("timeout_ms")),
  };
}

function inOrder(definition: Definition, byId: ReadonlyMap<string, Step>): Step[] {
  const steps = [...byId.values()];
  for (const { id, path, needs } of steps) {
    needs.forEach((need, index) => {
      const place = [...path, "depends_on", index];
      if (need === id)
        definition.error(place, "self-dependency", `"${id}" depends on itself.`, "Take it out of `depends_on`.");
      else if (!byId.has(need))
        definition.error(place, "unknown-step", `There is no step "${need}".`, pickFrom(need, [...byId.keys()]));
    });
  }
  const ordering = orderByNeeds(steps, ({ id, needs }) =>
    needs.flatMap((need) => (need !== id && byId.get(need)) || []),
  );
  if ("order" in ordering) return ordering.order;
  const message = `These steps depend on each other in a circle: ${ordering.circle.map(({ id }) => id).join(" → ")}.`;
  const place = [...(ordering.circle[0]?.path ?? []), "depends_on"];
  definition.error(place, "circle-of-steps", message, "Take one of them out of a `depends_on`.");
  return steps;
}

/** Gives the placeholders that the template has. */
function checkTemplate(
  definition: Definition,
  path: KeyPath,
  template: string,
  byId: ReadonlyMap<string, Step>,
  user?: Step,
): string[] {
  const names = placeholdersIn(template);
  for (const name of names.filter((each) => each !== "input")) {
    const id = stepIn(name);
    if (id === undefined) {
      // As text it would make a condition false for good, or lose an output.
      const severity = path.at(-1) === "condition" || name.startsWith("steps.") ? "error" : "warn";
      const remedy = "Use {{ input }} or {{ steps.ID.output }}.";
      definition[severity](path, "unknown-placeholder", `Nothing fills in {{ ${name} }}.`, remedy);
    } else if (!byId.has(id)) {
      definition.error(path, "unknown-step", `There is no step "${id}".`, pickFrom(id, [...byId.keys()]));
    } else if (user && !waitsFor(user, id, byId)) {
      const message = `"${user.id}" uses the output of "${id}", but does not wait for it.`;
      definition.error(path, "missing-dependency", message, `Add ${id} to its \`depends_on\`.`);
    }
  }
  return names;
}

function waitsFor({ needs }: Step, id: string, byId: ReadonlyMap<string, Step>): boolean {
  // A set's loop also visits what is added on the way.
  const earlier = new Set(needs);
  for (const need of earlier) {
    if (need === id) return true;
    for (const further of byId.get(need)?.needs ?? []) earlier.add(further);
  }
  return false;
}
