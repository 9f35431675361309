import { expect, test } from "vitest";
import { JsonFile } from "./json-file.ts";

function allowing(text) {
  const json = new JsonFile("settings.json", text);
  json.include(["allow"], ["a", "b"]);
  return json.text;
}

test.each([
  ["", '{\n  "allow": [\n    "a",\n    "b"\n  ]\n}\n'],
  ['{\r\n\t"allow": [\r\n\t\t"b"\r\n\t] // ours\r\n}', '{\r\n\t"allow": [\r\n\t\t"b",\r\n\t\t"a"\r\n\t] // ours\r\n}'],
  ['{"allow": 1, "allow": ["a", "b"]}', '{"allow": 1, "allow": ["a", "b"]}'],
])("adds to %j what it lacks", (before, after) => {
  expect(allowing(before)).toBe(after);
});

test.each(["// Nothing yet", "[]", '{"allow": {}}', '{"allow": ['])("refuses %s", (text) => {
  expect(() => allowing(text)).toThrow(
    expect.objectContaining({ code: "bad-settings", file: "settings.json", line: 1 }),
  );
});
