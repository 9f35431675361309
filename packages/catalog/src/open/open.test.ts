import { describe, expect, test } from "vitest";
import { projectOf } from "../project.test-support.ts";
import { openWorkflow } from "./open.ts";

const START = "Read fully and follow `./steps/step-01-a.md`.\n";
const XML = '<workflow>\n<step n="1" goal="Count">\n<action>Count the coins</action>\n</step>\n</workflow>\n';
const BUILTIN = { "builtin:plan/workflow.md": "---\nname: plan\nautomatic: true\nnextStepFile: ./step-01.md\n---\n" };

const open = (texts, name = "./w", options = {}) => openWorkflow(projectOf(texts, BUILTIN).files, name, options);
const ops = (workflow) => workflow.programs.map(({ instructions }) => instructions.map(({ op }) => op));

describe("finding the entry", () => {
  test("a name prefers the project's own, and builtin: forces ours", async () => {
    const own = { "workflows/plan/workflow.md": START };
    expect((await open(own, "bmad-plan")).source).toBe("project");
    expect(await open(own, "builtin:plan")).toMatchObject({
      source: "builtin",
      folder: "builtin:plan",
      automatic: true,
    });
    expect((await open({}, "plan")).programs[0].instructions).toEqual([
      { op: "enter", target: "./step-01.md", line: 4 },
    ]);
  });

  test("an unknown name gets a suggestion", async () => {
    await expect(open({ "workflows/audit/workflow.md": START }, "audti")).rejects.toMatchObject({
      code: "unknown-workflow",
      message: expect.stringContaining("did you mean audit?"),
    });
  });

  test.each([
    ["create-prd", "prd"],
    ["create-ux-design", "ux"],
  ])("%s, an earlier release's name, gets today's", async (earlier, name) => {
    await expect(open({ [`workflows/${name}/workflow.md`]: START }, earlier)).rejects.toThrow(`did you mean ${name}?`);
  });

  test("a path reads neither the catalog nor a step, and may lie outside the project", async () => {
    const { files, reads } = projectOf({
      "/else/w/workflow.md": START,
      "/else/w/steps/step-01-a.md": "Secret",
      "workflows/other/workflow.md": START,
    });
    expect(await openWorkflow(files, "../else/w")).toMatchObject({ name: "w", folder: "/else/w" });
    expect(reads).toEqual(["/else/w/workflow.md"]);
  });

  test("a folder of several workflows opens the one of its name, or asks which", async () => {
    const texts = { "w/workflow-a.md": START, "w/workflow-b.md": START };
    await expect(open(texts)).rejects.toMatchObject({ code: "ambiguous-workflow" });
    expect((await open({ ...texts, "w/workflow-w.md": START })).entry).toBe("w/workflow-w.md");
  });

  test("a call by a dead path finds the workflow by name, and never the caller", async () => {
    const texts = { "w/workflow.md": START, "w/sub/workflow.md": START, ".x/skills/bmad-talk/SKILL.md": "Talk." };
    const from = { from: { file: "w/steps/step-01-a.md", folder: "w" } };
    expect((await open(texts, "_bmad/core/talk/workflow.md", from)).name).toBe("talk");
    expect((await open(texts, "../sub", from)).entry).toBe("w/sub/workflow.md");
    await expect(open(texts, "_bmad/gone/workflow.md", from)).rejects.toMatchObject({ code: "unknown-workflow" });
  });
});

