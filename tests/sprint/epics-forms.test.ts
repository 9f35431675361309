import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ABC, configured, EPICS, epic, rowsOf, story, TRACKER, tracker } from "./support.ts";

const ROWS = tracker("epic-1: in-progress", "1-1-a: backlog", "1-2-b: backlog");
const part = (text, title) => text.split(`\n## ${title}\n`)[1].split("\n## ")[0];

/** Writes story 1.1, which has this text under its heading. */
async function create(body, after = story("1.2", "B")) {
  const epics = epic(1, `### Story 1.1: A\n\n${body}\n\n`, after);
  const { create, text } = await configured({ [EPICS]: epics, [TRACKER]: ROWS });
  const { warnings, error } = await create();
  expect(error).toBeNull();
  const written = await text("impl/1-1-a.md");
  const criteria = part(written, "Acceptance Criteria")
    .split(/^\d+\. /m)
    .slice(1);
  return { epics, written, criteria, tasks: part(written, "Tasks / Subtasks"), warnings };
}

const FIRST = "As a clerk, I want a till.\n\n**Acceptance Criteria:**\n\n1. It opens\n\n";

describe("criteria", () => {
  test.each([
    ["a sibling heading", "### Edge cases\n\n**Given** a queue\n**Then** ONE\n\n**Given** none\n**Then** TWO"],
    ["a heading of any name", "### Offline\n\n**Given** a queue\n**Then** ONE\n\n**Given** none\n**Then** TWO"],
    ["a higher heading", "## Acceptance Criteria\n\n- ONE\n- TWO"],
    ["a second block", "**Notes:** cents\n\n**Additional Acceptance Criteria:**\n\n- ONE\n- TWO"],
    ["Done when", "Done when:\n- ONE\n- TWO"],
    ["scenarios after the notes", "**Notes:** cents\n\nGiven a\nThen ONE\n\nGiven b\nThen TWO"],
    ["a callout", "> [!IMPORTANT]\n> **Security acceptance criteria:**\n> - ONE\n> - TWO"],
    ["a folded block", "<details><summary>More criteria</summary>\n\n- ONE\n- TWO\n\n</details>"],
    ["an admonition", '!!! note "Edge cases"\n    - ONE\n    - TWO'],
    ["a fenced callout", ":::tip Done when\n- ONE\n- TWO\n:::"],
    ["a table", "#### More criteria\n\n| # | Criterion |\n|---|---|\n| 1 | ONE |\n| 2 | TWO |"],
    ["a table of clauses", "#### Scenarios\n| Given | When | Then |\n|-|-|-|\n| a | b | ONE |\n| c | d \\| e | TWO |"],
    ["BMad 4's numbers", "#### Acceptance Criteria\n\n1: ONE\n2: TWO"],
  ])("under %s are numbered after the others, each with a task", async (_, more) => {
    const { criteria, tasks } = await create(FIRST + more);
    expect(criteria.map((text) => text.match(/opens|ONE|TWO/g))).toEqual([["opens"], ["ONE"], ["TWO"]]);
    expect(tasks).toContain("#3");
    expect(criteria.join()).not.toMatch(/details|:::/);
  });

  test.each([
    ["<!--\n2. GONE\n3. GONE\n-->\n4. It shuts"],
    ["2. <!-- GONE -->\n3. It shuts <!-- GONE -->"],
    ["2. ~~GONE~~ (moved to 1.2)\n   - GONE too\n3. It shuts"],
    ["~~2. GONE\nand GONE~~\n3. It shuts"],
    ["2. It shuts\n   - ~~GONE~~"],
    ["2. It ~~GONE~~ shuts"],
    ["\n[//]: # (GONE)\n\n2. It shuts"],
    ["2. <del>GONE</del>\n3. It shuts"],
    ["2. It shuts\n\n**Edge cases:**\n\n~~**Given** GONE~~\n~~**Then** GONE~~"],
  ])("what is withdrawn in %j is kept, and is no task", async (more) => {
    const { criteria, tasks, written } = await create(FIRST + more);
    expect(criteria).toHaveLength(2);
    expect(tasks).toMatch(/It shuts/);
    expect(tasks).not.toMatch(/GONE/);
    expect(written).toMatch(/GONE/);
  });

  test("a definition of done stands in only for criteria that are missing", async () => {
    const done = "**Definition of Done:**\n- It is shipped";
    expect((await create(`As a clerk\n\n${done}`)).criteria).toEqual(["It is shipped\n"]);
    expect((await create(FIRST + done)).criteria).toEqual(["It opens\n"]);
  });
});

