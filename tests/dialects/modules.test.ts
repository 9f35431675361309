import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cook, DOCUMENT, dinner, entry, follow } from "./support.ts";

/** A straight line of steps with no menus. */
function course(folder, ...names) {
  const text = (name, next) => `${next ? `---\nnextStepFile: ${next}.md\n---\n` : ""}# ${name}\n\nCook ${name}.\n`;
  return Object.fromEntries(names.map((name, at) => [`${folder}/${name}.md`, text(name, names[at + 1])]));
}

const SOUP = course("steps", "step-01-soup", "step-02-cake");
const problemsOf = async (project) => (await project.validate(["dinner"])).problems.map(({ code }) => code);
const edgesOf = async (project) =>
  Object.fromEntries((await project.graph("dinner")).steps.map(({ file, next }) => [file, next]));

describe("launchers", () => {
  const HOME = "_bmad/bmm/workflows/lunch";
  const INSTALL = {
    [`${HOME}/workflow.md`]: "# Lunch\n\nStart with `steps/step-01-soup.md`.\n",
    "_bmad/core/tasks/workflow.xml": "<task/>\n",
    "_bmad/core/tasks/wash-up.xml": '<task><step n="1"><action>Wash.</action></step></task>\n',
    ...course(`${HOME}/steps`, "step-01-soup", "step-02-cake"),
  };
  const viaRunner = (again) =>
    `1. Load {project-root}/_bmad/core/tasks/workflow.xml\n2. Have it run {project-root}/${HOME}/workflow.md\n3. Load ${HOME}/workflow.md as its config\n4. Follow ${again} closely\n`;

  test.each([
    [".agents/skills/bmad-lunch/SKILL.md", viaRunner("workflow.xml")],
    [".agents/skills/bmad-lunch/SKILL.md", viaRunner("`./workflow.xml`")],
    [".cursor/commands/bmad-lunch.md", `Load @{project-root}/${HOME}/workflow.md and do as it says.\n`],
    [".kiro/steering/bmad-lunch.md", `Load #[[file:${HOME}/workflow.md]]\n`],
    [".gemini/commands/bmad-lunch.toml", `prompt = """\nLoad {project-root}/${HOME}/workflow.md\n"""\n`],
    [".opencode/commands/bmad-eat.md", "---\ndescription: Eat.\n---\n\n@skills/bmad-lunch\n"],
  ])("%s reaches its workflow", async (path, text) => {
    const { project } = await dinner({}, { ...INSTALL, [path]: text });
    expect((await follow(project, await project.run(path, { executor: "host" }))).trail).toBe("soup cake");
  });

  test("a task is launched by its namesake, and only used by another short workflow", async () => {
    const text = "Get ready.\n\nLoad {project-root}/_bmad/core/tasks/wash-up.xml\n\nThen dry everything.\n";
    const launcher = { ".agents/skills/bmad-wash-up/SKILL.md": text };
    const { project } = await dinner({ "workflow.md": text }, { ...INSTALL, ...launcher });
    expect((await project.graph("wash-up")).first).toBe("1");
    expect((await project.graph("dinner")).first).toBe("workflow.md");
  });
});

