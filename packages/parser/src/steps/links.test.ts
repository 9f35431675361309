import { expect, test } from "vitest";
import { findLinks, stepLinksIn } from "./links.ts";
import { isResumeStep, isStepFile } from "./names.ts";
import { readSource } from "./source.ts";

test.each([
  ["Read fully and follow: `./step-02-b.md`.", "./step-02-b.md"],
  ["Proceed at once to {project-root}/flows/steps/step-02-b.md.", "{project-root}/flows/steps/step-02-b.md"],
  ["**EARLY EXIT** → `[[bmad-snapshot:step-oneshot.md]]`", "./step-oneshot.md"],
  ["Load this:\n\n`steps/step-v-02b-b.md`", "steps/step-v-02b-b.md"],
  ["---\nthisStepFile: step-01-a.md\nnextStepFile_modeA: step-02-b.md\n---\n", "step-02-b.md"],
  ["---\nnextStepFile: ./step-02-b.md\n---\nLoad old/step-02-b.md", "./step-02-b.md"],
])("finds the link in %j", (text, target) => {
  expect(stepLinksIn(`${text}\nUse the same layout as step-07-g.md.`).map((link) => link.target)).toEqual([target]);
});

test("passes over examples, bans, code and lists of failures", () => {
  const text = `Example: load step-03-c.md\nDo not load step-04-d.md yet.\n\`\`\`\nload step-05-e.md\n\`\`\`
Load step-02-b.md\n## FAILURE MODES:\n- Failing to load step-06-f.md`;
  expect(stepLinksIn(text)).toEqual([{ target: "step-02-b.md", line: 6 }]);
});

test("takes every step that is named where no sentence directs", () => {
  expect(stepLinksIn("Öffne steps/step-01-a.md")).toEqual([{ target: "steps/step-01-a.md", line: 1 }]);
});

test("keeps apart the steps of one name in two modes", () => {
  expect(stepLinksIn("Load steps-c/step-01-a.md, or load steps-e/step-01-a.md")).toHaveLength(2);
});

test.each([
  ["steps/step-01-init.md", true, false],
  ["step-01b-continue.md", true, true],
  ["steps-c/step-01b-resume.md", true, true],
  ["step-e-01b-convert.md", true, false],
  ["step-03-resume.md", true, false],
  ["step-oneshot.md", true, false],
  ["step-template.md", false, false],
  ["step-file-rules.md", false, false],
  ["steps.md", false, false],
])("%s: a step %s, a resume step %s", (path, step, resume) => {
  expect([isStepFile(path), isResumeStep(path)]).toEqual([step, resume]);
});

test("a long reason for a link is whole, or is cut between its clauses", () => {
  const leadOf = (text) => findLinks(readSource(`${text}, load ./step-02-cake.md`, "step-01-soup.md")).mentions[0].lead;
  const clauses = (length) => Array.from({ length }, (_, n) => `if guest ${n} has had all of the soup`).join(", ");
  expect(leadOf(clauses(8))).toContain(clauses(8));
  expect(leadOf(clauses(30))).toMatch(/^if guest 0 .* the soup … if guest \d+ .* guest 29 /);
});
