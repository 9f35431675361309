import fc from "fast-check";
import { expect, test } from "vitest";
import * as parser from "../../packages/parser/src/index.ts";

const PIECES = [
  ...[
    "\n",
    "\r\n",
    "\n\n",
    " ",
    "\t",
    "---\n",
    "```\n",
    "# ",
    "- ",
    "1. ",
    "**",
    "`",
    '"',
    ",",
    ";",
    "|",
    ": ",
    "：",
    "é",
  ],
  ...["[C] Continue", "[A]", "(B) Back", "IF C:", "Load ", "step-02-a.md", "steps-e/step-01-a.md", "intro.md", "\\"],
  ...[
    "nextStepFile: ",
    "description: a: b",
    "constructor",
    "__proto__",
    "{a}",
    "{{",
    "}}",
    "## Input Files\n",
    "`*a*.md`",
  ],
  ...[
    '<step n="1">',
    '<step goal="a">',
    "</step>",
    '<check if="a">',
    '<check if="else">',
    "</check>",
    "<action>",
    "</action>",
  ],
  ...[
    '<goto step="1"/>',
    "<ask>",
    "<template-output>",
    "<invoke-task>",
    "<",
    ">",
    "&",
    "<!--",
    "]]>",
    "HALT",
    " AND ",
    " == ",
  ],
];
const texts = fc
  .array(fc.oneof({ arbitrary: fc.constantFrom(...PIECES), weight: 9 }, fc.string({ unit: "binary" })), {
    maxLength: 60,
    size: "max",
  })
  .map((pieces) => pieces.join(""));
const SETTINGS = { seed: 7, numRuns: 400 };

function compileEntry(text, file) {
  const last = parser.parseEntry(text, file);
  return parser.compileEntry({ before: [], last }, last.declared, true);
}

test.each([
  ["a Markdown entry", (text) => compileEntry(text, "w/workflow.md")],
  ["a YAML entry", (text) => compileEntry(text, "w/workflow.yaml")],
  ["XML steps", (text) => parser.compileXmlSteps(`<step n="1">${text}`, "w/a.xml", { automatic: false })],
  ["questions", (text) => parser.parseQuestions(text, "a.csv")],
  ["input patterns", (text) => parser.inputPatternsIn(text)],
  ["a condition", (text) => parser.pathsInCondition(text, { a: text })],
])("any text as %s gives a result or an InputError", (_, parse) => {
  const property = fc.property(texts, (text) => {
    try {
      parse(text);
    } catch (error) {
      expect(error).toBeInstanceOf(parser.InputError);
    }
  });
  fc.assert(property, SETTINGS);
});

test("any text as a step compiles to a program whose jumps stay inside it", () => {
  const property = fc.property(texts, fc.constantFrom("steps/step-01-a.md", "steps/a.md"), (text, file) => {
    const { program } = parser.compileStepFile(text, file);
    const targets = program.flatMap((at) =>
      [at, ...(at.choices ?? []), ...(at.routes ?? [])].flatMap(({ to }) => to ?? []),
    );
    expect(targets.filter((to) => !(to >= 0 && to < program.length))).toEqual([]);
    expect(program.at(-1).op).toMatch(/^(?:end|enter|jump|halt)$/);
  });
  fc.assert(property, SETTINGS);
});

test.each(["description", "automatic"])("a mapping under %s is not turned into text", (key) => {
  expect(parser.parseEntry(`---\n${key}: {toString: b}\n---\nCook.\n`, "w/workflow.md").body).toEqual({
    form: "prose",
  });
});
