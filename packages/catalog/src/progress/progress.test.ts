import { surveyProject } from "@stepwright/project";
import { describe, expect, test } from "vitest";
import { openWorkflow } from "../open/open.ts";
import { projectOf } from "../project.test-support.ts";
import { examinerFor, findUnfinishedDocuments, placeInDocument } from "./index.ts";

const DOCUMENT = "_bmad-output/plan.md";
const NAMES = ["01-init", "02-goals", "02b-risks", "03-budget", "04-complete"];

function workflowOf(folder, names, head = "") {
  const steps = names.map((name, index) => [
    `${folder}/steps/step-${name}.md`,
    `${names[index + 1] ? `---\nnextStepFile: ./step-${names[index + 1]}.md\n---\n` : ""}# Step\n\nWrite.\n`,
  ]);
  return {
    [`${folder}/workflow.md`]: `---\nnextStepFile: ./steps/step-${names[0]}.md\n${head}---\n`,
    ...Object.fromEntries(steps),
  };
}

const STEPS = "workflows/create-plan/steps";
const PLAN = {
  ...workflowOf("workflows/create-plan", NAMES, "outputFile: '{output_folder}/plan.md'\n"),
  [`${STEPS}/step-01b-continue.md`]: "After step 3 the workflow is complete.",
};

async function place(frontmatter, more = {}) {
  const { files, reads } = projectOf({ ...PLAN, ...more, [DOCUMENT]: `---\n${frontmatter}\n---\n` });
  const found = await placeInDocument(files, await openWorkflow(files, "create-plan"), DOCUMENT);
  return { ...found, at: found.next?.replace(`${STEPS}/step-`, "").replace(".md", ""), reads };
}

describe("the place in a document", () => {
  test.each([
    ["stepsCompleted: []\nlastStep: 1", "01-init"],
    ["stepsCompleted: [1, 2]", "02b-risks"],
    ["stepsCompleted: [1, 2, 2b]", "03-budget"],
    ["stepsCompleted:\n  - step-01-init.md\n  - step-01b-continue", "02-goals"],
    ["stepsCompleted: [step-01-init, 2, step-03-budget-skipped, 2, musings]", "04-complete"],
    ["stepsCompleted: [1, 3]\nlastStep: 1", "04-complete"],
    ["lastStep: 3", "04-complete"],
    ["stepsCompleted: 1-3", "04-complete"],
    ["stepsCompleted: [musings]\nlastStep: 3", "04-complete"],
    ["stepsCompleted: [1, 2, 3, 4, step-e-01-edit]", undefined],
    ["stepsCompleted: [1, 2]\nstatus: complete", undefined],
  ])("%j goes on at %s", async (frontmatter, next) => {
    expect((await place(frontmatter)).at).toBe(next);
  });

  test("a routing table that forgets the last step is not asked, and no later step is read", async () => {
    const found = await place("stepsCompleted: [1, 2, 3]\ninputDocuments: [brief.md]");
    expect(found).toMatchObject({ at: "04-complete", inputDocuments: ["brief.md"], progress: { form: "number" } });
    expect(found.done).toHaveLength(3);
    expect(found.reads.filter((path) => path.startsWith(STEPS))).toEqual([`${STEPS}/step-03-budget.md`]);
  });

  test("links count, not numbers", async () => {
    const swapped = workflowOf("workflows/create-plan", ["01-init", "03-budget", "02-goals", "04-complete"]);
    expect((await place("stepsCompleted: [1, 3]", swapped)).at).toBe("02-goals");
    expect((await place("stepsCompleted: [1, 3, 2]", swapped)).at).toBe("04-complete");
  });

  test("a dead link is an error, never the end", async () => {
    const broken = { [`${STEPS}/step-03-budget.md`]: "---\nnextStepFile: ./step-04-gone.md\n---\n" };
    await expect(place("stepsCompleted: [3]", broken)).rejects.toMatchObject({ code: "missing-step", line: 2 });
  });
});

