import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "./errors.ts";
import { parseFrontmatter, peekFrontmatter } from "./frontmatter.ts";
import { fillVariables, resolveVariables } from "./variables.ts";
import { parseYamlMapping } from "./yaml.ts";

const refusal = (fields) => expect.objectContaining({ name: "InputError", ...fields });

test.each([
  ["a: 2.10\nb: no", { a: "2.10", b: "no" }],
  ["a: {project-root}/docs # here", { a: "{project-root}/docs" }],
  ["a: |\n  {x} y\n  \tz\n", { a: "{x} y\n\tz\n" }],
  ["a:\r\tb:\u00a0c\r", { a: { b: "c" } }],
  ["a: &x [b]\nc: *x", { a: ["b"], c: ["b"] }],
  ["", {}],
])("reads %j", (source, value) => {
  expect(parseYamlMapping(source, "f")).toEqual(value);
});

test("plain lines are read as the YAML library reads them", () => {
  const piece = fc.constantFrom("\nk: ", "\nj: ", "a", "é", ".", " ", "\t", ":", "#", '"', "'", "\\", ",", "]", "\n");
  const read = (source) => {
    try {
      return parseYamlMapping(source, "f");
    } catch (error) {
      return error.code;
    }
  };
  // A document marker changes nothing, but sends the text to the library.
  const agree = (parts) => {
    expect(read(`k: ${parts.join("")}`)).toEqual(read(`---\nk: ${parts.join("")}`));
  };
  fc.assert(fc.property(fc.array(piece, { maxLength: 5 }), agree), { seed: 1, numRuns: 1_000 });
});

test("a fault is placed at its line of the file", () => {
  expect(() => parseYamlMapping("a: b\nc: d: e", "f", 10)).toThrow(refusal({ code: "bad-yaml", line: 11 }));
  expect(() => parseFrontmatter("---\na: b\nc: d: e\n---\n", "f")).toThrow(refusal({ line: 3 }));
});

test.each([
  [
    "aliases that multiply",
    Array.from({ length: 12 }, (_, n) => `k${n}: &k${n} [${n ? `*k${n - 1}, `.repeat(8) : "x"}]`).join("\n"),
  ],
  ["an alias inside itself", "a: &a [*a]"],
  ["deep brackets", `a: ${"[".repeat(30_000)}`],
  ["deep lists", `a:\n${"- ".repeat(15_000)}`],
  ["over a megabyte", "a: b\n".repeat(300_000)],
])("refuses %s", (_, source) => {
  expect(() => parseYamlMapping(source, "f")).toThrow(InputError);
});

test.each(["\n", "\r\n", "\r"])("frontmatter is split off with the line end %j", (end) => {
  expect(parseFrontmatter("---\na: b\n---\nText".replaceAll("\n", end), "f")).toEqual({
    data: { a: "b" },
    body: "Text",
    bodyLine: 4,
  });
});

test("frontmatter in another language is never run", () => {
  const text = "---js\n{ a: (globalThis.ran = true) }\n---\n";
  expect(() => parseFrontmatter(text, "f")).toThrow(refusal({ code: "frontmatter-not-yaml" }));
  expect([peekFrontmatter(text), globalThis.ran]).toEqual([{}, undefined]);
});

test("a value is never read as a variable", () => {
  expect(fillVariables("{a} {{b}} {constructor}", { a: "{b}", b: "$&" })).toBe("{b} $& {constructor}");
});

test("variables resolve through each other, but not in a circle or without end", () => {
  const chain = (length, value) =>
    Object.fromEntries(Array.from({ length }, (_, n) => [`v${n}`, value(`{v${n + 1}}`)]));
  expect(resolveVariables({ a: "{b}/x", b: "{b}/y" }, { b: "z" }, "f")).toEqual({ a: "z/y/x", b: "z/y" });
  expect(() => resolveVariables({ a: "{b}", b: "{a}" }, {}, "f")).toThrow("a → b → a");
  for (const declared of [chain(60, (next) => next + next), chain(20_000, (next) => next)]) {
    expect(() => resolveVariables(declared, {}, "f")).toThrow(refusal({ code: "variable-limit" }));
  }
});

test("any text gives data that can be stored, or an InputError", () => {
  const pieces = [
    "\n",
    "\r",
    "\n  ",
    "a",
    ": ",
    "- ",
    "? ",
    "[",
    "]",
    "{",
    "}",
    "&a ",
    "*a",
    '"',
    "|",
    "!!x ",
    "#",
    "\t",
    "---",
  ];
  const texts = fc.array(fc.oneof(fc.constantFrom(...pieces), fc.string({ maxLength: 2 })), {
    size: "medium",
    maxLength: 16,
  });
  const isSafe = (parts) => {
    try {
      return JSON.stringify(parseFrontmatter(`---\n${parts.join("")}\n---\n`, "f").data).startsWith("{");
    } catch (error) {
      return error instanceof InputError;
    }
  };
  fc.assert(fc.property(texts, isSafe), { seed: 1, numRuns: 500 });
});
