import fc from "fast-check";
import { parse } from "jsonc-parser/lib/esm/main.js";
import { expect, test } from "vitest";
import { insertMember } from "./insert-member.ts";

const add = (text) => insertMember(text, "mcp.json", "servers", "new", { a: 1 });
const WHOLE = '{\n  "servers": {\n    "new": {\n      "a": 1\n    }\n  }\n}\n';

test.each([
  ["", WHOLE],
  ["{}\n", WHOLE],
  ['{\n  "servers": {}\n}\n', WHOLE],
  ["// Nothing yet", `// Nothing yet\n${WHOLE}`],
  ['{"servers":{"old":{}}}', '{"servers":{"new":{"a":1},"old":{}}}'],
  ['{"servers":{"new":"as I like it"}}', '{"servers":{"new":"as I like it"}}'],
])("lays the entry out as %j is laid out", (before, after) => {
  expect(add(before)).toBe(after);
});

test.each(["[]", '{"servers": null}', '{"servers": {', "{} {}"])("refuses %s", (text) => {
  expect(() => add(text)).toThrow(expect.objectContaining({ name: "InputError", file: "mcp.json", line: 1 }));
});

test("only inserts, whatever the spacing and comments", () => {
  const shapes = ["{ }", '{ "x" : 1 , }', '{ "servers" : { } }', '{ "x" : [ ] , "servers" : { "old" : { } , } }'];
  const gap = fc.constantFrom("", " ", "\t", "\n  ", "\r\n", " // {,\n", " // é\r\n", "/* }\n */");
  const texts = fc
    .tuple(fc.constantFrom(...shapes), fc.array(gap, { minLength: 20, maxLength: 20 }))
    .map(([shape, gaps]) => ` ${shape} `.replace(/ /g, () => gaps.pop()));

  const property = fc.property(texts, (before) => {
    const after = add(before);
    const errors = [];
    const was = parse(before);
    const expected = { ...was, servers: { ...was.servers, new: { a: 1 } } };
    expect([parse(after, errors, { allowTrailingComma: true }), errors]).toEqual([expected, []]);
    const cuts = [...`${before} `].map((_, at) => after.slice(0, at) + after.slice(at + after.length - before.length));
    expect(cuts).toContain(before);
    expect(add(after)).toBe(after);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
