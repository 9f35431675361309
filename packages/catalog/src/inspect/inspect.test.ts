import { memoryFileSystem, memoryLock, ProjectFiles } from "@stepwright/files";
import { describe, expect, test } from "vitest";
import { openWorkflow } from "../open/index.ts";
import { graphOf, toMermaid, validateWorkflow } from "./index.ts";

const ENTRY = "---\nname: dinner\n---\n# Dinner\n\nRead fully and follow `./steps/step-01-plan.md`.\n";
const next = (name: string, body = "Do it.") => `---\nnextStepFile: ./${name}\n---\n${body}\n`;
const steps = (texts: Record<string, string>) => ({
  "dinner/workflow.md": ENTRY,
  ...Object.fromEntries(Object.entries(texts).map(([name, text]) => [`dinner/steps/${name}`, text])),
});
const only = (text: string) => steps({ "step-01-plan.md": text });
const xml = (body: string) => ({ "dinner/workflow.md": `---\nname: dinner\n---\n<workflow>\n${body}\n</workflow>\n` });

async function open(texts: Record<string, string>) {
  const files = new ProjectFiles("/project", memoryFileSystem("/project", texts), memoryLock());
  return [files, await openWorkflow(files, "./dinner")] as const;
}
const graph = async (texts: Record<string, string>) => graphOf(...(await open(texts)));
const validate = async (texts: Record<string, string>) =>
  validateWorkflow(...(await open(texts)), { actions: ["shop.order"] });

describe("graph", () => {
  test("has each step's title, keys and edges", async () => {
    const texts = steps({
      "step-01-plan.md": next(
        "step-02-cook.md",
        "# Step 1: Plan\nIf begun, load step-01b-continue.md\n\n[E] Edit [C] Continue",
      ),
      "step-01b-continue.md": "Find the place.",
      "step-02-cook.md": next("step-03-gone.md"),
      "step-09-spare.md": "Unused.",
    });
    expect(await graph(texts)).toMatchObject({
      first: "steps/step-01-plan.md",
      steps: [
        {
          file: "steps/step-01-plan.md",
          title: "Plan",
          menu: ["E", "C"],
          next: ["steps/step-02-cook.md", "steps/step-01b-continue.md"],
          edges: [{ label: "[C] Continue" }, { label: "resume" }],
        },
        { file: "steps/step-01b-continue.md", next: [] },
        { file: "steps/step-02-cook.md", next: [], missing: ["./step-03-gone.md"] },
        { file: "steps/step-09-spare.md", unlinked: true },
      ],
    });
  });

  test("has the first step of every mode", async () => {
    const { firsts } = await graph({
      "dinner/workflow.md":
        "# Dinner\n\n- If Create: load `steps-c/step-01-a.md`\n- If Edit: load `steps-e/step-01-a.md`\n",
      "dinner/steps-c/step-01-a.md": "Create.",
      "dinner/steps-e/step-01-a.md": "Edit.",
    });
    expect(firsts).toEqual(["steps-c/step-01-a.md", "steps-e/step-01-a.md"]);
  });

  test("has XML steps and their jumps", async () => {
    const found = await graph(
      xml(`<step n="1" goal="Look"><check if="fridge is full"><goto step="3"/></check></step>
<step n="2" goal="Shop"><action>Shop</action></step>\n<step n="3" goal="Cook"><action>Cook</action></step>`),
    );
    expect(found.steps.map(({ file, title, next }) => [file, title, next.toSorted()])).toEqual([
      ["1", "Look", ["2", "3"]],
      ["2", "Shop", ["3"]],
      ["3", "Cook", []],
    ]);
    expect(found.steps[0]?.edges).toContainEqual({ to: "3", label: "fridge is full" });
  });

  test("of a workflow in prose is its entry", async () => {
    expect(await graph({ "dinner/workflow.md": "# Dinner\n\nCook." })).toMatchObject({
      first: "workflow.md",
      steps: [{ file: "workflow.md", next: [] }],
    });
  });

  test("as Mermaid keeps a title as text", async () => {
    const texts = steps({
      "step-01-plan.md": next("step-02-cook.md", '# A "big" <b>plan</b> %% #1\n[C] Continue'),
      "step-02-cook.md": next("step-03-gone.md", "# Cook"),
    });
    expect(toMermaid(await graph(texts))).toBe(`flowchart TD
  start(["dinner"])
  s1["step-01-plan<br/>A #34;big#34; #60;b#62;plan#60;/b#62; #37;#37; #35;1<br/>C"]
  s2["step-02-cook<br/>Cook"]
  start --> s1
  s1 -->|"[C] Continue"| s2
  s2 -.-> s2m0["missing: ./step-03-gone.md"]
`);
  });
});

