import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { pathsInCondition, settleCondition, variablesInCondition } from "./settle.ts";

const variables = {
  mode: "deep",
  count: "10",
  limit: "9",
  story: "1.10",
  ready: "true",
  blank: "",
  nothing: "none",
  pending: "{{later}}",
  epic_status: "done",
  sprint_status: "out/status.yaml",
  notes_file: "out/notes.md",
  pattern_file: "out/*.md",
  folder: "out",
};
const exists = { "out/status.yaml": true, "out/notes.md": false, "out/index.md": true };
const settle = (condition, lastAnswer?) => settleCondition(condition, { variables, exists, lastAnswer });

describe.each([
  [
    "comparisons",
    [
      ["mode == deep", true],
      ["{{mode}} == 'deep'", true],
      ['{mode}="Deep"', true],
      ["mode != deep", false],
      ["mode equals quick", false],
      ["epic status is 'done'", true],
      ["epic status is not one of: backlog, in-progress, done", false],
      ["{{mode}} is neither quick nor full", true],
      ["mode is deep", true],
      ["mode is unusual", undefined],
      ["mode is not quick or deep", false],
      ["epic status is in progress", undefined],
      ["ready == true", true],
      ["mode == false", undefined],
      ["{{ready}}", true],
      ["story == 1.1", undefined],
      ["count == 010", true],
      ["{{count}} == {{limit}}", false],
    ],
  ],
  [
    "numbers",
    [
      ["count > 9", true],
      ["{{count}} <= 9", false],
      ["count lt 3", false],
      ["count is at least 10", true],
      ["count > limit", true],
      ["mode > 1", undefined],
      ["count >= 24 hours", undefined],
    ],
  ],
  [
    "what is not known",
    [
      ["missing == ''", undefined],
      ["missing != deep", undefined],
      ["{{missing}} is empty", undefined],
      ["pending == deep", undefined],
      ["constructor == deep", undefined],
      ["the design looks sound", undefined],
    ],
  ],
  [
    "logic",
    [
      ["mode == deep OR the design looks sound", true],
      ["mode == quick OR the design looks sound", undefined],
      ["mode == quick and the design looks sound", false],
      ["mode == deep AND the design looks sound", undefined],
      ["mode == deep || count < 1 && ready == false", true],
      ["(mode == deep OR count < 1) AND ready == false", false],
      ["NOT (mode == quick)", true],
      ["NOT missing == 1", undefined],
      ["mode == 'quick OR ready'", false],
      ["{{notes_file}} does not exist or lacks a title", undefined],
      ["no summary and {{notes_file}} exists", undefined],
    ],
  ],
  [
    "files and values",
    [
      ["sprint status file exists", true],
      ["{{sprint_status}} file does NOT exist", false],
      ["notes file is missing", true],
      ["{folder}/index.md exists", true],
      ["index.md exists", undefined],
      ["{{pattern_file}} exists", undefined],
      ["{{mode}} is provided by the user", true],
      ["{{blank}} is set", false],
      ["{{mode}} is not empty", true],
      ["no blank provided", true],
      ["{{nothing}} is provided", undefined],
    ],
  ],
])("%s", (_, cases) => {
  test.each(cases)("%s is %s", (condition, verdict) => expect(settle(condition)).toBe(verdict));
});

test.each([
  ["user chooses '1'", " [1] ", true],
  ["user chooses '1'", "q", false],
  ["user chooses '1'", "the first, please", undefined],
  ["user chooses '1'", "yes", undefined],
  ["user chooses '1'", undefined, undefined],
  ["user selects 1 or 2", "2", true],
  ["user selects 'd' (delete)", "Delete", true],
  ["user selects finish (option 4 or 5)", "3", false],
  ["user selects 1 OR user presses enter", "", true],
  ["user says yes", "Y", true],
  ["user says no", "yes.", false],
  ["{user_name} confirms", "yes, but for epic 3", undefined],
  ["user accepts default", "yes", undefined],
  ["no or revise", "no", true],
  ["no story was found", "no", undefined],
  ["choice == 2", "2", true],
])("%s, after the answer %j, is %s", (condition, answer, verdict) => {
  expect(settle(condition, answer)).toBe(verdict);
});

test("names the files and variables that it reads", () => {
  const condition = "sprint status file exists AND ({folder}/a.md exists OR {elsewhere}/b.md exists) AND count > limit";
  expect(pathsInCondition(condition, variables)).toEqual(["out/status.yaml", "out/a.md"]);
  expect(variablesInCondition(condition)).toEqual(
    expect.arrayContaining(["sprint_status", "folder", "elsewhere", "count", "limit"]),
  );
  expect(variablesInCondition("mode == deep")).toEqual(["mode"]);
});

test("a value is never read as syntax", () => {
  const syntax = fc.array(fc.constantFrom("x", "'", " OR ", " == ", "ready", "true", ")", "NOT "), { minLength: 2 });
  const property = fc.property(syntax, (parts) => {
    const facts = { variables: { mode: parts.join(""), ready: "true" }, exists: {} };
    expect(settleCondition("{{mode}} == 'deep'", facts)).toBe(false);
  });
  fc.assert(property, { seed: 1 });
});

test("with no facts, nothing is certain", () => {
  const word = fc.constantFrom("a_b", "{{c}}", "==", "is", "not", "OR", "and", "(", ")", "'", "exists", "empty", "1");
  const property = fc.property(fc.array(word), (words) => {
    expect(settleCondition(words.join(" "), { variables: {}, exists: {} })).toBeUndefined();
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
