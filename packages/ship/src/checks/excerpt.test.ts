import { expect, test } from "vitest";
import { excerptOf } from "./excerpt.ts";

test("a failure among thousands of passes is kept, and so is the summary", () => {
  const passes = "ok 1 - adds\n".repeat(5_000);

  const excerpt = excerptOf(`${passes}\x1b[31mnot ok 2 - splits\x1b[0m\n  expected: 334\n${passes}# fail 1\n`);

  expect(excerpt).toMatch(/^not ok 2 - splits\n {2}expected: 334\n.*# fail 1$/s);
  expect(excerpt.length).toBeLessThan(5_000);
});