describe("the workflow of a document", () => {
  const BOTH = {
    ...PLAN,
    ...workflowOf("workflows/audit", ["01-init", "02-sums", "03-sign"]),
    ...workflowOf("workflows/create-ux-design", ["01-init", "02-discovery", "03-feel"]),
    ...workflowOf("workflows/gds-create-lore", ["01-start", "02-myths", "03-places"]),
  };

  test.each([
    ["x.md", "stepsCompleted: [step-01-init, step-02-sums]", "audit"],
    ["x.md", "stepsCompleted: [1]\nworkflowType: plan", "create-plan"],
    ["plan.md", "stepsCompleted: [1]", "create-plan"],
    ["x.md", "stepsCompleted: [step-01-init]", undefined],
    ["x.md", "stepsCompleted: [1]", undefined],
    ["x.md", "stepsCompleted: [step-01-init, step-02-sums, step-03-success]\nworkflowType: prd", undefined],
    ["prd.md", "stepsCompleted: [step-01-init, step-02-discovery]", undefined],
    ["lore-design.md", "stepsCompleted: [1, 2]", "gds-create-lore"],
    ["x.md", "stepsCompleted: [1, 2]\nworkflowType: lore", "gds-create-lore"],
    ["test-design.md", "stepsCompleted: [1, 2]", undefined],
    ["plan-for-ux.md", "stepsCompleted: [1, 2]", "create-plan"],
  ])("%s with %j is from %s", async (path, frontmatter, name) => {
    const { files } = projectOf({ ...BOTH, [path]: `---\n${frontmatter}\n---\n` });
    expect((await examinerFor(await surveyProject(files)).standingOf(path, true)).workflow).toBe(name);
  });
});

describe("unfinished documents", () => {
  const sections = (...titles) => titles.map((title) => `## ${title}\n\n${"Words. ".repeat(500)}\n`).join("");
  const unfinished = async (frontmatter, body, texts = PLAN) =>
    findUnfinishedDocuments(
      await surveyProject(projectOf({ ...texts, [DOCUMENT]: `---\n${frontmatter}\n---\n${body}` }).files),
    );

  test.each(NAMES.slice(0, -1))("one that the engine left after %s is found, whatever it holds", async (name) => {
    const done = NAMES.slice(0, NAMES.indexOf(name) + 1).map((step) => `step-${step}`);
    expect(
      await unfinished(`stepsCompleted: [${done}]\nlastStep: ${done.at(-1)}`, sections("Goals", "Budget")),
    ).toEqual([{ document: DOCUMENT, workflow: "create-plan", step: `steps/step-${NAMES[done.length]}.md` }]);
  });

  test.each([
    ["lacks a section", "stepsCompleted: [1, 2]", sections("Goals")],
    ["has an open slot", "stepsCompleted: [1, 2]", `${sections("Goals", "Budget")}{{total}}\n`],
    ["says that it is under way", "stepsCompleted: [1, 2]\nstatus: In Progress", sections("Goals", "Budget")],
    ["has another name for its list", "completed_steps: [1, 2]", sections("Goals")],
    ["names its last step only", "last_step: step-02-goals", sections("Goals")],
    ["names its next step only", "currentStep: 3", sections("Goals")],
    ["is a stub", "stepsCompleted: [1, 2, 3]", "## Goals\n"],
  ])("one from a chat that %s is found", async (_, frontmatter, body) => {
    expect(await unfinished(frontmatter, body)).toHaveLength(1);
  });

  test.each([
    ["says that it is complete", "stepsCompleted: [1]\nstatus: 'complete'", ""],
    ["has the date of its end", "stepsCompleted: [1]\ncompletedAt: 2026-03-01", ""],
    ["was given up", "stepsCompleted: [1]\nstatus: superseded", ""],
    ["has a closing section", "stepsCompleted: [1, 2]", sections("Goals", "Session Complete")],
    ["has a status under its title", "stepsCompleted: [1, 2]", `# Plan\n**Status:** Final\n${sections("Goals")}`],
    ["has every step", "stepsCompleted: [1, 2, 3, 4]\nlastStep: 4", ""],
    ["misses only the closing step", "stepsCompleted: [1, 2, 3]", sections("Goals")],
    ["has the last step's section", "stepsCompleted: [1, 2]", sections("Goals", "Budget")],
    ["never kept its list", "stepsCompleted: [1]", sections(..."一二三四五六七")],
    ["has invented steps", "stepsCompleted: [musings]\nstatus: draft", sections("Goals")],
    ["has broken frontmatter", "stepsCompleted: [1", ""],
  ])("one that %s is not", async (_, frontmatter, body) => {
    expect(await unfinished(frontmatter, body)).toEqual([]);
  });

  test("with no workflow to go on with, nothing is called unfinished", async () => {
    expect(await unfinished("stepsCompleted: [1]", "", {})).toEqual([]);
  });
});
