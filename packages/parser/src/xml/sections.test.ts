import { expect, test } from "vitest";
import { compileXmlSteps } from "./compile.ts";

const compile = (body) =>
  compileXmlSteps(`<step n="1" goal="Go">${body}</step>`, "w.md", { automatic: true }).program.slice(1, -1);

test("an output's conditional and repeated parts go to the executor in words", () => {
  const [work] = compile(
    "<output>{{#if late}}Run{{else}}Walk{{/if}}. {{#each bags}}{{@index + 1}}. {{this}}{{/each}}</output>",
  );

  expect(work.op).toBe("work");
  expect(work.text).toContain("⟦if late: Run⟧⟦otherwise: Walk⟧. ⟦for each of bags: {{its number}}. {{the item}}⟧");
});

test("a question that has them is put by the executor, and its reply is still kept", () => {
  expect(compile('<ask var="way">{{#unless late}}Walk?{{/unless}}</ask>')).toMatchObject([
    { op: "work", text: expect.stringContaining("⟦unless late: Walk?⟧") },
    { op: "ask", text: "Your reply?", into: "way" },
  ]);
});

test("work about a template keeps its tags", () => {
  expect(compile("<action>Wrap it in `{{#if late}}`.</action>")[0].text).toBe("Wrap it in `{{#if late}}`.");
});