describe("entry forms", () => {
  const YAML = `name: count
config_source: "{project-root}/_bmad/till/config.yaml"
currency: "{config_source}:money"
absent: "{config_source}:absent"
date: system-generated
title: ""
installed_path: "{project-root}/_bmad/moved/away"
instructions: "{installed_path}/instructions.xml"
template: "{installed_path}/template.md"
validation: "{installed_path}/checklist.md"
default_output_file: "{implementation_artifacts}/{{key}}.md"
input_file_patterns:
  prd:
    whole: "{planning_artifacts}/*prd*.md"
`;
  const COUNT = {
    "_bmad/till/config.yaml": "money: EUR\n",
    "w/workflow.yaml": YAML,
    "w/instructions.xml": XML,
    "w/template.md": "",
    "w/checklist.md": "",
  };

  test("workflow.yaml: its module's config, its real place, inputs first and the checklist last", async () => {
    const workflow = await open(COUNT);
    expect(workflow).toMatchObject({
      name: "count",
      output: "_bmad-output/implementation-artifacts/{{key}}.md",
      template: "w/template.md",
      variables: { currency: "EUR", installed_path: "w", "project-root": "." },
    });
    for (const name of ["date", "title", "absent"]) expect(workflow.variables).not.toHaveProperty(name);
    const [inputs, main, checklist] = workflow.programs;
    expect(inputs.instructions).toMatchObject([{ name: "inputs.discover", with: [{ name: "prd" }] }]);
    expect(main.file).toBe("w/instructions.xml");
    expect(checklist.instructions[0].text).toContain("w/checklist.md");
  });

  test("instructions that discover inputs and check themselves get nothing added", async () => {
    const own = '<invoke-protocol name="discover_inputs" />\n<action>Go through {validation}</action>\n<action>';
    const { programs } = await open({ ...COUNT, "w/instructions.xml": XML.replace("<action>", own) });
    expect(programs).toHaveLength(1);
    expect(programs[0].instructions.find(({ op }) => op === "action").with).toMatchObject([{ name: "prd" }]);
  });

  test.each([
    [/template: .*/, "template: false"],
    ["{{key}}.md", "sprint-status.yaml"],
  ])("there is no document when %s becomes %s", async (before, after) => {
    expect((await open({ ...COUNT, "w/workflow.yaml": YAML.replace(before, after) })).output).toBeUndefined();
  });

  test("missing instructions are an error, and a missing template a warning, at their lines", async () => {
    const { "w/instructions.xml": _, ...noInstructions } = COUNT;
    await expect(open(noInstructions)).rejects.toMatchObject({ file: "w/workflow.yaml", line: 8 });
    const { problems } = await open({ ...COUNT, "w/workflow.yaml": YAML.replace("template.md", "gone.md") });
    expect(problems).toMatchObject([{ code: "missing-template", line: 9 }]);
  });

  test("an XML task", async () => {
    const workflow = await open(
      { "t/count.xml": `<task name="Count" description="Counts">\n${XML}</task>` },
      "t/count.xml",
    );
    expect(workflow).toMatchObject({ name: "count", description: "Counts" });
    expect(ops(workflow)[0]).toContain("step");
  });

  test("a skill hands over to workflow.md, and that to instructions, keeping its goal", async () => {
    const workflow = await open({
      "w/SKILL.md": "---\nname: bmad-count\n---\nFollow the instructions in ./workflow.md.",
      "w/workflow.md": "# Count\n\n**Goal:** Know the total.\n\nRead fully and follow: `./instructions.md`",
      "w/instructions.md": XML,
    });
    expect(workflow).toMatchObject({ name: "count", entry: "w/SKILL.md", programs: [{ file: "w/instructions.md" }] });
    expect(workflow.guidance).toBe("# Count\n\n**Goal:** Know the total.");
  });

  test("a rendered skill needs no script", async () => {
    const { programs, variables } = await open({
      "_bmad/config.toml":
        '[core]\nuser_name = "Kim"\n[modules.a]\nonly = "1"\ntwice = "2"\n[modules.b]\ntwice = "3"\n',
      "w/SKILL.md": "Run this:\n\n```bash\nuv run render_skill.py\n```\n",
      "w/workflow.md": "Read fully and follow `[[bmad-snapshot:step-01-a.md]]`.",
    });
    expect(programs[0].instructions).toEqual([{ op: "enter", target: "{skill-root}/step-01-a.md", line: 1 }]);
    expect(variables).toMatchObject({ ".user_name": "Kim", ".only": "1", "config.modules.b.twice": "3" });
    expect(variables[".twice"]).toBeUndefined();
  });

  test("a shim opens its target, with its intent and the overrides under its old name", async () => {
    const shim = (to) => `---\nmetadata:\n  lifecycle: shim\n---\nInvoke \`${to}\` with **edit** intent.`;
    const texts = {
      "s/old/SKILL.md": shim("new"),
      "s/old/customize.toml": '[workflow]\non_complete = ""\n',
      "_bmad/custom/old.toml": '[workflow]\npersistent_facts = ["Old fact."]\n',
      "s/new/SKILL.md": START,
      "s/new/customize.toml": '[workflow]\non_complete = "Wave."\n',
    };
    const workflow = await open(texts, "s/old");
    expect(workflow).toMatchObject({ name: "old", entry: "s/old/SKILL.md", folder: "s/new", facts: ["Old fact."] });
    expect(workflow.guidance).toContain("**edit** intent");
    expect(ops(workflow)).toEqual([["enter"], ["work"]]);
    await expect(open({ ...texts, "s/new/SKILL.md": shim("old") }, "s/old")).rejects.toThrow("forwards back");
  });

  test("prose is one piece of work", async () => {
    const { programs } = await open({ "w/SKILL.md": "---\nname: w\n---\n# Muse\n\nThink aloud.\n" });
    expect(programs[0].instructions).toEqual([{ op: "work", text: "# Muse\n\nThink aloud.", line: 4 }]);
  });

  test("modes that only the folders show become a menu", async () => {
    const { programs } = await open({
      "w/workflow.md": "# W",
      "w/steps-c/step-01-a.md": "",
      "w/steps-v/step-01-b.md": "",
    });
    expect(programs[0].instructions[0].choices.map(({ key, label }) => key + label)).toEqual(["CCreate", "VValidate"]);
  });
});