test("a section that may be the story's is named with its lines, and a summary of the epic is not", async () => {
  const { warnings } = await create(`${FIRST}### Rollout\n\nFridays only.\n\n### Epic summary\n\nTwo stories.`);
  expect(warnings.filter((text) => text.startsWith("Not read"))).toEqual([
    expect.stringMatching(/1\.1: "Rollout" \(plan\/epics.md:13-16\)\. /),
  ]);
});

test.each([
  "### Validation",
  "### Test Coverage",
  "### Depends on Epic 2",
  "## Acceptance Criteria for Sprint 2",
  "### Story 1.1: A (amended)",
])("%s is named, though its words might be about the plan", async (heading) => {
  const { warnings } = await create(`${FIRST}${heading}\n\n- It takes an IBAN`);
  expect(warnings.join()).toContain(`Not read as part of Story 1.1: "${heading.replace(/#+ /, "")}"`);
});

test("criteria that stand after a summary of the plan are named, and the summary's own sections are not", async () => {
  const after =
    "## Summary\n\nTwo stories.\n\n### Risks\n\nFew.\n\n### Offline\n\n**Given** no net\n**Then** it queues\n";

  const { warnings } = await create(FIRST + after);

  expect(warnings.filter((text) => text.startsWith("Not read"))).toEqual([expect.stringMatching(/1\.1: "Offline" \(/)]);
});

test.each(["Acceptance Criteria", "technical notes", "(continued)"])("Story 1.1 %s goes on with it", async (title) => {
  expect((await create(`${FIRST}### Story 1.1 ${title}\n\n- It takes an IBAN`)).written).toContain("IBAN");
});

describe("stories", () => {
  const plan = async (second) => {
    const { plan, text, create } = await configured({ [EPICS]: `${ABC}## Epic 2: Fees\n\n${second}\n` });
    const { warnings } = await plan();
    return { warnings, create, text, rows: rowsOf(await text(TRACKER)).filter((row) => row.startsWith("2-")) };
  };

  test.each([
    "- **Story 2.1: Charge** As a clerk, I want FEES.\n- **Story 2.2: Waive** As a clerk, I want none.",
    "1. Story 2.1: Charge. As a clerk, I want FEES.\n2. Story 2.2: Waive\n   - Given a fee\n   - Then none",
    "- **2.1 Charge**\n  - Acceptance criteria:\n    - FEES\n- **2.2 Waive**\n  - As a clerk, I want none.",
    "**2.1 Charge**\n\nAs a clerk, I want FEES.\n\n**2.2 Waive**\n\nGiven none",
    "### Story 2.1: Charge\n\nAs a clerk, I want FEES.\n\n- **Story 2.2: Waive** As a clerk, I want none.",
    "### 2.1 Charge\n\n#### Acceptance Criteria\n- FEES\n\n### 2.2: Waive\n\nAs a clerk, I want none.",
    "Story 2.1: Charge\n\nAs a clerk, I want FEES.\n\n###Story 2.2: Waive\n\nAs a clerk, I want none.",
    "<h3>Story 2.1: Charge</h3>\n\nAs a clerk, I want FEES.\n\n*Story 2.2: Waive*\n\nAs a clerk, I want none.",
    "### [NEW] Story 2.1: Charge\n\nAs a clerk, I want FEES.\n\n### Epic 2 - Story 2.2: Waive\n\nAs a clerk, I want none.",
  ])("%j get rows and files", async (second) => {
    const { rows, warnings, create, text } = await plan(second);
    expect([rows, warnings]).toEqual([["2-1-charge: backlog", "2-2-waive: backlog"], []]);
    expect((await create("2.1")).warnings.join()).not.toContain("cites what is not there");
    expect((await text("impl/2-1-charge.md")).split("## Tasks")[0].match(/FEES|none/g)).toContain("FEES");
    expect((await text("impl/2-1-charge.md")).split("## Tasks")[0]).not.toMatch(/want none/);
  });

  test.each([
    ["- Story 2.1: Charge", /"Story 2.1: Charge" \(plan\/epics.md:\d+\)/],
    ["| Story | Title |\n|-|-|\n| 2.1 | Charge |", /No story could be read in 1 epic: "Epic 2: Fees"/],
    ["### 2.1 Overview\n\nLater.", /Epic 2: Fees/],
    ["### Story: Charge\n\nAs a clerk, I want fees.", /"Story: Charge"/],
  ])("%j get no row, and are named", async (second, warning) => {
    const { rows, warnings } = await plan(second);
    expect(rows).toEqual([]);
    expect(warnings.join()).toMatch(warning);
  });

  test.each([
    ["### Stroy 2.2: Waive", "Stroy 2.2"],
    ["### Waive (E2-S2)", "Waive (E2-S2)"],
    ["#### Waive a fee", "Waive a fee"],
    ["**Waive a fee**", "Waive a fee"],
  ])("a statement under %j is named, though its epic has other stories", async (title, name) => {
    const { warnings } = await plan(`${story("2.1", "Charge")}${title}\n\nAs a clerk,\nI want none.`);
    expect(warnings).toEqual([expect.stringContaining(`may be a story went unread: "${name}`)]);
  });

  test("a table's row is named if no heading defines its story, and an epic's own statement is not", async () => {
    const table = "| Story | Title |\n|-|-|\n| 2.1 | Charge |\n| 2.2 | Waive |";
    const { warnings } = await plan(`As a bank, I want fees.\n\n${table}\n\n${story("2.1", "Charge")}`);
    expect(warnings).toEqual([expect.stringMatching(/^1 line .*2\.2 \| Waive/)]);
  });

  test("a list of stories that are defined further down is neither counted nor remarked on", async () => {
    const { rows, warnings } = await plan(
      `- **Story 2.1: Charge** As a clerk, I want it.\n\n${story("2.1", "Charge")}`,
    );
    expect([rows, warnings]).toEqual([["2-1-charge: backlog"], []]);
  });
});

test("a merge conflict in the epics is refused with its line, and status offers no story", async () => {
  const conflict = "<<<<<<< HEAD\n- Five\n=======\n- Free\n>>>>>>> prices\n";
  const { create, plan, project } = await configured({ [EPICS]: ABC + conflict, [TRACKER]: ROWS });
  const fault = { code: "merge-conflict", file: EPICS, line: ABC.split("\n").length };
  await expect(create()).rejects.toMatchObject(fault);
  await expect(plan()).rejects.toMatchObject(fault);
  expect(await project.status()).toMatchObject({ next: null, warnings: [expect.stringContaining("merge conflict")] });
});

test("every line of a story reaches its file or a warning", async () => {
  // Each @ becomes a word of its own, and each % a number.
  // A heading with nothing under it would only head the stories that follow.
  const shapes = [
    ...[
      "@",
      "",
      "",
      "As a @, I want @",
      "- @",
      "  - @",
      "1. @",
      "2: @",
      "- [ ] @",
      "---",
      "> @",
      "> - @",
      "> [!NOTE] @",
    ],
    ...[
      "**Given** @",
      "**When** @",
      "**Then** @",
      "Given @\nThen @",
      "> Given @\n> Then @",
      "**AC1: @**",
      "Scenario: @",
    ],
    ...["**Acceptance Criteria:**", "**Acceptance Criteria:** @", "**Acceptance Criteria (@):**", "Done when: @"],
    ...["- **Acceptance Criteria:**", "#### Acceptance Criteria: @", "### Acceptance Criteria", "### Edge cases"],
    ...["Acceptance criteria: [@](https://example.com/@)", "**@ acceptance criteria:**", "**Definition of Done:** @"],
    ...[
      "**Tasks:** @",
      "#### Tasks",
      "**Technical Notes:**",
      "**@:**",
      "**User Story:** @",
      "#### @",
      "### @\n@",
      "## @\n@",
    ],
    ...["| @ | @ |\n|---|---|\n| @ | @ |", "| @ |\n|-|\n| @ |", "| Given | Then |\n|-|-|\n| @ | @ |", "### 1.% @\n@"],
    ...["<!-- @ -->", "- @ <!-- @\n@ --> @", "- ~~@~~", "~~Given @\nThen @~~", "- ~~@~~ @", "- Story 1.%: @"],
    ...["```gherkin\nScenario: @\n  Given @\n```", "```\n@\n```", "**Epic 2 depends on @**"],
  ];
  const property = fc.asyncProperty(
    fc.array(fc.constantFrom(...shapes), { minLength: 1, maxLength: 14, size: "max" }),
    async (lines) => {
      let serial = 10;
      const body = lines.join("\n").replace(/[@%]/g, (sign) => (sign === "@" ? `W${++serial}x` : `${++serial}`));
      const epics = epic(1, `### Story 1.1: A\n\n${body}\n\n`, story("1.2", "B"));
      const { project, plan, create, text } = await configured({ [EPICS]: epics });
      await plan();
      // Some of the lines may be stories of their own.
      const runs = [];
      for (const { id } of (await project.status()).stories) if (id !== "1.2") runs.push(await create(id));
      const written = (await Promise.all(runs.map(({ outputs }) => text(outputs[0])))).join();
      const warnings = runs.flatMap((run) => run.warnings);
      const named = [...warnings.join().matchAll(/epics\.md:(\d+)-(\d+)/g)];
      const isNamed = (line) => named.some(([, first, last]) => line >= Number(first) && line <= Number(last));
      const own = epics.split("\n").flatMap((line, index) => (isNamed(index + 1) ? [] : (line.match(/W\d+x/g) ?? [])));
      expect(own.filter((word) => !written.includes(word))).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 17, numRuns: 200 });
}, 60_000);
