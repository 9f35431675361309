import { InputError } from "@stepwright/parser";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseCompiled } from "./compiled.ts";
import { parseSource } from "./source.ts";

test("reads quotes and brackets that a compiler left unescaped, and the older triggers", () => {
  const { menu, displayName } = parseCompiled(
    `<agent name="Al "Ace" Lee"><menu>
      <item cmd="*help">Menu</item>
      <item cmd="*greet" action="Say "hi" if a > b">Greet &amp; go</item>
      <item cmd="*exit">Leave</item>
    </menu></agent>`,
    "al.md",
  );
  expect(displayName).toBe('Al "Ace" Lee');
  expect(menu).toMatchObject([
    { line: 3, phrases: ["greet"], description: "Greet & go", attributes: { action: 'Say "hi" if a > b' } },
  ]);
});

test.each([
  [
    parseCompiled,
    [
      "<agent ",
      ">",
      "</agent>",
      "<menu>",
      "</menu>",
      "<item ",
      'cmd="',
      '"',
      "</item>",
      "<prompts>",
      "</prompts>",
      "<prompt>",
      "\n",
    ],
  ],
  [
    parseSource,
    [
      "agent:",
      "\n  ",
      "\n    ",
      "menu:",
      "- ",
      "multi: a",
      "triggers:",
      "install_config:",
      "questions:",
      " {{#if a}}",
      " &a ",
      " *a",
      "[",
      "]",
    ],
  ],
])("%o throws nothing but InputError", (parse, pieces) => {
  const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 25 }), (parts) => {
    try {
      parse(pieces[0] + parts.join(""), "a.agent.yaml");
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 8, numRuns: 1000 });
});
