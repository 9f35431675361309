import { expect, test } from "vitest";
import { onlyFlag } from "./split.ts";

test.each([
  [["src/a", "test/b.js"], "src/a,test/b.js"],
  [["src/web app", "b"], `'"src/web app",b'`],
  [["a,b"], `'"a,b"'`],
  [["it's", "$HOME"], "'it'\\''s,$HOME'"],
])("the flag for %j reaches the command whole", (paths, typed) => {
  expect(onlyFlag(paths)).toBe(`--set only=${typed}`);
});
