import { expect, test } from "vitest";
import { item, KEEPER, keeper, labels, projectWith, say } from "./support.ts";

const SKILL = {
  ".claude/skills/bmad-agent-scout/SKILL.md": "---\nname: bmad-agent-scout\n---\n# Scout\n",
  ".claude/skills/bmad-agent-scout/customize.toml": `[agent]
name = "Sam"
title = "Scout"
role = "Looks ahead."
principles = ["Go and see."]
[[agent.menu]]
code = "LK"
description = "Look"
prompt = "Follow {skill-root}/look.md"
[[agent.menu]]
code = "PL"
description = "Plan"
skill = "bmad-gone"
`,
  ".claude/skills/bmad-agent-scout/look.md": "Climb the nearest hill.",
};

test("a skill takes the team's overrides and then the person's", async () => {
  const { root, project } = await projectWith({
    ...SKILL,
    "docs/map.md": "North is up.",
    "_bmad/custom/bmad-agent-scout.toml":
      '[agent]\nrole = "Team role."\nprinciples = ["Report back."]\npersistent_facts = ["file:{project-root}/**/map.md", "We walk."]\nactivation_steps_append = ["Check the weather."]\n[[agent.menu]]\ncode = "PL"\ndescription = "Plan the way"\nskill = "plan"\n',
    "_bmad/custom/bmad-agent-scout.user.toml": '[agent]\nrole = "My role."\n',
  });
  const activation = await project.run("builtin:agent", { as: "bmad-agent-scout", executor: "host" });
  expect(activation.request.text).toContain("Check the weather.");
  const menu = await say(root, activation, "Sunny.");
  expect(labels(menu).slice(2, 4)).toEqual(["LK · Look", "PL · Plan the way"]);
  const { prompt } = (await say(root, menu, "LK")).request;
  for (const part of [
    "My role.",
    "- Go and see.\n- Report back.",
    "North is up.",
    "We walk.",
    "Climb the nearest hill.",
  ])
    expect(prompt).toContain(part);
});

test("a skill may keep its persona in a manifest and its menu in a table", async () => {
  const { project } = await projectWith({
    ".cursor/skills/bmad-agent-guide/bmad-skill-manifest.yaml": "type: agent\ndisplayName: Gil\ntitle: Guide\n",
    ".cursor/skills/bmad-agent-guide/SKILL.md":
      "| Code | Description | Skill |\n|---|---|---|\n| PL | Plan it | plan |\n",
  });
  const { request } = await project.run("builtin:agent", { as: "Gil", args: ["PL"], executor: "host" });
  expect(request.text).toContain("Draft part 1");
});

test("a compiled persona takes its customize.yaml once, even where that is compiled in", async () => {
  const overrides = `agent:\n  metadata:\n    name: Kay\npersona:\n  role: ""\nmemories:\n  - Rent is 900.\nmenu:\n${item("TX", "tax", "action: Do tax.")}`;
  const first = await projectWith({ "_bmad/_config/agents/custom-keeper.customize.yaml": overrides });
  const { text } = await first.project.compileAgent("keeper");
  const { root, project } = await projectWith({
    "_bmad/acc/agents/clerk.md": text.replaceAll("\n", "\r\n"),
    "_bmad/_config/agents/acc-clerk.customize.yaml": overrides.replace("Kay", "Kim"),
  });
  const state = await project.run("builtin:agent", { as: "clerk", executor: "host" });
  expect(state.messages[0]).toContain("I am Kim");
  expect(labels(state).map((label) => label.slice(0, 2))).toEqual(["MH", "CH", "SU", "TX", "PM", "DA"]);
  const { prompt } = (await say(root, state, "SU")).request;
  expect(prompt).toContain("Keeps the books.");
  expect(prompt.match(/Rent is 900|in euros/g)).toEqual(["in euros", "Rent is 900"]);
});

test("a broken persona names its line, and hides no other", async () => {
  const { project } = await projectWith({
    ...SKILL,
    "_bmad/custom/bmad-agent-scout.toml": "[agent]\nrole = oops\n",
    "agents/flat.agent.yaml": "agent:\n  menu:\n    - just words\n",
    "_bmad/acc/agents/cut.md":
      '# Cut\n<agent name="C">\n<menu>\n<item cmd="a">A\n<item cmd="b">B</item>\n</menu>\n</agent>\n',
    "_bmad/acc/agents/notes.md": "No persona here.",
  });
  const { agents } = await project.list();
  expect(agents.map(({ name, error }) => [name, error && `${error.file}:${error.line}`])).toEqual([
    ["cut", "_bmad/acc/agents/cut.md:4"],
    ["flat", "agents/flat.agent.yaml:3"],
    ["keeper", undefined],
    ["scout", "_bmad/custom/bmad-agent-scout.toml:2"],
  ]);
  expect((await project.validate()).agents.map(({ areas }) => areas.structure)).toEqual([
    "FAIL",
    "FAIL",
    "PASS",
    "FAIL",
  ]);
});

test("a broken config hides no persona", async () => {
  const { project } = await projectWith({ "_bmad/bmm/config.yaml": "a: [\n" });
  expect((await project.list()).agents).toMatchObject([{ name: "keeper", entry: KEEPER }]);
});

test("a source wins over its compiled form, and namesakes in two modules both stay", async () => {
  const compiled = '<agent name="D"><menu></menu></agent>';
  const { project } = await projectWith({
    "agents/keeper.md": compiled,
    "_bmad/one/agents/dev.md": compiled,
    "_bmad/two/agents/dev.md": compiled,
    "agents/multi.agent.yaml": keeper(
      '    - multi: "[TX] Do tax, [VT] Do VAT"\n      triggers:\n        - tax:\n            - input: TX or fuzzy match tax\n            - action: Do tax.\n',
    ),
  });
  expect((await project.list()).agents.map(({ name, entry }) => `${name} ${entry}`)).toEqual([
    "dev _bmad/one/agents/dev.md",
    `keeper ${KEEPER}`,
    "multi agents/multi.agent.yaml",
    "two-dev _bmad/two/agents/dev.md",
  ]);
  expect(labels(await project.run("builtin:agent", { as: "multi" }))).toContain("TX · Do tax");
});
