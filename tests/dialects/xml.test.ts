import { expect, test } from "vitest";
import { cook, DOCUMENT, dinner } from "./support.ts";

const SOUP = "<action>Pick a soup.</action>";

async function withSteps(steps, others = {}, prolog = "") {
  const settings = `name: dinner\nautomatic: true\ndefault_output_file: ${DOCUMENT}\n`;
  const files = { "workflow.yaml": settings, "instructions.xml": `${prolog}<workflow>\n${steps}\n</workflow>\n` };
  return (await dinner(files, others)).project;
}

test.each([
  ["goals alone", `<step goal="Soup">${SOUP}</step><step goal="Fish">${SOUP}</step>`, "1 2"],
  ["ids", `<step id="3">${SOUP}</step><step id="4">${SOUP}</step>`, "3 4"],
])("steps with %s are numbered", async (_, steps, trail) => {
  expect((await cook(await withSteps(steps))).trail).toBe(trail);
});

test.each([
  '<goto step="step 3"/>',
  '<goto step="03"/>',
  "<goto>step_3</goto>",
  "<goto>bill</goto>",
  "<goto> anchor with id pay</goto>",
])("%s passes step 2 by", async (jump) => {
  const last = `<step n="3" id="bill"><anchor id="pay"/>${SOUP}</step>`;
  const project = await withSteps(`<step n="1">${SOUP}${jump}</step><step n="2">${SOUP}</step>${last}`);
  expect((await project.validate(["dinner"])).problems).toEqual([]);
  const { requests, state } = await cook(project);
  expect([requests.length, state.status]).toEqual([2, "completed"]);
});

test("a call in the middle of a sentence is left to the executor", async () => {
  const project = await withSteps(
    '<step n="1">\n- For a party: <invoke-workflow path="banquet">\n- Else cook.\n</step>',
  );
  const { requests, state } = await cook(project);
  expect(state.status).toBe("completed");
  expect(requests[0].text).toContain('For a party: <invoke-workflow path="banquet">');
});

test("elicitation is not run again after the checkpoint that offers it", async () => {
  const call = "<invoke-task>{project-root}/bmad/core/tasks/adv-elicit.xml</invoke-task>";
  const project = await withSteps(`<step n="1"><template-output>soup</template-output>\n${call}</step>`);
  expect(await cook(project)).toMatchObject({ trail: "1", state: { status: "completed" } });
});

test("a module that was never installed finds its own workflows", async () => {
  const call = '<invoke-workflow path="{project-root}/_bmad/home/chores/wash"/>';
  const { project } = await dinner(
    {},
    {
      "unpacked/chores/cook/workflow.md": `<step n="1">${call}</step>`,
      "unpacked/chores/wash/workflow.md": "Wash up.",
    },
  );
  expect((await project.run("./unpacked/chores/cook", { executor: "host" })).request.text).toBe("Wash up.");
});

test("entities that a file defines are never expanded", async () => {
  const doubling = Array.from({ length: 60 }, (_, n) => `<!ENTITY e${n + 1} "&e${n};&e${n};">`).join("");
  const prolog = `<!DOCTYPE workflow [<!ENTITY e0 "soup">${doubling}]>\n`;
  const project = await withSteps('<step n="1"><action>Serve &e60; &amp; bread.</action></step>', {}, prolog);
  expect((await cook(project)).requests[0].text).toBe("Serve &e60; & bread.");
});

test("nesting without end is refused at its line", async () => {
  const project = await withSteps(`<step n="1">\n${'<check if="hot">'.repeat(5000)}${"</check>".repeat(5000)}</step>`);
  await expect(cook(project)).rejects.toMatchObject({ code: "xml-too-deep", line: 3 });
});
