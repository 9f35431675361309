import { expect, test } from "vitest";
import { outlineOf, plainText } from "./markdown.ts";
import { naturalOrder, wordsOf } from "./words.ts";

test.each([
  ["frontmatter", "---\n# no\n---\n# A"],
  ["a fence", "```\n# no\n```\n# A"],
  ["a longer fence", "````\n```\n# no\n````\n# A"],
  ["fences of one length inside each other", "```gherkin\n```yaml\n# no\n```\n# no\n```\n# A"],
  ["a fence that is never closed", "```js\n# A\n```sh\n# no\n```"],
  ["a comment", "<!--\n# no\n-->\n# A ##"],
])("finds the one heading beside %s", (_, text) => {
  expect(outlineOf(text).headings.map(({ title }) => title)).toEqual(["A"]);
});

test("a heading reaches to the next of its level", () => {
  expect(outlineOf("# A\r\n## B\r\nx\r\n## C\r\n# D").headings.map(({ endLine }) => endLine)).toEqual([4, 3, 4, 5]);
});

test("plain text loses its markup, except in code", () => {
  expect(plainText("**Match** ~~[all](a.md)~~ `**/[a](b)`")).toBe("Match all `**/[a](b)`");
});

test("numbers are ordered by value", () => {
  const ordered = ["1.2", "1.2a", "1.10", "a", "Epic-2", "epic-2-b", "epic-010"];
  expect(ordered.toReversed().sort(naturalOrder)).toEqual(ordered);
});

test("scripts without spaces give pairs of characters", () => {
  expect(wordsOf("Вход, API 用户注册")).toEqual(["вход", "api", "用户", "户注", "注册"]);
});