describe("variables and customisation", () => {
  test("the real folders and tracker win over the entry's guess, and overrides over all", async () => {
    const entry = `- \`sprint_status\` = \`{output_folder}/sprint-status.yaml\`\n- \`tone\` = \`dry\`\n- \`note\` = \`{tone}\`\n${START}`;
    const texts = { "docs/sprint-artifacts/sprint-status.yaml": "", "w/workflow.md": entry };
    expect((await open(texts, "./w", { overrides: { tone: "warm" } })).variables).toMatchObject({
      implementation_artifacts: "docs/sprint-artifacts",
      sprint_status: "docs/sprint-artifacts/sprint-status.yaml",
      note: "warm",
    });
  });

  test("TOML stands in for the YAML that the entry names, and a config may belong to no module", async () => {
    const texts = { "_bmad/config.toml": '[modules.till]\nmoney = "EUR"\n', "w/own.yaml": "money: CHF\n" };
    const money = async (entry) => (await open({ ...texts, "w/workflow.md": entry + START })).variables.money;
    expect(await money("Load config from `{project-root}/_bmad/till/config.yaml`.\n")).toBe("EUR");
    expect(await money("---\nmain_config: ./own.yaml\n---\n")).toBe("CHF");
  });

  test("a cycle is an error", async () => {
    const texts = { "w/workflow.md": `---\na: "{b}"\nb: "{a}"\n---\n${START}` };
    await expect(open(texts)).rejects.toMatchObject({ code: "variable-cycle", file: "w/workflow.md" });
  });

  test("three layers give the opening, the facts and the last instruction", async () => {
    const workflow = await open({
      "w/SKILL.md": `## Greet the User\n\nSay hello.\n\n## Go\n\n${START}`,
      "w/customize.toml": `[workflow]\nactivation_steps_append = ["Sit."]\npersistent_facts = ["file:{project-root}/**/rules.md"]`,
      "_bmad/custom/w.toml": `[workflow]\nactivation_steps_prepend = ["Knock."]\non_complete = "Bow."`,
      "_bmad/custom/w.user.toml": `[workflow]\npersistent_facts = ["Be brief.", "file:gone.md"]\non_complete = "Wave."`,
      "docs/rules.md": "",
      "node_modules/x/rules.md": "",
    });
    expect(workflow).toMatchObject({
      opening: ["Knock.", "Say hello.", "Sit."],
      facts: ["Be brief."],
      factFiles: ["docs/rules.md"],
      problems: [{ code: "missing-fact-file" }],
    });
    expect(workflow.programs.at(-1).instructions[0].text).toMatch(/Wave\.$/);
  });
});
