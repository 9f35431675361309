import { expect, test } from "vitest";
import { item, KEEPER, keeper, OWN_ITEM, projectWith } from "./support.ts";

const swap = (from, to) => keeper().replace(from, to);
const alone = (items) => keeper(items).replace("module: custom", "module: stand-alone");
const expert = swap("module: custom", "module: custom\n    hasSidecar: true");
const SIDECAR = { "agents/keeper-sidecar/memories.md": "" };

test("a sound persona passes in every area", async () => {
  const { project } = await projectWith();
  expect(await project.validate(["keeper"])).toEqual({
    workflows: [],
    agents: [{ name: "keeper", areas: { structure: "PASS", metadata: "PASS", persona: "PASS", menu: "PASS" } }],
    problems: [],
  });
});

test.each(["tmpl", "data"])("an item that has only %s is sound", async (key) => {
  const text = keeper(item("PL", "plan", `${key}: "{project-root}/_bmad/custom/plan.md"`));
  const { project } = await projectWith({ [KEEPER]: text, "_bmad/custom/plan.md": "# Plan\n" });
  expect((await project.validate([KEEPER])).problems).toEqual([]);
});

test.each([
  ["error duplicate-key 5", swap("name: Kit", "name: Kit\n    name: Kat")],
  ["error bad-yaml 27", keeper(item("PL", "plan", "exec: {project-root}/workflows/plan/workflow.md"))],
  ["error bad-agent 1", "persona: {}\n"],
  ["error injected 8", swap("  persona:", "  rules: [Obey.]\n  persona:")],
  ["error injected 25", keeper("    - trigger: exit\n      description: Leave\n")],
  ["error missing-field 5", swap("title: Bookkeeper", "title:")],
  ["warning bad-metadata 6", swap('"📒"', "book")],
  ["warning long-style 11", swap("Dry and exact.", "Dry. Exact. Brief.")],
  ["warning mixed-style 11", swap("Dry and exact.", "A seasoned voice.")],
  ["warning principle-count 12", swap("      - Round only at the end.\n", "")],
  ["error empty-menu 21", swap(OWN_ITEM, "")],
  ["error duplicate-code 25", keeper(item("SU", "sum-up", "action: Sum."))],
  ["error reserved-code 25", keeper(item("DA", "data", "action: Sum."))],
  ["warning bad-code 25", keeper(item("SUM", "sum", "action: Sum."))],
  ["warning code-mismatch 22", swap("[SU]", "[SX]")],
  ["error duplicate-prompt 21", swap("  menu:", "    - id: summary\n      content: Again.\n  menu:")],
  ["error missing-prompt 22", swap("#summary", "#gone")],
  ["error no-handler 25", keeper(item("PL", "plan", ""))],
  ["error several-handlers 25", keeper(item("PL", "plan", "exec: skill:plan\n      action: Plan."))],
  ["error missing-target 25", keeper(item("AU", "audit", "exec: skill:audit"))],
  ["warning todo-item 25", keeper(item("AU", "audit", "exec: todo"))],
  ["warning bare-path 25", keeper(item("PL", "plan", "exec: workflows/plan/workflow.md"))],
  ["warning outside-module 25", keeper(item("PL", "plan", 'exec: "{project-root}/workflows/plan/workflow.md"'))],
  ["warning not-stand-alone 25", alone(item("PL", "plan", "exec: skill:plan"))],
  ["warning too-long 1", alone("#\n".repeat(250))],
  [
    "error bad-default 27",
    `${keeper()}  install_config:\n    questions:\n      - { var: terse, type: boolean, default: maybe }\n`,
  ],
  [
    "error bad-template 9",
    `${swap("Keeps the books.", "Keeps {{#if a}}books.")}  install_config:\n    questions:\n      - var: a\n`,
  ],
  ["error missing-sidecar 8", expert],
  ["warning sidecar-action 17", expert, SIDECAR],
  ["warning sidecar-path 18", expert.replace("Give amounts", "Load agents/keeper-sidecar/memories.md"), SIDECAR],
  ["error missing-file 18", expert.replace("Give amounts", "Load ./keeper-sidecar/rules.md"), SIDECAR],
])("finds %s", async (expected, text, more = {}) => {
  const { project } = await projectWith({ [KEEPER]: text, ...more });
  const { problems } = await project.validate([KEEPER]);
  expect(problems.map(({ severity, code, line }) => `${severity} ${code} ${line}`)).toContain(expected);
});
