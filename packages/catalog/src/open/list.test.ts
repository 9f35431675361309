import { expect, test } from "vitest";
import { projectOf } from "../project.test-support.ts";
import { findWorkflow, listWorkflows } from "./list.ts";

const entry = (name) => `---\nname: ${name}\ndescription: About ${name}\n---\nDo it.\n`;
const entries = async (texts) =>
  Object.fromEntries((await listWorkflows(projectOf(texts).files)).map(({ name, entry }) => [name, entry]));

test("finds every form of entry in an install, and neither notes, templates nor the runner", async () => {
  const found = await entries({
    ".bmad/bmm/workflows/plan/workflow.yaml": "name: make-plan\n",
    ".bmad/bmm/workflows/plan/templates/workflow.md": entry("sample"),
    ".bmad/bmm/workflows/study/workflow-market.md": entry("market-study"),
    ".bmad/bmm/workflows/study/workflow-notes.md": "# Notes\n",
    ".bmad/core/workflows/ponder/workflow.xml": '<task name="Ponder Deeply"></task>',
    ".bmad/core/tasks/split.xml": '<task name="Split" description="Splits"></task>',
    ".bmad/core/tasks/inner.xml": '<task name="Inner" description="Hidden" internal="true"></task>',
    ".bmad/core/tasks/workflow.xml": '<task name="Runner"></task>',
  });
  expect(Object.keys(found)).toEqual(["make-plan", "market-study", "ponder", "split"]);
});

test("the team's own wins over a skill, a skill over a leftover, and dead manifest paths count for nothing", async () => {
  const texts = {
    "stepwright.yaml": "workflows:\n  - flows\n",
    "flows/audit/workflow.md": entry("audit"),
    "workflows/docs/workflow.md": "Write the docs.",
    "_bmad/custom/flows/close/workflow.md": entry("close"),
    ".agents/skills/bmad-audit/SKILL.md": entry("bmad-audit"),
    ".agents/skills/bmad-plan/SKILL.md": entry("bmad-plan"),
    "_bmad/bmm/workflows/old/workflow-plan.md": entry("plan"),
    "_bmad/_config/skill-manifest.csv": "name,path\nbmad-plan,_bmad/gone/SKILL.md\nbmad-lost,_bmad/lost/SKILL.md\n",
  };
  const found = await entries(texts);
  expect(found).toEqual({
    audit: "flows/audit/workflow.md",
    close: "_bmad/custom/flows/close/workflow.md",
    docs: "workflows/docs/workflow.md",
    plan: ".agents/skills/bmad-plan/SKILL.md",
  });
  for (const [name, path] of Object.entries(found)) {
    expect((await findWorkflow(projectOf(texts).files, name))?.entry).toBe(path);
  }
});

test("of two tools' folders, the one that matches the present install wins", async () => {
  const found = await entries({
    ".aaa/skills/bmad-plan/SKILL.md": entry("bmad-plan"),
    ".zzz/skills/bmad-plan/SKILL.md": entry("bmad-plan"),
    ".zzz/skills/bmad-new/SKILL.md": entry("bmad-new"),
    "_bmad/_config/skill-manifest.csv": "name,path\nbmad-plan,x/SKILL.md\nbmad-new,y/SKILL.md\n",
  });
  expect(found.plan).toBe(".zzz/skills/bmad-plan/SKILL.md");
});

test("agents are known by what they are, not by their names", async () => {
  const found = await entries({
    ".x/skills/bmad-clerk/SKILL.md": "<agent-activation>Be the clerk.</agent-activation>",
    ".x/skills/bmad-teller/SKILL.md": "Take on the persona.",
    ".x/skills/bmad-teller/customize.toml": '[agent]\nname = "Teller"\n',
    ".x/skills/bmad-agent-maker/SKILL.md": "Make an agent.",
  });
  expect(Object.keys(found)).toEqual(["agent-maker"]);
});

test("a broken entry or manifest hides nothing", async () => {
  const found = await entries({
    "workflows/bad/workflow.md": "---\nname: [\n---\n",
    "workflows/good/workflow.md": entry("good"),
    "_bmad/_config/workflow-manifest.csv": 'name,path\n"open,',
  });
  expect(Object.keys(found)).toEqual(["bad", "good"]);
});

test.each(["plan", "bmad-plan", "skill:bmad-plan", "bmad:bmm:workflows:plan"])(
  "%s is found in one read",
  async (name) => {
    const { files, reads } = projectOf({
      ".x/skills/bmad-other/SKILL.md": entry("bmad-other"),
      ".x/skills/bmad-plan/SKILL.md": entry("bmad-plan"),
    });
    expect(await findWorkflow(files, name)).toMatchObject({ name: "plan", description: "About bmad-plan" });
    expect(reads).toEqual([".x/skills/bmad-plan/SKILL.md"]);
  },
);
