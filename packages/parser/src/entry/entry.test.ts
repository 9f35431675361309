import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../errors.ts";
import { compileEntry, customizationVariables, mergeCustomization, parseEntry } from "./index.ts";

function compile(text) {
  const last = parseEntry(text, "w/workflow.md");
  const compiled = compileEntry({ before: [], last }, last.declared, false);
  return { ...compiled, declared: last.declared, program: compiled.programs.at(-1).instructions };
}

describe("the way to the first step", () => {
  test.each([
    ["Paths such as this (e.g. `steps/step-09-x.md`) load from here.\nLoad `steps/step-01-a.md`.", 2],
    ["---\nopener: steps/step-01-a.md\n---\nThen follow `{opener}` (steps/step-01-a.md)", 4],
    ["To begin, load step-01-a.md:\n\n```\nsteps/step-01-a.md\n```", 4],
    ["## First step\r\n\r\n`steps/step-01-a.md`\r\n", 3],
    ["1. Load `steps/step-01-a.md`\n2. Load `steps/step-02-b.md`", 1],
    ["If there is a draft, load `steps/step-01b-continue.md`.\nElse load `steps/step-01-a.md`.", 2],
  ])("%j", (text, line) => {
    expect(compile(text).program).toEqual([{ op: "enter", target: "steps/step-01-a.md", line }]);
  });

  test("talk before the first step is work, and the engine starts the document", () => {
    const { program, guidance, declared } = compile(`# Study
Be curious.
## Topic
**What shall we study?**
1. Set \`kind = "market"\`
2. Set \`topic = [what they said]\`
3. Create the output file: \`{docs}/{{topic}}.md\`
4. Load \`./steps/step-01-a.md\``);
    expect(program).toMatchObject([{ op: "work", sets: ["topic"], line: 3 }, { op: "enter" }]);
    expect(program[0].text).not.toMatch(/Create the output|step-01/);
    expect(guidance).toBe("# Study\nBe curious.");
    expect(declared).toEqual({ kind: "market", default_output_file: "{docs}/{{topic}}.md" });
  });

  test("modes are a menu, each with what it sets and asks", () => {
    const { program, declared, guidance } = compile(`## Modes
**[N]ew** - from nothing
**[F]ix** - mend one
## Ways
**If new:**
Set \`mode = "new"\`
Load \`steps-c/step-01-a.md\`
**If fix:**
Set \`mode = "fix"\`
Ask the user which one.
Load \`steps-e/e-01-open.md\``);
    expect(program).toMatchObject([
      {
        op: "menu",
        choices: [
          { key: "N", label: "New - from nothing", to: 1, onward: true },
          { key: "F", to: 3 },
        ],
      },
      { op: "set", name: "mode", value: "new" },
      { op: "enter", target: "steps-c/step-01-a.md" },
      { op: "set", value: "fix" },
      { op: "work", text: "Ask the user which one." },
      { op: "enter", target: "steps-e/e-01-open.md" },
    ]);
    expect([declared, guidance]).toEqual([{}, ""]);
  });
});

test("guidance loses the set-up that code does, and keeps the author's own rules", () => {
  const { guidance } = compile(`# Plan
## On Activation
### Step 1: Resolve the Workflow Block
Run \`resolve_customization.py --skill {skill-root}\`, or merge by hand.
### Step 2: Load Config
Load config from \`{project-root}/_bmad/bmm/config.yaml\`:
- \`user_name\`, \`output_folder\`
## Workflow Architecture
- One step file at a time
- Never name a customer
## Go
Load \`steps/step-01-a.md\`. Stay polite.`);
  expect(guidance.split(/\n+/)).toEqual([
    "# Plan",
    "## Workflow Architecture",
    "- Never name a customer",
    "## Go",
    "Stay polite.",
  ]);
});

test("declarations that are empty or only describe are dropped", () => {
  const text = '- `a` = `1` (a remark)\n- `b` = ``\n- `c` = `""`\n- `d` = whatever they pass\n- `date` = `today`';
  expect(compile(text).declared).toEqual({ a: "1" });
});

test("layers merge by kind, and render as Markdown", () => {
  const merged = mergeCustomization([
    { word: "a", list: ["x"], none: [], deep: { p: 1, q: 1 }, parts: [{ id: "i", old: 1 }, { id: "j" }] },
    {
      word: "b",
      list: ["y\nz"],
      deep: { q: 2 },
      parts: [
        { id: "j", instruction: "" },
        { id: "i", instruction: "Go." },
      ],
    },
  ]);
  expect(customizationVariables(merged, "w")).toEqual({
    "w.word": "b",
    "w.parts.i.id": "i",
    "w.parts.i.instruction": "Go.",
    "w.parts.j.id": "j",
    "w.parts.j.instruction": "",
    "w.list": "- x\n- y\n  z",
    "w.none": "_None._",
    "w.deep": "- p: 1\n- q: 2",
    "w.deep.p": "1",
    "w.deep.q": "2",
    "w.parts": "#### i (`i`)\n\nGo.",
  });
});

test("any text compiles, or is refused with an InputError", () => {
  const pieces = [
    "---\n",
    "\n",
    "## Config\n",
    "```\n",
    "Load ",
    "If C: ",
    "[C] ",
    "steps-c/step-1.md ",
    "steps-e/step-2.md ",
  ];
  const texts = fc.array(fc.oneof(fc.constantFrom(...pieces), fc.string()), { maxLength: 30 });
  const compiles = (parts) => {
    try {
      expect(compile(parts.join("")).program.length).toBeGreaterThan(0);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  };
  fc.assert(fc.property(texts, compiles), { seed: 1, numRuns: 300 });
});
