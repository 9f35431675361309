import { describe, expect, test } from "vitest";
import { briefOn } from "./brief.ts";
import { upgradeContext } from "./context.ts";
import { draftStory } from "./draft.ts";
import { gatherStory } from "./gather.ts";
import { worthShowing } from "./gather-code.ts";
import { readFileList } from "./learned/file-list.ts";
import { drafted } from "./story.test-support.ts";

const PLAN = "_bmad-output/planning-artifacts";
const WORK = "_bmad-output/implementation-artifacts";
const story = (id, title, more = "") =>
  `### Story ${id}: ${title}\nAs a saver I want to ${title}.\n\n**Acceptance Criteria:**\n- The balance is refunded\n\n${more}\n`;
const done = (notes, more = "") =>
  `# Story\n${more}## Dev Agent Record\n### Completion Notes List\n${notes}\n### File List\n- src/ledger.ts\n`;

/** Epic 1 is written, and story 2.1 or 2.2 is to be. */
function project(texts = {}, more = "", front = "") {
  const epics = [
    `# Epics\n${front}## Epic 1: Accounts\n`,
    story("1.1", "Open an account"),
    story("1.2", "Pay interest"),
    "## Epic 2: Upkeep\n",
    story("2.1", "Close an account", more),
    story("2.2", "Print statements"),
  ];
  return {
    [`${PLAN}/epics.md`]: epics.join(""),
    [`${WORK}/1-1-open-an-account.md`]: done("- Balances are whole cents."),
    [`${WORK}/1-2-pay-interest.md`]: done("- Interest is rounded down."),
    "src/ledger.ts": "export function post() {}\n",
    ...texts,
  };
}
const textOf = async (...args) => (await drafted(project(...args), "2.1")).text;

describe("the files to read", () => {
  test("open the Dev Notes, for an executor too", async () => {
    const { text, story, context } = await drafted(project(), "2.1");
    const list =
      /## Dev Notes\n\n### Files to Read First\n\n.*\n\n1\. `src\/ledger.ts`: changed in stories 1.1, 1.2\n {3}- Exports `post`/;
    expect(text).toMatch(list);
    expect(briefOn(story, context)).toMatch(list);
    expect(briefOn(story, context)).not.toContain("- [ ]");
  });

  test("are given with a task that names a thing in them", async () => {
    const text = await textOf({ "src/close.ts": "export class AccountCloser {}" }, "- AccountCloser refuses a debt.");
    expect(text).toContain("- [ ] Task 2 (AC: #2): AccountCloser refuses a debt (see `src/close.ts`)\n");
  });

  test("name an earlier story by its whole number", async () => {
    const earlier = { [`${WORK}/1-2-1-round.md`]: done("- Rounded.").replace("# Story", "# Story 1.2.1: Round") };
    const { story, survey } = await drafted(project(earlier), "2.1");
    const { context } = await gatherStory(
      survey,
      { ...story, kin: undefined, earlierFiles: Object.keys(earlier) },
      { isProtected: () => false },
    );
    expect(context.code.files[0].why).toEqual(["changed in story 1.2.1"]);
  });

  test("show first the exports that the story speaks of", async () => {
    const ledger = ["post", "audit", "refundBalance"].map((name) => `export function ${name}() {}\n`).join("");
    expect(await textOf({ "src/ledger.ts": ledger })).toContain("Exports `refundBalance`, `post`, `audit`");
  });

  test("do not open with a file that the story says to leave alone", async () => {
    const { context } = await drafted(project({ "src/vault.ts": "" }, "Leave src/vault.ts alone."), "2.1");
    expect(context.code.files.map(({ path }) => path)).toEqual(["src/ledger.ts"]);
  });

  test("tell the last task where the nearest tests are", async () => {
    const text = await textOf({ "src/ledger.test.ts": "" });
    expect(text).toContain("existing tests still pass (the nearest are in `src/ledger.test.ts`)\n");
  });

  test("say when the project is too large for all of it to be read", async () => {
    const many = Object.fromEntries(Array.from({ length: 600 }, (_, n) => [`lib/${n}.go`, ""]));
    expect(await textOf(many)).toContain("Of the project's 601 source files, only the 490 likeliest were read.");
  });

  test("name nothing that is protected, nor do the notes", async () => {
    const texts = project({ "AGENTS.md": "Use tabs.", [`${WORK}/deferred-work.md`]: "- Story 2.1 must revoke cards" });
    const { text } = await drafted(texts, "2.1", (path) => /ledger|AGENTS|deferred/.test(path));
    expect(text).not.toMatch(/ledger|tabs|revoke/);
  });
});

