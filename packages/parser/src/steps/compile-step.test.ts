import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compileStepFile } from "./compile-step.ts";

const compile = (text: string, file = "steps/step-02-plan.md") => compileStepFile(text, file);
const ops = (text: string) => compile(text).program.map(({ op }) => op);

describe("a plain step", () => {
  const text =
    "---\nname: plan\nnextStepFile: ./step-03-cook.md\n---\n\n# Step 2: Plan **meals**\n\nPlan, then load {nextStepFile}.\n";

  test.each([
    ["LF", text],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["a byte order mark", `\uFEFF${text}`],
  ])("is work, a save and the next step (%s)", (_, source) => {
    expect(compile(source)).toEqual({
      title: "Plan meals",
      variables: { nextStepFile: "./step-03-cook.md" },
      program: [
        { op: "work", text: "# Step 2: Plan **meals**\n\nPlan, then load ./step-03-cook.md.", line: 6 },
        { op: "save", mode: "accept", line: 3 },
        { op: "enter", target: "./step-03-cook.md", line: 3 },
      ],
      menu: [],
      links: [{ target: "./step-03-cook.md", line: 3 }],
      problems: [],
    });
  });

  test("ends the workflow when it names no other, and takes its file's name when it has no heading", () => {
    expect(ops("Say goodbye.")).toEqual(["work", "save", "end"]);
    expect(compile("Say goodbye.").title).toBe("step-02-plan");
  });

  test("lists what it is expected to set, and an empty declaration is no value", () => {
    const step = compile(
      "---\ndish: ''\n---\nSet `guests` to a number and store as `{budget}`. Set `{dish}` frontmatter.",
    );
    expect(step.program[0]).toMatchObject({ sets: ["dish", "guests", "budget"] });
    expect(step.variables).toEqual({});
  });
});

describe("frontmatter", () => {
  test("runs an action in place of the body", () => {
    const step = compile(
      "---\nrun: shop.order\nwith:\n  items: [rice]\nnextStepFile: two.md\n---\n[A] One [B] Two\nLoad step-09-x.md",
    );
    expect(step.program).toEqual([
      { op: "action", name: "shop.order", with: { items: ["rice"] }, line: 2 },
      { op: "enter", target: "two.md", line: 5 },
    ]);
    expect(step.menu).toEqual([]);
  });

  test("asks questions before the work", () => {
    expect(compile("---\nquestions: ./diet.csv\n---\nPlan.").program.slice(0, 2)).toMatchObject([
      { op: "action", name: "questions.ask", with: { file: "./diet.csv" } },
      { op: "work" },
    ]);
  });

  test("is salvaged when it is not YAML", () => {
    const step = compile("---\ndescription: Plan: the week\nnextStepFile: './step-03-cook.md' # on\n---\nPlan.");
    expect(step.links).toEqual([{ target: "./step-03-cook.md", line: 3 }]);
    expect(step.problems).toMatchObject([{ severity: "warning", code: "bad-frontmatter", line: 2 }]);
  });

  test("is never run as code", () => {
    expect(compile("---js\n{ a: process.exit() }\n---\nPlan.").problems).toMatchObject([
      { severity: "error", code: "bad-frontmatter" },
    ]);
  });
});

test("input patterns are discovered first", () => {
  const table =
    "## Input Files\n\n| Input | Path | Load Strategy |\n|---|---|---|\n| menu | `{docs}/*menu*.md` | FULL_LOAD |\n";
  expect(compile(table).program[0]).toMatchObject({ op: "action", name: "inputs.discover", with: [{ name: "menu" }] });
});

test("XML steps keep their jumps, and go on to the next file", () => {
  const { program } = compile(
    '---\nquestions: q.csv\nnextStepFile: step-03-cook.md\n---\n<step n="1" goal="Skip"><goto step="3"/></step>\n' +
      '<step n="2" goal="Shop"><action>Shop</action></step>\n<step n="3" goal="Chop"><action>Chop</action></step>',
  );
  const jump = program.find((instruction) => instruction.op === "jump");
  expect(program[jump?.to ?? -1]).toMatchObject({ op: "step", n: "3" });
  expect(program.at(-1)).toMatchObject({ op: "enter", target: "step-03-cook.md" });
});

describe("the document", () => {
  test.each([
    ["---\noutputFile: '{out}/a.md'\ntemplateFile: ../t.md\n---\n", "{out}/a.md", "../t.md"],
    ["Copy the template from `../a-template.md` to `{out}/a.md`.", "{out}/a.md", "../a-template.md"],
    [
      "---\nmealTemplate: ../a.template.md\n---\nInitialize {outputFile} with {mealTemplate}.",
      "{outputFile}",
      "../a.template.md",
    ],
    ['```bash\ncp "../template.md" "{session_file}"\n```', "{session_file}", "../template.md"],
    ["Read `[[bmad-snapshot:a-template.md]]` and write the result to `{spec}`.", "{spec}", "./a-template.md"],
    ["Append the week's meals to {out}/a.md.", "{out}/a.md", undefined],
    ["---\nvalidationReportPath: '{validation_report_path}'\n---\n", "{validationReportPath}", undefined],
    ["Append one new entry to `{out}/later.md`.", undefined, undefined],
    ["---\noutputFile: '{out}/a.json'\n---\n", undefined, undefined],
  ])("is found in %j", (text, output, template) => {
    const step = compile(text);
    expect([step.output, step.template?.target]).toEqual([output, template]);
  });

  test.each([
    ["Update `stepsCompleted: [1, 2]`.", { key: "stepsCompleted", form: "number" }],
    ["Add this step name to stepsCompleted.", { key: "stepsCompleted", form: "stem" }],
    ["Add 'step-02-plan.md' to `stepsCompleted`.", { key: "stepsCompleted", form: "file" }],
    ["auditStepsCompleted: ['step-02-plan']", { key: "auditStepsCompleted", form: "stem" }],
    ["Is stepsCompleted present?", undefined],
  ])("records progress as in %j", (text, progress) => {
    expect(compile(text).progress).toEqual(progress);
  });
});

test("any text compiles to a program whose jumps stay inside it, and whose menus have choices", () => {
  const piece = fc.constantFrom(
    ...["---", "```", "", "## NEXT", "### 2. Go", "nextStepFile: step-03-a.md", "[A] Approve [E] Edit", "[C] Continue"],
    ...["- IF C: load step-03-a.md", "- IF A: return to step-01-a.md", "#### If 'E':", "1. **One** - a", "2. **Two**"],
    ...["HALT and wait for the user's choice:", "Ready? (y/n)", "- **y:** go", "[X] Exit", "Load step-01b-continue.md"],
  );
  const property = fc.property(fc.array(fc.oneof(piece, piece, fc.string()), { size: "medium" }), (lines) => {
    const { program } = compile(lines.join("\n"));
    const targets = Array.from(JSON.stringify(program).matchAll(/"to":(\d+)/g), (match) => Number(match[1]));
    expect(Math.max(0, ...targets)).toBeLessThan(program.length);
    expect(program.filter((one) => one.op === "menu" && one.choices.length === 0)).toEqual([]);
    expect(program.filter((one) => one.op === "enter" && one.target.includes("01b"))).toEqual([]);
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
});
