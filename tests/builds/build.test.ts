import { describe, expect, test } from "vitest";
import { body, building, FOLDER, IMPL, SHELF, SPEC, spec, TRACKER } from "./support.ts";

const ROWS =
  "# ours\ndevelopment_status:\n  epic-1: backlog\n  1-2-lend-a-book: backlog # next\n  1-20-other: backlog\n";
const CODE = { "shelf.js": "lend();\n" };

describe("6.12's build", { timeout: 120_000 }, () => {
  test("takes a story from its plan to a commit, by way of a second attempt", async () => {
    const hook = { "_bmad/custom/bmad-build.toml": '[workflow]\non_complete = "Ring the bell."\n' };
    const { run, git, commit, text, write, status } = await building({ [TRACKER]: ROWS, ...hook });
    await run.start("build", ["story 1.2"]);
    await run.say({ set: { spec_file: SPEC } });
    await run.say({ content: body(), replace: true, frontmatter: { status: "done", baseline_commit: "abc" } });
    expect([run.state.request.for, await status()]).toEqual(["person", "draft"]);

    await write({ [SPEC]: (await text()).replace("the borrower", "who has it") });
    expect(await run.say("Approve and stop")).toMatchObject({ status: "halted", error: { code: "planned" } });
    expect(await status()).toBe("ready-for-dev");
    expect((await run.resume()).step).toBe("step-03-implement.md");
    expect(await text()).toContain(`baseline_commit: ${git("rev-parse", "HEAD")}`);
    expect(await text(TRACKER)).toMatch(/epic-1: in-progress\n {2}1-2-lend-a-book: in-progress # next/);

    await write(CODE);
    await run.say();
    expect(run.prompt).toContain("+lend();");
    await run.say();
    const layers = await run.review();
    expect(layers.map(({ access }) => access)).toEqual(["none", "read", "read"]);
    expect(layers.map(({ prompt }) => prompt.includes("+lend();"))).toEqual([true, true, true]);
    expect(layers.map(({ prompt }) => prompt.includes("who has it"))).toEqual([false, true, false]);
    expect(run.prompt).toMatch(/Finding 1\.[\s\S]*Finding 3\./);
    expect(run.prompt).not.toMatch(/review-prompts|\{diff_file\}/);

    await run.say({
      content: "- high: no check\n\n## Spec Change Log\n\n- Check first.",
      next: "step-03-implement.md",
    });
    expect(await text()).toContain("review_loop_iteration: 1");
    await run.say();
    await run.say();
    await run.review();
    await run.say({ content: "- low: a name" });
    expect(run.state.request.kind).toBe("decide");
    await run.say("step-05-present.md");
    expect([await status(), run.prompt.includes("bell")]).toEqual(["done", false]);
    commit();
    await run.say();
    expect(run.prompt).toContain("Ring the bell.");
    expect(await run.say()).toMatchObject({ status: "completed", warnings: [] });
    expect(await text()).toContain(
      "## Spec Change Log\n\n- Check first.\n\n## Review Triage Log\n\n- high: no check\n- low: a name\n\n## Verification",
    );
    expect(await text(TRACKER)).toMatch(/^# ours[\s\S]*1-2-lend-a-book: review # next\n {2}1-20-other: backlog/);
    expect(git("status", "--porcelain")).toBe("");
  });

  test("halts on blocked however it is written, and takes no other mark or a removal for a tick", async () => {
    const { run, write, text, status } = await building({ [SPEC]: spec("ready-for-dev", "", body(undefined, " ")) });
    await run.start("build", [SPEC]);
    const halted = await run.say({ frontmatter: { status: "BLOCKED (no key)" } });
    expect([halted.status, await status()]).toEqual(["halted", "blocked"]);
    expect(halted.error.message).toContain("no key");

    for (const [task, fault] of [
      ["- [~] `shelf.js` -- lend", "1 task is not ticked"],
      ["Nothing.", "1 task went missing"],
    ]) {
      await write({ [SPEC]: spec("ready-for-dev", "", body(undefined, " ")), ...CODE });
      await run.start("build", [SPEC]);
      await write({ [SPEC]: (await text()).replace(/- \[ \].*/, task) });
      await run.say();
      await run.say();
      expect(run.prompt).toContain(fault);
    }
  });

  test("sends back a triage that logs none of the findings, and then warns", async () => {
    const { run, text, write } = await building({ [SPEC]: spec("in-review"), ...CODE });
    const triage = async () => {
      await run.start("build", [SPEC]);
      while (run.state.request.access) await run.say("- Loans never end");
      await run.say({ next: "step-05-present.md" });
      expect(run.prompt).toMatch(/has gained no row[\s\S]*Loans never end/);
    };
    await triage();
    expect((await run.say({ next: "step-05-present.md" })).warnings.join()).toContain("has gained no row");
    await write({ [SPEC]: spec("in-review") });
    await triage();
    const logged = await run.say({ content: "- false: they do end", next: "step-05-present.md" });
    expect([logged.step, logged.warnings.join().includes("no row")]).toEqual(["step-05-present.md", false]);
    expect(run.prompt).not.toContain("no row");
    expect(await text()).toContain("they do end");
  });

  test("plans from the story's own words, and opens the tasks again when review reverts the work", async () => {
    const epics = "## Epic 1: Shelf\n\n### Story 1.2: Lend a book\n\n**Given** a loan **Then** it lasts 19 days\n";
    const { run, git, text, write } = await building({
      "_bmad-output/planning-artifacts/epics.md": epics,
      [`${IMPL}/epic-1-context.md`]: "# Epic 1 Context: Shelf\n",
      "shelf.js": "",
    });
    await run.start("build", ["1.2"]);
    expect(run.prompt).not.toContain("Story-key resolution");
    await run.say({ set: { spec_file: SPEC } });
    expect(run.prompt).toContain("it lasts 19 days");
    expect(run.prompt).toContain("## Input: planning context");
    await run.say({ content: body(), replace: true });
    await run.say("1");
    await write(CODE);
    await run.say();
    await run.say();
    await run.review();

    git("checkout", "shelf.js");
    await run.say({ content: "- high: no check", next: "step-03-implement.md" });
    expect(await text()).toContain(body("frozen-after-approval", " ").split("## Review")[0]);
  });

  test("routes by status with no request, and offers the specs that are under way", async () => {
    const { run, write } = await building(SHELF);
    for (const [status, keys, step] of [
      ["draft", "", "step-02-plan.md"],
      ["ready-for-dev", "", "step-03-implement.md"],
      ["in-progress", "route: oneshot\n", "step-oneshot.md"],
      ["in-review", "", "step-04-review.md"],
    ]) {
      await write({ [SPEC]: spec(status, keys) });
      expect(await run.start("build", ["1.2"])).toMatchObject({ step, request: { id: "1", kind: "work" } });
    }
    await run.start("build");
    expect((await run.say("1")).step).toBe("step-04-review.md");
    await write({ [SPEC]: spec("parked") });
    expect((await run.start("build", [SPEC])).error.message).toContain('unknown status "parked"');
    expect((await run.start("build", [FOLDER, "7"])).error.code).toBe("unknown-story");
  });

  test("asks before new work on a dirty tree, and keeps a draft with open questions from approval", async () => {
    const { run, write } = await building(SHELF);
    await write(CODE);
    await run.start("build", [FOLDER, "1"]);
    expect(run.prompt).toContain("uncommitted changes (shelf.js)");
    await run.say("C");
    await run.say();
    expect(run.prompt).toContain("Books get lost.");
    await run.say({ content: `${body()}\n## Open Questions\n\n- Sorted?\n` });
    expect(run.prompt).toContain("still has Open Questions");
    expect((await run.say({ content: "## Open Questions\n" })).request.kind).toBe("menu");
  });

  test("puts back the status, the log and the approved block, unless the person keeps the change", async () => {
    const before = spec("in-progress").replace("Log\n", "Log\n\n- old row\n");
    const { run, text, write, status } = await building({ [SPEC]: before });
    await run.start("build", [SPEC], { yolo: true });
    await write({ ...CODE, [SPEC]: spec("done").replace("the borrower", "nothing") });
    await run.say();
    expect(await status()).toBe("in-progress");
    expect(await text()).toMatch(/baseline_commit[\s\S]*the borrower[\s\S]*- old row/);
    expect(run.state.warnings.join()).toContain("the approved block");

    await run.start("build", [SPEC]);
    await run.say({ content: "## Intent\n\nNote the date." });
    await run.say("K");
    expect(await text()).toContain("Note the date.\n\n</frozen-after-approval>");
  });

  test("does not pass work that has changed nothing, or left a task open", async () => {
    const { run } = await building({ [SPEC]: spec("ready-for-dev", "", body(undefined, " ")) });
    await run.start("build", [SPEC], { yolo: true });
    for (const _ of [1, 2, 3]) await run.say();
    expect(run.state.error.message).toMatch(/No file has changed.*1 task is not ticked/);
  });

  test("keeps to the limit and the layers that the project has customised", async () => {
    const layers = [
      '[[workflow.review_layers]]\nid = "blind-hunter"\ninstruction = ""',
      '[[workflow.review_layers]]\nid = "lint"\nname = "Linter"\ninstruction = "Run `lint {diff_file}`."',
    ];
    const { run, text, write } = await building({
      [SPEC]: spec("in-review", "review_loop_iteration: 2\n"),
      "_bmad/custom/bmad-build.toml": layers.join("\n"),
    });
    const step = ".claude/skills/bmad-build/step-04-review.md";
    await write({ [step]: (await text(step)).replace("exceeds 5", "exceeds 2") });
    await run.start("build", [SPEC]);
    expect((await run.review()).map(({ prompt }) => prompt.split("\n")[0])).toEqual([
      "# Edge Case Hunter",
      "# Verification Gap Reviewer",
    ]);
    expect(run.prompt).toContain("Run `lint change.diff`.");
    await run.say();
    expect((await run.say({ next: "step-03-implement.md" })).error.message).toContain("more than 2 times");
  });

  test("is known by its template under any name, and ends done where the team has taken the commit out", async () => {
    const { run, git, text, write, status } = await building({ [SPEC]: spec("in-review") });
    git("mv", ".claude/skills/bmad-build", "ours");
    await write({
      "ours/step-05-present.md": (await text("ours/step-05-present.md")).replace(/^.*local commit.*$/m, ""),
    });
    await run.start("./ours/workflow.md", [SPEC]);
    await run.review();
    await run.say({ next: "step-05-present.md" });
    expect(await status()).toBe("in-review");
    expect([(await run.say()).status, await status()]).toEqual(["completed", "done"]);
  });

  test("has an executor review all at once, goes on without a reviewer that fails, and takes a spec as people save it", async () => {
    const saved = `\ufeff${spec("in-progress").replace("Lend a book", "Loans: the first")}`.replaceAll("\n", "\r\n");
    const { run, text, write } = await building({ [SPEC]: saved });
    await write(CODE);
    const executor = {
      async answer({ prompt, options }) {
        if (prompt.startsWith("# Blind Hunter")) throw new Error("It is down.");
        return options ? { text: "Judged.", content: "- low: a name", next: options[0].key } : { text: "Done." };
      },
    };
    const { status, warnings } = await run.start("build", [SPEC], { executor });
    expect([status, warnings.join()]).toEqual(["completed", expect.stringContaining("Blind Hunter failed")]);
    const kept = (await text()).replace(/baseline_commit: \w+\r\n/, "").replace("- low: a name\r\n\r\n", "");
    expect(kept).toBe(saved.replace("in-progress", "done"));
  });

  test("asks the person when the work halts for their approval, and tells the work what they said", async () => {
    const { run } = await building({ [SPEC]: spec("ready-for-dev") });
    await run.start("build", [SPEC]);
    expect((await run.say({ halt: "A new dependency needs your approval." })).request.for).toBe("person");
    await run.say("Only a small one.");
    expect([run.state.step, run.prompt.includes("Only a small one.")]).toEqual(["step-03-implement.md", true]);
  });

  test("builds small work in one shot, and plans again after a surprise", async () => {
    const { run, write, status } = await building();
    const small = { content: body(), replace: true, frontmatter: { route: "oneshot" } };
    await run.start("build", ["Story 1.2: lend a book"]);
    await run.say();
    expect((await run.say(small)).step).toBe("step-oneshot.md");
    expect((await run.say({ frontmatter: { status: "draft" } })).step).toBe("step-02-plan.md");
    await run.say(small);
    await write(CODE);
    await run.say();
    expect(await run.review()).toHaveLength(1);
    await run.say();
    expect(await status()).toBe("done");
    expect((await run.say()).warnings.join()).toContain("not committed");
  });
});

describe("6.12's build-auto", { timeout: 120_000 }, () => {
  const STORY = `${FOLDER}/stories/1-list-books.md`;
  const PLAN = { content: body("intent-contract"), replace: true };

  test("stops after planning when asked, and ends with a result, a commit and an untouched tracker", async () => {
    const { run, text, write, commit, status } = await building({ ...SHELF, [TRACKER]: ROWS });
    await run.start("build-auto", [`spec folder ${FOLDER}, story id 1. Halt after planning.`]);
    expect(run.prompt).not.toContain("no subagents");
    await run.say();
    expect((await run.say(PLAN)).error.code).toBe("planned");
    expect(await status(STORY)).toBe("ready-for-dev");

    await run.resume();
    await write(CODE);
    await run.say();
    await run.say();
    expect((await run.review())[3].prompt).toContain("Note the borrower.");
    await run.say({ next: "end", frontmatter: { deferred: [{ summary: "Sort: later" }] } });
    await run.say({ content: "It lists." });
    expect(await text(STORY)).toMatch(/Sort: later[\s\S]*## Auto Run Result\n\nStatus: done\n\nIt lists.\n$/);
    await run.say();
    expect(run.prompt).toContain("These files are not committed");
    expect(run.prompt).toMatch(/change set after `[\da-f]{40}`[\s\S]*`failed_layers`: \(empty\)/);
    commit();
    expect((await run.say()).status).toBe("completed");
    expect(await text(TRACKER)).toBe(ROWS);

    await run.start("build-auto", [FOLDER, "1"]);
    expect([run.state.step, await status(STORY)]).toEqual(["step-04-review.md", "in-review"]);
  });

  test("halts on a halt or a blocked status, records why, and goes on when resumed", async () => {
    const hook = { "_bmad/custom/bmad-build-auto.toml": '[workflow]\non_complete = "Ring the bell."\n' };
    const { run, text, write, status } = await building({ [SPEC]: spec("ready-for-dev"), ...hook });
    await run.start("build-auto", [SPEC]);
    await write({ [SPEC]: (await text()).replace("in-progress", "blocked") });
    await run.say("No database.");
    expect(run.prompt).toContain("Ring the bell.");
    expect(await run.say()).toMatchObject({ status: "halted", error: { code: "blocked" } });
    expect(await text()).toContain("Blocking condition: No database.");

    expect([(await run.resume()).step, await status()]).toEqual(["step-03-implement.md", "in-progress"]);
    await write(CODE);
    await run.say();
    await run.say();
    await run.say({ halt: "The diff is unreadable." });
    expect(await text()).toMatch(/status: 'blocked'[\s\S]*Blocking condition: The diff is unreadable.\n$/);
    await run.say();
    await run.start("build-auto", [SPEC]);
    expect((await run.say()).error.message).toContain("This spec is blocked");
  });

  test("leaves a stub where it has no spec, and removes it when it can go on", async () => {
    const { run, git, text, write } = await building(SHELF);
    await run.start("build-auto", [FOLDER, "2"]);
    expect(await text(`${FOLDER}/stories/2-unresolved.md`)).toMatch(/status: 'blocked'[\s\S]*no story "2"/);
    await write({ [`${FOLDER}/stories.yaml`]: '- id: "2"\n  title: Lend\n  description: Lend one.\n' });
    git("commit", "-qam", "list");
    await run.resume();
    expect(run.prompt).toContain("stories/2-lend.md");

    await write(CODE);
    const { outputs, error } = await run.start("build-auto", ["Sort the list"]);
    expect(error.message).toContain("uncommitted changes (shelf.js)");
    expect(outputs).toEqual([expect.stringContaining(`${IMPL}/bmad-build-auto-result-`)]);
  });
});