describe("earlier stories", () => {
  test("an epic's first story learns from the last epic's last", async () => {
    const text = await textOf();
    expect(text).toContain("rounded down");
    expect(text).not.toContain("whole cents");
  });

  test.each([
    "**Prerequisites:** Story 1.1",
    "**Depends on:**\n- Story 1-1",
    "**Notes:** Reuse the form from Story 1.1.",
  ])("%j brings that story's notes", async (more) => expect(await textOf({}, more)).toContain("whole cents"));

  test("a prerequisite in another epic that is not done is a question", async () => {
    expect(await textOf({}, "**Prerequisites:** Story 1.1")).toContain("Can this start before story 1.1?");
  });

  test.each(["## Dev Notes\n### Key Learnings", "## Lessons from Story 1.1", "## Previous Story Learnings"])(
    "what stands under %j was meant for that story",
    async (heading) => {
      const text = await textOf({
        [`${WORK}/1-2-pay-interest.md`]: done("- Rounded.", `${heading}\n- Touch nothing else.\n`),
      });
      expect(text).toContain("Rounded.");
      expect(text).not.toContain("Touch nothing");
    },
  );

  test("notes come without formalities", async () => {
    const review = "## Debug Log\nNone\n## Code Review\n### Reviewer\nA model\n### Findings\n- Round once.";
    const { context } = await drafted(project({ [`${WORK}/1-2-pay-interest.md`]: review }), "2.1");
    expect(context.earlier[0].notes).toEqual([{ heading: "Code Review", lines: ["### Findings", "- Round once."] }]);
  });

  test.each([
    [
      "- `src/a.ts` (new)\n  - sets `model.height`, read/write\n- .lint.yaml\n- impl/sprint-status.yaml",
      ["src/a.ts", ".lint.yaml"],
    ],
    [
      "- [src/a.ts](../../src/a.ts) - new\n- [b.ts](../../src/b.ts#L3)\n- [`src/c.ts`](/src/c.ts)",
      ["src/a.ts", "src/b.ts", "src/c.ts"],
    ],
    [
      "- app/{open,close}_till.rb\n- `Gemfile` (changed)\n- Makefiles differ",
      ["app/open_till.rb", "app/close_till.rb", "Gemfile"],
    ],
    ["| app/(shop)/[id]/page.tsx | new |\n- src\\b.cs", ["app/(shop)/[id]/page.tsx", "src/b.cs"]],
    ["**New** (under `src/app/`):\n- `a/b.ts`, `a/c.ts` — both new", ["a/b.ts", "a/c.ts"]],
  ])("the File List %j gives paths", (list, paths) => expect(readFileList(`## File List\n${list}`)).toEqual(paths));

  test.each([
    "## File List\n### Files Created\n- src/a.ts\n### Files Modified\n- src/b.ts",
    "## File List\n### Files Created\n#### Core\n- src/a.ts\n### Files Modified\n- src/b.ts",
    "## Record\n### Files Created\n- src/a.ts\n### Files Modified\n- src/b.ts",
  ])("a File List in parts is read whole: %j", (list) => {
    const plan = "## Dev Notes\n### Files Changed in Story 1.1\n- src/old.ts\n## Tasks\n";
    expect(readFileList(`${plan}${list}\n## Change Log\n- src/log.ts`)).toEqual(["src/a.ts", "src/b.ts"]);
  });
});