describe("validate", () => {
  test("points at the line that names a missing step, and at the step that was meant", async () => {
    expect(
      await validate(steps({ "step-01-plan.md": next("step-02-cok.md"), "step-02-cook.md": "Cook." })),
    ).toMatchObject([
      {
        severity: "error",
        code: "missing-step",
        file: "dinner/steps/step-01-plan.md",
        line: 2,
        excerpt: "nextStepFile: ./step-02-cok.md",
        remedy: expect.stringContaining("step-02-cook.md"),
      },
      { severity: "warning", code: "unreachable-step", file: "dinner/steps/step-02-cook.md" },
    ]);
  });

  test.each([
    ["missing-file", "warning", 2, only("---\ntemplateFile: ../gone.md\n---\nPlan.")],
    ["missing-file", "error", 2, only("---\nquestions: ./gone.csv\n---\nPlan.")],
    ["unknown-action", "error", 2, only("---\nrun: shop.ordre\n---\n")],
    ["unknown-variable", "warning", 2, only("Plan.\nCook for {guest_count} people.")],
    ["unknown-variable", "warning", 2, only("---\noutputFile: '{planing_artifacts}/a.md'\n---\nPlan.")],
    ["variable-cycle", "error", 1, only("---\na: '{b}'\nb: '{a}'\n---\nPlan.")],
    ["bad-frontmatter", "warning", 2, only("---\na: b: c\n---\nPlan.")],
    [
      "menu-no-way-on",
      "warning",
      4,
      steps({ "step-01-plan.md": next("step-02-b.md", "[E] Edit [X] Exit"), "step-02-b.md": "Cook." }),
    ],
    [
      "endless-loop",
      "error",
      2,
      steps({ "step-01-plan.md": next("step-02-b.md"), "step-02-b.md": next("step-01-plan.md") }),
    ],
    ["endless-loop", "error", 6, xml('<step n="1" goal="Stir"><action>Stir</action>\n<goto step="1"/></step>')],
    ["self-invocation", "error", 2, only("[C] Continue [R] Rerun\n- IF R: follow ../workflow.md")],
    ["missing-workflow", "warning", 2, only("[C] Continue [S] Shop\n- IF S: invoke the `shopping` skill")],
  ])("finds %s (%s)", async (code, severity, line, texts) => {
    expect(await validate(texts)).toMatchObject([{ code, severity, line }]);
  });

  test("finds a workflow that invokes itself by way of another", async () => {
    const invoking = (path: string) => `<step n="1" goal="Ask"><invoke-workflow path="${path}"/></step>`;
    const texts = { ...xml(invoking("lunch/workflow.md")), "lunch/workflow.md": invoking("dinner/workflow.md") };
    expect(await validate(texts)).toMatchObject([
      { code: "self-invocation", message: expect.stringContaining("lunch") },
    ]);
  });

  test("passes on what the compilers find in XML and question files", async () => {
    const dangling = await validate(xml('<step n="1" goal="Go"><check if="late"><goto step="9"/></check></step>'));
    const unclosed = await validate(xml('<step n="1" goal="Go"><check if="late"><action>Run</action></step>'));
    const asked = await validate({ ...only("---\nquestions: q.csv\n---\nPlan."), "dinner/steps/q.csv": "a,b\n1,2\n" });
    expect(dangling).toMatchObject([{ code: "dangling-jump", line: 5, excerpt: expect.stringContaining("goto") }]);
    expect(unclosed).toMatchObject([{ code: "bad-xml", line: 5 }]);
    expect(asked).toMatchObject([{ severity: "error", file: "dinner/steps/q.csv" }]);
  });

  test("has no quarrel with slots, blanks, set variables, a loop with a way out or a subagent's step", async () => {
    const plan = `Set \`guest_count\`. Write {{dish_name}} for {guest_count} in {planning_artifacts}/a.md, with {list the sides}, {count}/6.
Say: "That makes {total_cost}."\n\n- **Subagent file:** step-01a-price.md`;
    const texts = steps({
      "step-01-plan.md": next("step-02-cook.md", plan),
      "step-01a-price.md": "Price it.",
      "step-02-cook.md": "If it burns, go back to step-01-plan.md.\n\nServe.",
    });
    expect(await validate(texts)).toEqual([]);
  });
});
