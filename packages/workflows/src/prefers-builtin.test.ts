import { expect, test } from "vitest";
import { prefersBuiltin } from "./prefers-builtin.ts";

test.each([
  "sprint-planning",
  "bmad-sprint-planning",
  "bmad-bmm-sprint-planning",
  "bmad:bmm:sprint-planning",
  "Sprint-Planning",
])("%s is the built-in with any executor", (name) =>
  expect(prefersBuiltin(name, "host")).toBe("builtin:sprint-planning"),
);

test("create-story is the built-in only with no executor, and a path never is", () => {
  expect(prefersBuiltin("create-story", "none")).toBe("builtin:create-story");
  expect(prefersBuiltin("create-story", "host")).toBeUndefined();
  expect(prefersBuiltin("./create-story", "none")).toBeUndefined();
});