describe("the files to create", () => {
  const tree = [
    "bank/",
    "├── package.json",
    "└── src/",
    "    ├── ledger.ts",
    "    └── close/",
    "        ├── account-closer.ts  # Pays out <all> that is left",
    "        ├── fees.ts",
    "        └── letter.ts",
  ];
  const architecture = { [`${PLAN}/architecture.md`]: `# Bank\n## Source Tree\n\`\`\`\n${tree.join("\n")}\n\`\`\`\n` };
  const says = "- AccountCloser posts to ledger.ts and writes close/letter.ts";
  const toCreate = async (texts, isProtected) =>
    (await drafted(texts, "2.1", isProtected)).context.toCreate.map(({ path }) => path);

  test("are those of the planned tree that the story names, and its tasks point to them", async () => {
    const { text, story, context } = await drafted(project(architecture, says), "2.1");
    const list = "\n\n- `src/close/account-closer.ts`: Pays out \\<all> that is left\n- `src/close/letter.ts`\n\n";
    expect(text).toContain(list);
    expect(briefOn(story, context)).toContain(list);
    expect(text).toContain("(new: `src/close/account-closer.ts` and `src/close/letter.ts`; see `src/ledger.ts`)\n");
    expect(text).not.toContain("Paths that the story names");
  });

  test.each([
    ["is in another folder", { "lib/AccountCloser.ts": "" }],
    ["is declared in another file", { "src/all.ts": "export class AccountCloser {}" }],
    ["git ignores", { ".gitignore": "account-*.ts" }],
  ])("leave out one that %s", async (_, more) => {
    expect(await toCreate(project({ ...architecture, ...more }, says))).toEqual(["src/close/letter.ts"]);
  });

  test.each([
    "Do not write close/fees.ts here",
    "No `Fees` are taken",
    "close/fees.ts belongs to Story 2.2",
    "Unlike `Fees`",
    "`Fees` is not needed",
  ])("leave out what the story rules out: %s", async (sentence) => {
    const texts = project(architecture, `- ${sentence}; close/letter.ts writes`);
    expect(await toCreate(texts)).toEqual(["src/close/letter.ts"]);
  });

  test("follow their planned neighbours, and are told from namesakes by their folder", async () => {
    const rows = ["ui/card.ts", "ui/list.ts", "ui/sheet.ts", "open/handler.ts", "close/handler.ts"];
    const plan = {
      [`${PLAN}/architecture.md`]: `## Tree\n\`\`\`\nsrc/\n${rows.map((row) => `├── ${row}\n`).join("")}\`\`\``,
    };
    const built = { "src/views/card.ts": "", "src/views/list.ts": "", "src/open/handler.ts": "" };
    const text = await textOf({ ...plan, ...built }, "- The `Sheet` calls close/handler.ts");
    expect(text).toContain(
      "- `src/views/sheet.ts`: planned in `src/ui`, whose other files are here\n- `src/close/handler.ts`\n",
    );
  });

  test("say when a migration's number has been taken", async () => {
    const plan = {
      [`${PLAN}/architecture.md`]: "## Tree\n```\ndb/\n├── V1__open.sql\n├── V2__close.sql\n└── V3__fees.sql\n```",
    };
    const text = await textOf({ ...plan, "db/V2__zone.sql": "" }, "- V2__close.sql and V3__fees.sql run");
    expect(text).toContain("- `db/V2__close.sql`: `V2__zone.sql` has that number already\n- `db/V3__fees.sql`\n");
  });

  test("give way to an author's own list", async () => {
    const { story, context } = await drafted(project(architecture, says), "2.1");
    const text = draftStory(story, context, { tasks: "", notes: "### Files to Create\n\nNone.", questions: "" });
    expect(text.match(/### Files to Create\n\n.*/g)).toEqual(["### Files to Create\n\nNone."]);
  });

  test("leave out what the policy protects", async () => {
    const isProtected = (path) => path.includes("letter");
    expect(await toCreate(project(architecture, says), isProtected)).toEqual(["src/close/account-closer.ts"]);
  });

  test("are none where the code is kept elsewhere", async () => {
    const { "src/ledger.ts": _, ...documents } = project(architecture, says);
    expect(await toCreate(documents)).toEqual([]);
  });
});

test("a commit of settings alone is listed only where there is no other", () => {
  const [bump, fix] = [{ files: ["package.json", "server.json"] }, { files: ["package.json", "src/a.ts"] }];
  expect(worthShowing([bump, fix])).toEqual([fix]);
  expect(worthShowing([bump])).toEqual([bump]);
});

describe("what earlier work left", () => {
  const RETRO = [
    "# Epic 1: Accounts",
    "## What went well\n- The cake",
    "## Previous Retro Action Items\n- Buy a kettle",
    "## Action Items\n| # | Action |\n|---|---|\n| 1 | Seed the test bank |\n| 2 | Add fonts in Story 2.2 |",
  ].join("\n");

  test("the last epic's retrospective is for its first story, and for one that it names", async () => {
    const texts = {
      [`${WORK}/epic-1-retro-2026-01-05.md`]: RETRO,
      [`${WORK}/epic-10-retro.md`]: "## Lessons\n- Later",
    };
    const items = async (more, id) =>
      (await drafted(project({ ...texts, ...more }), id)).context.reminders.flatMap(({ items }) => items);
    expect((await items({}, "2.1")).sort()).toEqual(["Add fonts in Story 2.2", "Seed the test bank"]);
    expect(await items({ [`${WORK}/2-1-close-an-account.md`]: done("- Shut.") }, "2.2")).toEqual([
      "Add fonts in Story 2.2",
    ]);
  });

  test("an action for every story reaches each", async () => {
    const texts = {
      [`${WORK}/epic-1-retro.md`]: "# Epic 1\n## Action Items\n- Test fraud in every story\n- Buy a kettle",
      [`${WORK}/2-1-close-an-account.md`]: done("- Shut."),
    };
    expect((await drafted(project(texts), "2.2")).context.reminders[0].items).toEqual(["Test fraud in every story"]);
  });

  test("deferred work may name a file by its class", async () => {
    const texts = {
      "src/CardVault.java": "",
      [`${WORK}/deferred-work.md`]: "- `CardVault.drop` is slow\n- `Mailer` is too",
    };
    expect((await drafted(project(texts, "Uses CardVault."), "2.1")).context.reminders[0].items).toEqual([
      "`CardVault.drop` is slow",
    ]);
  });

  test.each([
    ["src/main.py", true],
    ["package.json", false],
  ])("deferred work on %s, which the story names, concerns it: %s", async (file, concerns) => {
    const texts = { [file]: "", [`${WORK}/deferred-work.md`]: `- ${file} is slow to load` };
    expect((await textOf(texts, `See ${file}.`)).includes("slow to load")).toBe(concerns);
  });

  test.each([
    ["- Revoke the cards; left to Story 2.1", true],
    ["- Closing accounts does not revoke cards", true],
    ["- Revoke the cards before 2.1", true],
    ["- Revoke the cards. Pick up in Epic 2", true],
    ["- Revoke with the library raised to 2.1", false],
    ["- [low] src/ledger.ts:4: revoke is slow", true],
    ["- source_spec: spec-1-1.md\n  summary: Revoke cards on a closed account\n  evidence: none is", true],
    ["### DW-1: Revoke cards\nA closed account keeps them.", true],
    ["- Revoke cards\n  activate: refunds, billing cycle", true],
    ["- Revoke cards\n  activate:\n    - billing cycle\n    - refunded balance", true],
    ["- Revoke cards (activate: [balance])", true],
    ["---\nactivate: [refund]\n---\n- Revoke cards", true],
    ["- Revoke old fonts", false],
    ["- Revoke the cards; left to Story 2.10", false],
    ["- Revoke the cards in `ledger.ts` before Story 1.2", false],
    ["- ~~Revoke the cards of a closed account~~", false],
    ["- Revoke the cards of a closed account\n  - activate: billing cycle", false],
    ["- Revoke the cards of a closed account\n  activate: close\n  suppress: refund", false],
  ])("deferred %j is given: %s", async (item, isGiven) => {
    const text = await textOf({ [`${WORK}/deferred-work.md`]: item });
    expect(/revoke/i.test(text)).toBe(isGiven);
    expect(text).not.toMatch(/activate|suppress/);
  });

  test("a story's note obeys its switches", async () => {
    const notes =
      "- Fonts are licensed.\n  activate: print\n- Cents.\n  suppress: close account\n- Lock first. <!-- activate: close -->";
    const { context } = await drafted(project({ [`${WORK}/1-2-pay-interest.md`]: done(notes) }), "2.1");
    expect(context.earlier[0].notes[0].lines).toEqual(["- Lock first."]);
  });

  test("a file that all work changes is no reason to bring up what was deferred in it", async () => {
    const text = await textOf(
      { "package.json": "{}", [`${WORK}/deferred-work.md`]: "- Sort `package.json`\n- Split `src/ledger.ts`" },
      "Add a script to package.json.",
    );
    expect([text.includes("Sort `"), text.includes("Split `")]).toEqual([false, true]);
  });

  test("what a spec defers in its frontmatter counts", async () => {
    const spec = "---\ndeferred:\n  - summary: Revoke cards\n    location: src/ledger.ts\n---\n";
    expect(await textOf({ [`${WORK}/1-2-pay-interest.md`]: spec })).toContain("Revoke cards");
  });
});

describe("rules and documents", () => {
  test.each(["tech-spec-epic-2.md", "epic-2-context.md", "epic-2/tech-spec.md"])("%s is quoted", async (name) => {
    const text = await textOf({
      [`${WORK}/${name}`]: "## Closing\nCall archive.",
      [`${WORK}/epic-20-context.md`]: "Later.",
    });
    expect(text).toContain("> Call archive.");
    expect(text).not.toContain("epic-20");
  });

  test.each([
    "## Definition of Done\n- Audit it\n",
    "## Requirements Inventory\n### Additional Requirements\n- Use the starter template\n- Audit it\n",
    "## Overview\nFive epics.\n\nEvery story must:\n- Audit it\n",
  ])("the epics' rule %j is given", async (front) => {
    const text = await textOf({}, "**Definition of Done:** mine", front);
    expect(text).toMatch(/### Rules from the Epics\n\n(?:> .*\n)*> - Audit it/);
    expect(text).not.toMatch(/Five epics|starter/);
  });

  test("of many technical demands, those that touch the story are quoted", async () => {
    const demands = ["Fonts", "Logs", "Icons", "Builds", "Refunds", "Caches"].map((name) => `- ${name} go by rule\n`);
    const { context } = await drafted(project({}, "", `## Additional Requirements\n${demands.join("")}`), "2.1");
    expect(context.epicRules).toMatchObject([{ heading: "Additional Requirements", lines: ["- Refunds go by rule"] }]);
  });

  test("AGENTS.md stands beside the project's context", async () => {
    const text = await textOf({
      "AGENTS.md": "# Agents\n## Style\nUse tabs.",
      "docs/project-context.md": "Use cents.",
    });
    expect(text).toMatch(/> Use cents\.[\s\S]*Follow all of `AGENTS.md`[\s\S]*> Use tabs\./);
  });

  test.each([`${PLAN}/gdd.md`, "docs/game-design-document.md", "_bmad-output/specs/spec-bank/SPEC.md", "SPEC.md"])(
    "%s stands in for a PRD, and only where there is none",
    async (file) => {
      const texts = { [file]: "# Bank\n## Closing an account\nIt is archived.", [`${PLAN}/game-brief.md`]: "# Brief" };
      const { text, references } = await drafted(project(texts), "2.1");
      expect(text).toContain(`> It is archived.\n\n[Source: ${file}#`);
      expect(references.documents[1]).toMatchObject({ files: [file], warnings: [] });
      expect(await textOf({ ...texts, [`${PLAN}/prd.md`]: "# PRD\nText" })).not.toContain("archived");
    },
  );

  test("a requirement is found by its whole number", async () => {
    const prd = "# PRD\n## FR2: Upkeep\n**FR2.1:** Nightly.\n\n**FR2.2:** Dormant.\n\n**FR2.21:** Other.";
    const { context } = await drafted(project({ [`${PLAN}/prd.md`]: prd }, "Covers FR2.2."), "2.1");
    expect(context.requirements.map(({ text }) => text)).toEqual(["FR2.2: Dormant."]);
  });

  test("a comment in code states no requirement, though a list in a fence does", async () => {
    const prd = "# PRD\n## Sketch\n```py\n# FR1: todo\n```\n## Needs\n```\nFR1: Fees are waived\n```";
    const { context } = await drafted(project({ [`${PLAN}/prd.md`]: prd }, "Covers FR1."), "2.1");
    expect(context.requirements.map(({ text }) => text)).toEqual(["FR1: Fees are waived"]);
  });

  test.each([
    ["FR7-FR9", [7, 8, 9]],
    ["FR7–9", [7, 8, 9]],
    ["FR-7 to FR-9", [7, 8, 9]],
    ["FR7 - 9 of them", [7]],
    ["FR9-7", [9]],
    ["FR7-2026", [7]],
  ])("%s names the requirements %j", async (named, numbers) => {
    const prd = `# PRD\n## Needs\n${[6, 7, 8, 9, 10].map((n) => `- FR${n}: Need\n`).join("")}`;
    const { context } = await drafted(project({ [`${PLAN}/prd.md`]: prd }, `Covers ${named}.`), "2.1");
    expect(context.requirements.map(({ id }) => id)).toEqual(numbers.map((n) => `FR${n}`));
  });

  test("a requirement keeps its wrapped lines and its items, but not the requirements under or beside it", async () => {
    const prd =
      "## Needs\n  - FR1: Fees are  \n    waived for:\n    - minors\n    - staff\n    - FR1a: Own\n  - FR2: Two\n  - Beside";
    const { context } = await drafted(project({ [`${PLAN}/prd.md`]: prd }, "Covers FR1, FR2."), "2.1");
    expect(context.requirements.map(({ text }) => text)).toEqual([
      "FR1: Fees are waived for: minors; staff",
      "FR2: Two",
    ]);
  });

  test("epics that number their own requirements afresh are the ones meant", async () => {
    const prd = { [`${PLAN}/prd.md`]: "# PRD\n## Needs\n- FR1: Savers sign in with a code" };
    const { context } = await drafted(
      project(prd, "Covers FR1.", "## Requirements Inventory\nFR1: Dormant holdings lapse\n"),
      "2.1",
    );
    expect(context.requirements.map(({ text }) => text)).toEqual(["FR1: Dormant holdings lapse"]);
  });

  test("neither scaffolding, plans for later nor the best of a bad lot is quoted", async () => {
    const architecture = [
      "# Architecture",
      "## Starter Template\nClose an account to see the balance refunded.",
      "## Future: closing accounts\nThe balance is refunded in gold.",
      "## Logging\nLogs want rotating.",
    ].join("\n");
    const { context } = await drafted(project({ [`${PLAN}/architecture.md`]: architecture }), "2.1");
    expect(context.passages).toEqual([]);
    expect(context.further.map(({ heading }) => heading)).toEqual(["Logging"]);
  });

  test("a decision that the story names by its label is quoted, without its neighbours", async () => {
    const decisions =
      "## Decisions\n### ADR-003: Numbers\nUse a sequence.\n### ADR-004: Rounding\nHalf up.\n### ADR-040: Jobs\nQueue.\n";
    const quoted = async (text) => {
      const { context } = await drafted(project({ [`${PLAN}/architecture.md`]: text }, "- Tax is per ADR-4."), "2.1");
      return context.passages.map(({ heading, lines }) => [heading, ...lines]);
    };
    expect(await quoted(decisions)).toEqual([["ADR-004: Rounding", "Half up."]]);
    expect(await quoted(`${decisions}## Later\n### ADR-004: Fonts\nSerif.\n`)).toEqual([]);
  });

  test("a short section needs only a word of the title", async () => {
    const text = await textOf({ [`${PLAN}/architecture.md`]: "# A\n## Storage\nEach account is a row." });
    expect(text).toContain("> Each account is a row.");
  });

  describe("of long sections", () => {
    const RULE = "Closing an account revokes every debit card, stops standing orders and posts the final interest.";
    const LONG = `${RULE} ${"A saver may be told so by letter. ".repeat(20)}`;
    const FILLING = "Lorem ipsum dolor sit amet. ".repeat(25);
    const chosen = async (sections, file = "architecture.md") => {
      const { context } = await drafted(project({ [`${PLAN}/${file}`]: `# Bank\n${sections}` }, LONG), "2.1");
      const headings = (list) => list.map(({ heading }) => heading);
      return { quoted: headings(context.passages), cited: headings(context.further) };
    };

    test("one that shares the story's phrases is quoted, and one with only its words is cited", async () => {
      const shuffled = RULE.split(" ").reverse().join(" ");
      expect(await chosen(`## Ending\n${RULE} ${FILLING}\n## Jumble\n${shuffled} ${FILLING}`)).toEqual({
        quoted: ["Ending"],
        cited: ["Jumble"],
      });
    });

    test("one that repeats a quoted one is only cited, and one that barely matches is neither", async () => {
      const again = `${RULE} ${FILLING}\n`;
      expect(await chosen(`## Ending\n${again}## Recap\n${again}## Naming\n${FILLING}`)).toEqual({
        quoted: ["Ending"],
        cited: ["Recap"],
      });
    });

    test("a piece that is quoted without the rest says that there is more", async () => {
      const long = `## Ending\n${RULE} ${FILLING.repeat(3)}\n\n${FILLING.repeat(3)}\n`;
      const { context } = await drafted(project({ [`${PLAN}/architecture.md`]: long }, LONG), "2.1");
      expect(context.passages.map(({ lines }) => lines.at(-1))).toEqual(["…"]);
    });

    test("a list of requirements is only cited", async () => {
      const list = `## Needs\n- FR1: ${RULE}\n- FR2: ${FILLING}`;
      expect(await chosen(list, "prd.md")).toEqual({ quoted: [], cited: ["Needs"] });
    });

    test("a second source tree is not quoted as guidance", async () => {
      const tree = (name) => `## ${name}\n${RULE}\n\`\`\`\nsrc/\n├── a/\n│   └── b.ts\n└── c.ts\n\`\`\`\n`;
      expect((await chosen(tree("Project Structure") + tree("Final Project Structure"))).quoted).toEqual([]);
    });

    test("of the team's rules, plans for later are not quoted", async () => {
      const rules = `## Post-MVP\n${LONG}\n## Cards\nRevoke a card by its id. ${FILLING}`;
      const { context } = await drafted(project({ "AGENTS.md": rules }, LONG), "2.1");
      expect(context.rules[0].passages.map(({ heading }) => heading)).toEqual(["Cards"]);
    });

    test("of long rules that have nothing to say of it, none is quoted", async () => {
      const rules = ["Branches", "Reviews", "Releases", "Accounts"].map((name) => `## ${name}\n${FILLING}\n`).join("");
      const { context, text } = await drafted(project({ "AGENTS.md": rules }, LONG), "2.1");
      expect(context.rules[0].passages).toEqual([]);
      expect(text).toContain("Follow all of `AGENTS.md`.");
    });

    test("of a list of rules that is too long to quote, the fitting rules are", async () => {
      const others = "- Lorem ipsum dolor sit amet.\n".repeat(45);
      const rules = `## Rules\n${others}- ${RULE}\n${others}`;
      const { context } = await drafted(project({ "AGENTS.md": rules }, LONG), "2.1");
      expect(context.rules[0].passages).toMatchObject([{ lines: [`- ${RULE}`, "", "…"] }]);
    });

    test("of several source trees the first is shown, unless another is on the story's subject", async () => {
      const tree = (name, text) =>
        `## ${name}\n${text} ${FILLING}\n\`\`\`\nsrc/\n├── a/\n│   └── b.ts\n└── c.ts\n\`\`\`\n`;
      const shown = async (text) => {
        const texts = { [`${PLAN}/architecture.md`]: tree("Base", "") + tree("Feature", text) };
        return (await drafted(project(texts, LONG), "2.1")).context.structure.heading;
      };
      expect([await shown("Each account has a card."), await shown(RULE)]).toEqual(["Base", "Feature"]);
    });
  });

  test("a source tree is known by its shape, and none is said to be missing", async () => {
    const tree = "# A\n## Arborescence\n```\nsrc/\n├── accounts/\n│   └── open.ts\n└── main.ts\n```\n";
    expect(await textOf({ [`${PLAN}/architecture.md`]: tree })).toMatch(
      /### Project Structure Notes\n\n.*\n\n> ```\n> src\//,
    );
    expect(await textOf()).not.toMatch(/\bno (?:source )?layout/);
  });
});

test("a context that a run stored before it had a version still gives its story", async () => {
  const { story } = await drafted(project(), "1.2");
  const lessons = { notes: [{ heading: "Notes", lines: ["Cents."] }], files: ["src/a.ts"] };
  const rules = { file: "docs/rules.md", passages: [] };
  const stored = { passages: [], structure: null, further: [], requirements: [], commits: [], rules, lessons };
  expect(draftStory(story, upgradeContext(stored, story.previous))).toMatch(
    /docs\/rules\.md[\s\S]*> Cents\.[\s\S]*src\/a\.ts/,
  );
});