describe("stages outside steps/", () => {
  const TABLE = "| Stage | File |\n|---|---|\n| 1 | refs/soup.md |\n| 2 | refs/fish.md |\n| 3 | refs/cake.md |\n\n";
  const STAGES = { ...course("refs", "soup", "fish", "cake"), "refs/spices.md": "# Spices\n\nSalt.\n" };
  const soup = (body) => ({ "refs/soup.md": `---\nnextStepFile: fish.md\n---\n# Soup\n\n${body}\n` });

  test.each([
    "Load, read it all, and then execute `refs/soup.md`.",
    `${TABLE}Execute \`refs/soup.md\`.`,
    `${TABLE}Go through them in order.`,
    "Begin by reading `refs/soup.md`.",
    "The fish is in `refs/fish.md`, and the soup in `refs/soup.md`.",
    `- \`refs/fish.md\` is where we execute the plan.\n\nStart with \`./refs/soup.md\`.`,
  ])("run one at a time: %j", async (start) => {
    const { project } = await dinner({ "SKILL.md": entry(start), ...STAGES });
    const { trail, state } = await cook(project);
    expect([trail, state.status, state.warnings]).toEqual(["soup fish cake", "completed", []]);
  });

  test.each([TABLE, ""])("a reference beside them is no step, nor is a stage that is spoken of", async (table) => {
    const body =
      "Then load `spices.md`.\n\nNext, note what `cake.md` will need.\n\nIf nobody likes fish, skip to `cake.md`.\n\nLoad {nextStepFile}.";
    const start = `${table}Execute \`refs/soup.md\`.`;
    const { project } = await dinner({ "SKILL.md": entry(start), ...STAGES, ...soup(body) });
    expect((await edgesOf(project))["refs/soup.md"]).toEqual(["refs/fish.md", "refs/cake.md"]);
    const spoken = await dinner({ "SKILL.md": entry(start), ...STAGES, ...soup(body.replace(/If nobody.*/, "")) });
    expect((await edgesOf(spoken.project))["refs/soup.md"]).toEqual(["refs/fish.md"]);
  });

  test.each([TABLE, ""])("a prompt holds the references that its stage names, and no later stage", async (table) => {
    const start = `${table}Execute \`refs/soup.md\`.`;
    const body = soup("Consult `spices.md`.\n\nLoad {nextStepFile}.");
    const { project } = await dinner({ "SKILL.md": entry(start), ...STAGES, ...body });
    const { request } = await project.run("dinner", { executor: "host" });
    expect([request.prompt.includes("Salt."), request.prompt.includes("Cook fish")]).toEqual([true, false]);
  });

  test.each([TABLE, ""])("a last stage that may go back can still end", async (table) => {
    const cake = { "refs/cake.md": "# Cake\n\nIf they are still hungry, loop back to `soup.md`.\n\nSay good night.\n" };
    const { project } = await dinner({ "SKILL.md": entry(`${table}Execute \`refs/soup.md\`.`), ...STAGES, ...cake });
    const { trail, requests } = await cook(project, ["end"]);
    expect([trail, requests[3].kind, await problemsOf(project)]).toEqual(["soup fish cake [endsoup.md]", "decide", []]);
  });

  test.each([
    ["---\nreturnToStep: soup.md\n---\n", "soup fish soup", []],
    ["", "soup fish", [expect.stringContaining("fish.md:1: This step links to no other")]],
  ])("a stage in mid-list leads back to its caller, or is said to end the run", async (head, trail, warnings) => {
    const steps = { ...STAGES, ...soup("If they are bored, go to `cake.md`."), "refs/fish.md": `${head}# Fish\n` };
    const { project } = await dinner({ "SKILL.md": entry(`${TABLE}Execute \`refs/soup.md\`.`), ...steps });
    const cooked = await cook(project, ["fish.md"]);
    expect([cooked.trail.replace(/ \[.*\]/, ""), cooked.state.warnings]).toEqual([trail, warnings]);
  });

  test("a file that is only followed in mid-course leaves its skill prose", async () => {
    const { project } = await dinner({
      "SKILL.md": entry("Talk about food.\n\nWhen they are full, follow `refs/pay.md`."),
      "refs/pay.md": "# Pay\n\nThen proceed to `leave.md`.\n",
      "refs/leave.md": "# Leave\n",
    });
    expect((await project.graph("dinner")).first).toBe("SKILL.md");
  });

  test("a half-finished document goes on at its next stage", async () => {
    const { project } = await dinner({ "SKILL.md": entry(`${TABLE}Execute \`refs/soup.md\`.`), ...STAGES });
    const first = await project.run("dinner", { executor: "host" });
    await project.answer(first.run, first.request.id, { text: "Done.", content: "## Soup\n\nLeek." });
    await project.cancel(first.run);
    expect((await cook(project, ["C"])).trail).toBe("[CSX] fish cake");
  });

  test.each([
    ["above it", "_bmad/cook/workflows/tea", ""],
    ["whose config it names", ".claude/skills/tea", "Load `{project-root}/_bmad/cook/config.yaml`.\n\n"],
  ])("a last step leads to its namesake in the module %s", async (_, home, config) => {
    const { project } = await dinner(
      {},
      {
        "_bmad/cook/config.yaml": "user_name: Ada\n",
        "_bmad/cook/shared/close.md": "# Close\n\nLock the door.\n",
        [`${home}/SKILL.md`]: `# Tea\n\n${config}Execute \`refs/close.md\`.\n`,
        [`${home}/refs/close.md`]: "---\nnextStepFile: shared/close.md\n---\n# Close\n\nClear up.\n",
      },
    );
    const { requests, state } = await follow(project, await project.run("tea", { executor: "host" }));
    expect(requests.map(({ prompt }) => prompt.includes("Lock the door."))).toEqual([false, true]);
    expect([state.status, (await project.validate(["tea"])).problems]).toEqual(["completed", []]);
  });

  test("a shared step that is missing is a dead link, and no loop", async () => {
    const close = { "steps/step-01-soup.md": "---\nnextStepFile: shared/step-01-soup.md\n---\n# Soup\n" };
    expect(await problemsOf((await dinner({ "workflow.md": entry(), ...close })).project)).toEqual(["missing-step"]);
  });
});

