import { expect, test } from "vitest";
import { bmad, bmadText } from "../support/cli.ts";
import { CONFIG, lay, planWorkflow, read, tempProject, withPrd } from "../support/projects.ts";

const ENTRY = "workflows/plan/workflow.md";
const EDITED = `${ENTRY} has changed`;
const OVER_BUDGET = /budget/;
const PRD = `# PRD\n\n${["Goals", "Users", "Scope"].map((title) => `## ${title}\n\n${"Words. ".repeat(300)}\n`).join("\n")}`;

/** A run whose every piece of work warns of its budget, and whose first answer warns of an edit. */
async function warningRun() {
  const root = await tempProject({ ...CONFIG, ...withPrd(planWorkflow(3), PRD) });
  const { run, warnings } = await bmad(root, ["run", "plan", "--executor", "host", "--budget", "700"]);
  expect(warnings).toEqual([expect.stringMatching(OVER_BUDGET)]);
  await lay(root, { [ENTRY]: `${await read(root, ENTRY)}\nBe brief.\n` });
  const warned = async (verb, ...args) => (await bmadText(root, [verb, run, ...args])).stderr;
  return { root, run, warned };
}

test("answer and resume show each warning once, and status and the JSON have them all", async () => {
  const { root, run, warned } = await warningRun();

  expect(await warned("answer", "1", "Drafted.", "--content", "## One")).toContain(EDITED);
  const second = await warned("answer", "2", "C");
  expect(second).toMatch(OVER_BUDGET);
  expect(second).not.toContain(EDITED);
  expect(await warned("answer", "3", "Drafted.", "--content", "## Two")).toBe("");
  expect(await warned("answer", "4", "C")).toBe("");
  expect(await warned("resume")).toBe("");

  const whole = [expect.stringContaining(EDITED), expect.stringMatching(OVER_BUDGET)];
  expect((await warned("status")).trim().split("\n")).toEqual(whole);
  expect((await bmad(root, ["resume", run])).warnings).toEqual(whole);
});

test("a warning that only a script was given is still shown to the person", async () => {
  const { root, run, warned } = await warningRun();
  await bmad(root, ["answer", run, "1", "Drafted.", "--content", "## One"]);

  expect(await warned("answer", "2", "C")).toContain(EDITED);
});

test("a damaged record of what was shown hides nothing", async () => {
  const { root, run, warned } = await warningRun();
  await warned("answer", "1", "Drafted.", "--content", "## One");
  await lay(root, { [`.stepwright/shown/${run}.json`]: "{" });

  expect(await warned("resume")).toContain(EDITED);
  expect(await warned("resume")).toBe("");
});
