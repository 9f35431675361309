import { expect, test } from "vitest";
import { Definition, refuseErrors } from "./definition.ts";

test("one reading finds every wrong field, each at its line", () => {
  const definition = new Definition("a.yaml", "name: {a: b}\nlimit: 5s\nmode: fsat\ntags: one\nnmae: x\n");

  definition.required(["name"], "triage");
  definition.required(["version"], "0.1.0");
  definition.wholeNumber(["limit"]);
  definition.choice(["mode"], ["fast", "slow"]);
  definition.items(["tags"]);
  definition.expectOnly([], ["name", "limit", "mode", "tags"]);

  expect(definition.problems.map(({ code, line }) => `${line} ${code}`)).toEqual([
    "1 bad-field",
    "1 missing-field",
    "2 bad-field",
    "3 bad-field",
    "4 bad-field",
    "5 unknown-field",
  ]);
  expect(() => refuseErrors(definition.problems)).toThrow(/`name` must be text.*4 more/);
});

test.each(["a: 1\nb: [\n", "", "- a\n", "a: *nowhere\n"])("%j has one problem, and no missing fields", (text) => {
  const definition = new Definition("a.yaml", text);

  definition.required(["name"], "triage");

  expect(definition.problems).toMatchObject([{ code: "bad-syntax" }]);
});

test("JSON that is indented with tabs keeps its lines", () => {
  const definition = new Definition("a.json", JSON.stringify({ list: [{ n: 1 }, { n: "x" }] }, null, "\t"));

  expect(definition.items(["list"]).map((item) => definition.wholeNumber([...item, "n"]))).toEqual([1, undefined]);
  expect(definition.problems).toMatchObject([{ line: 7 }]);
});
