import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse, parseDocument, stringify, visit } from "yaml";
import { appendYaml, dropYaml, setYaml } from "./edit.ts";
import { readYaml, yamlChild } from "./tree.ts";

test.each([
  ["s: 'draft' # why\nz: 1\n", "s: 'done' # why\nz: 1\n"],
  ["s:\n  draft\nz: 1\n", "s:\n  done\nz: 1\n"],
  ["s: >- # why\n  not: yet\n\n# next\nz: 1\n", "s: done # why\n\n# next\nz: 1\n"],
  ["s: # why\r\nz: 1\r\n", "s: done # why\r\nz: 1\r\n"],
  ["s:\n- a # one\n- b # two\nz: 1", "s: done # one\n# two\nz: 1"],
  ["s: &open draft\nz: *open\n", "s: &open done\nz: draft\n"],
  ["a: &open draft\ns: *open\nz: *open\n", "a: &open draft\ns: done\nz: *open\n"],
  ["text: |\n  s: draft\n", "text: |\n  s: draft\ns: done\n"],
  ["{a: 1, s: draft}\n", "{a: 1, s: done}\n"],
  ["# Nothing yet\n", "# Nothing yet\ns: done\n"],
  ["at: {project-root}/docs\ntitle: a: b\ns: draft\n", "at: {project-root}/docs\ntitle: a: b\ns: done\n"],
  ["a: [1,\ns: not: yet # why\n", "a: [1,\ns: done # why\n"],
])("sets a key of %j", (before, after) => expect(setYaml(before, ["s"], "done")).toBe(after));

test.each([
  ["l:\n  - a: agreed\nz: 1\n", "l:\n  - a: agreed\n  - b\nz: 1\n"],
  ["l:\n- step: a\n  on: Monday # late\n\nz: 1\n", "l:\n- step: a\n  on: Monday # late\n- b\n\nz: 1\n"],
  ["l:\n  - >-\n    long\nz: 1\n", "l:\n  - >-\n    long\n  - b\nz: 1\n"],
  ["l: [{project-root}/a.md]\n", "l: [{project-root}/a.md, b]\n"],
  ["l:\n  - x: y: z\n", "l:\n  - x: y: z\n  - b\n"],
  ["l: 1 # first\n", "l: [1, b] # first\n"],
  ["l: &all [1]\nz: *all\n", "l: &all [1, b]\nz: [1]\n"],
])("adds to the list of %j", (before, after) => expect(appendYaml(before, ["l"], ["b"])).toBe(after));

test("a faulty value is read as text, and costs no other", () => {
  const root = readYaml("story:\n\tnote: see: this\n\tstatus: done\n```\n");

  expect(yamlChild(root, "story").children.map(({ text }) => text)).toEqual(["see: this", "done"]);
});

test("an edit that would change something else is refused", () => {
  expect(() => setYaml("- a\n", ["s"], "done")).toThrow(expect.objectContaining({ code: "unsafe-edit" }));
});

test("aliases that multiply are refused", () => {
  const levels = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`);

  expect(() => readYaml(["a0: &a0 x", ...levels].join("\n"))).toThrow(expect.objectContaining({ code: "yaml-limit" }));
});

describe("no edit turns valid YAML invalid, changes another value or loses a comment", () => {
  const words = [
    "done",
    "a: b",
    "# no",
    "it's",
    "one\ntwo",
    "end\n\n",
    " x",
    "",
    "12",
    "{{date}}",
    "[",
    "- ",
    "é",
    "long ".repeat(12),
  ];
  const scalar = fc.oneof(fc.constantFrom(...words), fc.nat(9), fc.boolean(), fc.constant(null));
  const key = fc.constantFrom("a", "b", "status", "two words");
  const mapping = (value) => fc.dictionary(key, value, { maxKeys: 3, noNullPrototype: true });
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, scalar, fc.array(tie("value"), { maxLength: 3 }), mapping(tie("value"))),
  }));
  const STYLES = ["PLAIN", "QUOTE_SINGLE", "QUOTE_DOUBLE", "BLOCK_FOLDED", "BLOCK_LITERAL"];

  /** The data in some mix of styles, with comments, and with aliases of a value that it holds twice. */
  const sources = fc
    .tuple(mapping(value), fc.infiniteStream(fc.nat(9)), fc.constantFrom("\n", "\r\n"), fc.boolean())
    .map(([data, dice, lineEnd, indentSeq]) => {
      const document = parseDocument(stringify({ ...data, again: data.a ?? data.b ?? 1 }));
      let comments = 0;
      visit(document, {
        Node(place, node, path) {
          if (place === "key" || path.length < 2) return;
          const roll = dice.next().value;
          if (typeof node.value === "string" && node.value) node.type = STYLES[roll % 5];
          if (node.items) node.flow = roll < 3;
          if (roll % 4 === 0 && !node.items && !path.some((above) => above.flow)) node.comment = ` note ${comments++}.`;
        },
      });
      return document.toString({ lineWidth: 40, indentSeq }).replaceAll("\n", lineEnd);
    })
    .filter((source) => parseDocument(source).errors.length === 0);

  const pathsIn = (data) =>
    typeof data === "object" && data
      ? Object.entries(data).flatMap(([name, inner]) => {
          const step = Array.isArray(data) ? Number(name) : name;
          return [[step], ...pathsIn(inner).map((path) => [step, ...path])];
        })
      : [];
  const at = (data, path) => path.reduce((inner, name) => inner[name], data);

  function holds(arbitrary, isWanted, edit, change, { keepsComments = true } = {}) {
    const check = (source, pick, given) => {
      const expected = JSON.parse(JSON.stringify(parse(source)));
      const paths = [...pathsIn(expected), ["new"]].filter((path) => isWanted(at(expected, path)));
      fc.pre(paths.length > 0);
      const path = paths[pick % paths.length];
      at(expected, path.slice(0, -1))[path.at(-1)] = change(at(expected, path), given);

      const edited = edit(source, path, given);

      expect(parse(edited)).toEqual(expected);
      if (keepsComments) for (const comment of source.match(/# note \d+\./g) ?? []) expect(edited).toContain(comment);
    };
    fc.assert(fc.property(sources, fc.nat(), arbitrary, check), { seed: 17, numRuns: 200 });
  }

  test("setting", () =>
    holds(
      value,
      () => true,
      setYaml,
      (_, given) => given,
    ));

  test("appending", () => {
    const items = fc.array(fc.constantFrom(...words), { minLength: 1, maxLength: 2 });
    holds(items, Array.isArray, appendYaml, (list, given) => [...list, ...given]);
  });

  test("dropping", () => {
    const drop = (source, path, index) => dropYaml(source, path, ({ name }) => name === index);
    holds(fc.nat(2), Array.isArray, drop, (list, index) => list.toSpliced(index, 1), { keepsComments: false });
  });
});