describe("an entry with several starts", () => {
  const MENU = "Ask what to make:\n\n[B] Bake bread\n[E] Eggs\n[T] Tea\n\n| Key | File |\n|---|---|\n";
  const ACTIVITIES = {
    "SKILL.md": "---\nname: dinner\n---\nFollow ./workflow.md.\n",
    "workflow.md": entry(
      `${MENU}| [B] | workflow-bake.md |\n| [E] | workflow-eggs.md |\n| [T] | workflow-tea.md |`,
      "",
    ),
    "workflow-bake.md":
      "# Bake\n\nMind the oven.\n\nExecute the steps in `./steps-b/`:\n\n| Step | File |\n|---|---|\n| 2 | step-02-knead.md |\n",
    "workflow-eggs.md": "# Eggs\n\nLoad and execute `./steps-e/step-01-crack.md`.\n",
    "workflow-tea.md": "# Tea\n\nBoil water.\n",
    ...course("steps-b", "step-02-knead", "step-03-bake"),
    ...course("steps-e", "step-01-crack"),
  };

  test("offers its activities, each with the entry's role and its own", async () => {
    const { project } = await dinner(ACTIVITIES);
    const { trail, requests, state } = await cook(project, ["B"]);
    expect([trail, state.status, state.warnings]).toEqual(["[BET] knead bake", "completed", []]);
    expect(requests[0].options.map(({ label }) => label)).toEqual(["Bake bread", "Eggs", "Tea"]);
    expect(requests[2].prompt).toMatch(/You are a cook\.[\s\S]*Mind the oven\./);
    expect(requests[2].prompt).not.toContain("Ask what to make");
  });

  test.each([
    "1. **Bread** — load `./workflow-bake.md`\n2. **Eggs** — load `./workflow-eggs.md`",
    "- [Bread](./workflow-bake.md)\n- [Eggs](./workflow-eggs.md)",
    "[B] Bread\n[E] Eggs\n\n- IF B: load `./workflow-bake.md`\n- IF E: load `./workflow-eggs.md`",
    "Ask what to make.\n\n| Key | Dish | Folder |\n|---|---|---|\n| B | Bread | steps-b/ |\n| E | Eggs | steps-e/ |",
    "| Dish | First step |\n|---|---|\n| Bread | steps-b/step-02-knead.md |\n| Eggs | steps-e/step-01-crack.md |",
  ])("reads the menu %j", async (menu) => {
    const { project } = await dinner({ ...ACTIVITIES, "workflow.md": entry(menu, "") });
    const { trail, requests } = await cook(project, ["E"]);
    expect([trail, requests[0].options.map(({ label }) => label)]).toEqual(["[BE] crack", ["Bread", "Eggs"]]);
  });

  test("a list of related workflows is no menu", async () => {
    const text = "Start with `steps-e/step-01-crack.md`.\n\n- [Bread](./workflow-bake.md)\n- [Tea](./workflow-tea.md)";
    const related = { "workflow-tea.md": "# Tea\n\nBoil.\n\n## Related\n\n- workflow-bake.md\n- workflow-eggs.md\n" };
    const { project } = await dinner({ ...ACTIVITIES, ...related, "workflow.md": entry(text, "") });
    expect((await cook(project)).trail).toBe("crack");
    expect((await project.graph("workflows/dinner/workflow-tea.md")).firsts).toEqual(["workflow-tea.md"]);
  });

  test("a new run starts at the first step, where the entry names only its resume step", async () => {
    const start = entry("To go on with an earlier dinner, load `steps/step-resume.md`.");
    const { project } = await dinner({ "workflow.md": start, ...course("steps", "step-resume"), ...SOUP });
    expect((await cook(project)).trail).toBe("soup cake");
  });

  test("draws them all, and finds nothing wrong", async () => {
    const { project } = await dinner(ACTIVITIES);
    const firsts = ["steps-b/step-02-knead.md", "steps-e/step-01-crack.md", "workflow-tea.md"];
    expect([(await project.graph("dinner")).firsts, await problemsOf(project)]).toEqual([firsts, []]);
  });

  test("takes one by argument, and none unasked under yolo", async () => {
    const { project } = await dinner(ACTIVITIES);
    expect((await cook(project, [], { args: ["eggs"] })).trail).toBe("crack");
    expect((await project.run("dinner", { executor: "host", yolo: true })).step).toBeFalsy();
  });

  test("cases after arrows are modes, and the default comes first", async () => {
    const cases =
      '- "check" / -c → Load and execute `./workflow-check.md`\n- "leftovers" → Load `./steps/step-00-reheat.md`\n- Default (cook anew) → Load `./steps/step-01-soup.md`';
    const { project } = await dinner({
      "workflow.md": entry(cases, ""),
      "workflow-check.md": "# Check\n\nTaste it.\n",
      ...course("steps", "step-00-reheat"),
      ...SOUP,
    });
    const { request } = await project.run("dinner", { executor: "host" });
    expect(request.options.map(({ label }) => label)).toEqual(["Cook anew", "Leftovers", "Check"]);
    expect((await cook(project, [], { yolo: true })).trail).toBe("soup cake");
  });

  test.each([
    ["step-resume.md", "soup cake"],
    ["step-pick-up.md", "[SP] soup cake"],
  ])("a new run does not start at %s", async (name, trail) => {
    const table = "| Step | File |\n|---|---|\n| 1 | steps/step-01-soup.md |\n| 2 | steps/step-02-cake.md |\n";
    const start = `${table}\nTo go on with an earlier dinner, load \`steps/${name}\`.`;
    const { project } = await dinner({ "workflow.md": entry(start), [`steps/${name}`]: "# Where were we?\n", ...SOUP });
    expect((await cook(project, ["S"])).trail).toBe(trail);
  });

  test("a table of steps under a condition is another start, and a start of one step is no early end", async () => {
    const table = "| Step | File |\n|---|---|\n| 1 | step-01-soup.md |\n| 2 | step-02-cake.md |";
    const start = `Execute \`./steps/step-00-toast.md\`\n\n## More\n\nWhen guests come, run these:\n\n${table}`;
    const { project } = await dinner({ "workflow.md": entry(start, ""), ...course("steps", "step-00-toast"), ...SOUP });
    const [guests, alone] = [await cook(project, ["S"]), await cook(project, ["T"])];
    expect([guests.trail, alone.trail, alone.state.warnings]).toEqual(["[ST] soup cake", "[ST] toast", []]);
  });

  test("folders that only look like modes are not called Edit and Validate, and spare no document", async () => {
    const { project } = await dinner(
      {
        "workflow.md": entry("We cook eggs, fish or veal."),
        ...course("steps-e", "step-01-eggs"),
        ...course("steps-f", "step-01-fish"),
        ...course("steps-v", "step-01-veal"),
      },
      { [DOCUMENT]: "# Last week\n" },
    );
    const { requests, trail } = await cook(project, ["V", "X"]);
    expect(requests[0].options.map(({ label }) => label)).toEqual(["Eggs", "Fish", "Veal"]);
    expect(trail).toBe("[EFV] [RSX]");
  });
});

describe("within a step", () => {
  const first = (text) => ({ "workflow.md": entry(), ...SOUP, "steps/step-01-soup.md": text });

  test.each([
    ['{taste} == "flat"', '{taste} == "just right"'],
    ["{taste} != 'just right'", "{taste} = 'just right'"],
    ["`{taste}` is “flat”", "`{taste}` is “just right”"],
    ['"{taste}" == "proceed"', '"{taste}" != "proceed"'],
    ['{taste} == "flat" or {taste} == "sour"', '{taste} == "just right" and {pots} > 1'],
  ])("code settles %s", async (bad, good) => {
    const { project } = await dinner({
      ...first(`# Soup\n\n- If ${bad}: load \`./step-01c-salt.md\`\n- If ${good}: load \`./step-02-cake.md\`\n`),
      ...course("steps", "step-01c-salt"),
    });
    const { run, request } = await project.run("dinner", { executor: "host" });
    const state = await project.answer(run, request.id, { text: "Tasted.", set: { taste: "just right", pots: "2" } });
    expect(state.step).toBe("steps/step-02-cake.md");
  });

  test.each([
    "Copy `../bill-template.md` to `out/bill.md`.\n\nCopy `../card-template.md` to `{outputFile}`.",
    "`{outputFile}` follows `../card-template.md`.\n\nAlso copy `../bill-template.md` to `out/bill.md`.",
  ])("the document is made from its own template: %j", async (text) => {
    const templates = { "bill-template.md": "# Bill\n", "card-template.md": "# Card\n" };
    const { project, root } = await dinner({ ...first(`# Soup\n\n${text}\n\nLoad ./step-02-cake.md\n`), ...templates });
    await cook(project);
    expect(await readFile(join(root, DOCUMENT), "utf8")).toMatch(/^# Card\n+## Entrée soup/m);
  });

  test("an entry's document is made from its own template too", async () => {
    const text =
      "Bills go to `out/bill.md`, as in `bill-template.md`.\n\nUse `card-template.md`.\n\nStart with `steps/step-01-soup.md`.";
    const templates = { "bill-template.md": "# Bill\n", "card-template.md": "# Card\n" };
    const { project, root } = await dinner({ "workflow.md": entry(text), ...SOUP, ...templates });
    await cook(project);
    expect(await readFile(join(root, DOCUMENT), "utf8")).toMatch(/^# Card$/m);
  });

  test.each([
    [
      "a way back to the entry's menu stops",
      "[C] Continue [M] Return to Activity Menu\n\n- IF C: load ./step-02-cake.md\n- IF M: Return to {workflowFile}",
      ["M"],
      "soup [CM]",
    ],
    [
      "a handler's speech may run over lines",
      '[R] Read [X] Close\n\n- IF R: read it out\n- IF X: "Done.\n\nThanks."\n\n  Then load ./step-02-cake.md',
      ["X"],
      "soup [RX] cake",
    ],
    [
      "a Continue in mid-step is dialogue",
      "### 1. Taste\n\n[C] Continue anyway [A] Abort\n\n### 2. Auto-proceed\n\nLoad ./step-02-cake.md",
      [],
      "soup cake",
    ],
    [
      "a default for unattended runs is no second menu",
      "[C] Continue [X] Exit\n\n- IF C: load ./step-02-cake.md\n\nUnattended, auto-proceed with [C] Continue",
      ["C"],
      "soup [CX] cake",
    ],
    [
      "what the person is quoted as saying cites nothing",
      '- "I see a fly" -> go to `./step-02-cake.md`\n\nThat is all.',
      [],
      "soup cake",
    ],
  ])("%s", async (_, text, replies, trail) => {
    const { project } = await dinner(first(`# Soup\n\n${text}\n`));
    const cooked = await cook(project, replies);
    expect([cooked.trail, cooked.state.warnings, cooked.state.request]).toEqual([trail, [], null]);
  });

  test("a handler may name a second way by its number", async () => {
    const text =
      "# Soup\n\nThe cheese is in step-03-cheese.md\n\n[C] Continue\n\n- IF C: load ./step-02-cake.md (or step-03 if they are full)\n";
    const { project } = await dinner({ ...first(text), ...course("steps", "step-03-cheese") });
    expect((await edgesOf(project))["steps/step-01-soup.md"]).toEqual([
      "steps/step-02-cake.md",
      "steps/step-03-cheese.md",
    ]);
  });
});

describe("nothing is left out in silence", () => {
  test.each([
    ["beside the others", course("steps", "step-01c-salt"), "steps/step-01c-salt.md"],
    ["below the others", course("steps/lost", "step-01-salt"), "steps/lost/step-01-salt.md"],
    ["in a folder that nothing enters", course("steps-x", "step-01-salt"), "steps-x/step-01-salt.md"],
    [
      "known only by its frontmatter",
      { "more/salt.md": "---\nnextStepFile: ../steps/step-02-cake.md\n---\n" },
      "more/salt.md",
    ],
  ])("a step %s is named by the run, the graph and validate", async (_, stray, name) => {
    const { project } = await dinner({ "workflow.md": entry(), ...SOUP, ...stray });
    const { state } = await cook(project);
    const told = [expect.stringContaining(`dinner has 1 step file (${name}) that no run reaches`)];
    expect([state.status, state.warnings, (await project.graph("dinner")).warnings]).toEqual(["completed", told, told]);
    expect(await problemsOf(project)).toEqual(["unreachable-step"]);
  });

  test("a step that is named in words that lead nowhere is unreached, but a subagent's is not", async () => {
    const steps = (words) => ({ "steps/step-02-cake.md": `# Cake\n\n${words} step-01c-salt.md\n\nServe.\n` });
    const warningsOf = async (words) => {
      const files = { "workflow.md": entry(), ...SOUP, ...course("steps", "step-01c-salt"), ...steps(words) };
      return (await (await dinner(files)).project.graph("dinner")).warnings?.length;
    };
    expect([await warningsOf("There is also"), await warningsOf("A subagent does")]).toEqual([1, undefined]);
  });

  test.each([
    ["Load `steps/soup.md` and follow it.", "steps/soup.md", "steps/cake.md", true],
    ["Load `stages/stage-1-soup.md`.", "stages/stage-1-soup.md", "stages/stage-2-cake.md", true],
    ["Go through `phases/` in order.", "phases/soup.md", "phases/cake.md", true],
    ["Load `steps/01-soup/do.md`.", "steps/01-soup/do.md", "steps/02-cake/do.md", true],
    ["Lade `gaenge/gang-01-suppe.md`.", "gaenge/gang-01-suppe.md", "gaenge/gang-02-torte.md", true],
    ["Mind `refs/01-salt.md` and `refs/02-fat.md`.", "refs/01-salt.md", "refs/02-fat.md", false],
    ["Load `steps/soup.md` and follow it.", "steps/soup.md", "steps/README.md", false],
  ])(
    "after %j, a file that nothing names is told of if its place makes it a step",
    async (order, first, second, isTold) => {
      const { project } = await dinner({
        "SKILL.md": entry(order),
        [first]: "# One\n\nCook.\n",
        [second]: "# Two\n\nBake.\n",
      });
      expect(String((await project.graph("dinner")).warnings).includes(second)).toBe(isTold);
    },
  );

  test("prose that has steps says so before its first request", async () => {
    const { project } = await dinner({
      "SKILL.md": entry("Cook something."),
      ...course("refs", "soup", "fish", "cake"),
    });
    const told = [expect.stringMatching(/^dinner runs as prose, though it has 2 step files/)];
    expect((await project.run("dinner", { executor: "host" })).warnings).toEqual(told);
    expect((await project.graph("dinner")).warnings).toEqual(told);
  });
});
