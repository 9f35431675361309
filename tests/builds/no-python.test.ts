import { describe, expect, test } from "vitest";
import { building, TRACKER } from "./support.ts";

const SCRIPT_OR_TOKEN =
  /uv run \S*\.py|(?:memlog|resolve_c\w+|render_skill)\.py|\{workflow\.\w+\}|\{\{\.\w+\}\}|_None\._/;
const EPICS = "## Epic 1: Shelf\n\n### Story 1.1: List\n\nA list.\n\n### Story 1.2: Lend\n\nA loan.\n";
const ROWS = "development_status:\n  epic-1: in-progress\n  1-1-list: review\n";

describe("6.12 without Python", { timeout: 120_000 }, () => {
  test("no skill's prompt holds a script line or a token, and a closing hook is ordered once", async () => {
    const skills = ["prd", "spec", "architecture", "brainstorming", "deep-recon", "retrospective", "walkthrough"];
    const hooks = skills.map((name) => [
      `_bmad/custom/bmad-${name}.toml`,
      '[workflow]\non_complete = "Ring the bell."',
    ]);
    const { run } = await building(Object.fromEntries(hooks));
    for (const name of skills) {
      const prompts = [];
      await run.start(name, [], { yolo: true });
      while (run.state.request && prompts.push(run.prompt) < 30) {
        const { kind, options } = run.state.request;
        await run.say(kind === "work" ? "Done." : (options?.[0].key ?? "Go on."));
      }
      expect(prompts.join("\n").match(SCRIPT_OR_TOKEN)?.[0], name).toBeUndefined();
      expect(prompts.join("\n").match(/Ring the bell/g), name).toHaveLength(1);
    }
  });

  test("code keeps the memlog from turn to turn, and work that is taken up starts from it", async () => {
    const { run, text } = await building();
    await run.start("prd");
    const first = { doc_workspace: "plan/prd", memlog: "(event) begun", memlog_fields: { topic: "Loans: books" } };
    await run.say({ text: "How long?", question: true, set: first });
    expect(await text("plan/prd/.memlog.md")).toMatch(
      /^---\ntopic: Loans: books\nupdated: \S{16}\n---\n\n- \(event\) begun\n$/,
    );
    await run.say("Nineteen days.");
    await run.say({ set: { memlog: ["(decision by user) nineteen days", "- done"] } });
    expect(await text("plan/prd/.memlog.md")).toMatch(/begun\n- \(decision by user\) nineteen days\n- done\n$/);
    await run.start("prd", [], { set: { doc_workspace: "plan/prd" } });
    expect(run.prompt).toContain("nineteen days");
  });

  test("a draft's folder leads to the run that waits on it, and a talk that ends early halts", async () => {
    const folder = "_bmad-output/planning-artifacts/prds/prd-loans-2020-01-01";
    const { run } = await building();
    await run.start("prd");
    const set = { doc_workspace: folder, outputFile: `${folder}/prd.md`, memlog: "(event) begun" };
    const waiting = await run.say({ question: true, content: "# Loans", frontmatter: { status: "draft" }, set });
    expect(await run.resume(folder)).toMatchObject({ run: waiting.run, request: { draft: "# Loans" } });
    await run.say("Enough for today.");
    const message = expect.stringContaining(`prd.md is not finished. To go on: \`bmad resume ${folder}\``);
    expect(await run.say()).toMatchObject({ status: "halted", error: { code: "unfinished", message } });
    await run.start("prd", ["validate it"], { set: { doc_workspace: folder } });
    expect(await run.say()).toMatchObject({ status: "completed", warnings: [message] });

    await run.start("prd");
    expect(run.prompt).toContain(`\`unfinished_earlier_work\`: ${folder}/prd.md`);
    await run.resume(folder);
    expect(run.prompt).toContain(`Bind \`doc_workspace\` (= ${folder}) to`);
    expect(await run.say({ frontmatter: { status: "final" } })).toMatchObject({ status: "completed", warnings: [] });
  });

  test("sprint-planning only reads for status and validate, and runs the project's gate for readiness", async () => {
    const { run, text } = await building({ "_bmad-output/planning-artifacts/epics.md": EPICS, [TRACKER]: ROWS });
    expect((await run.start("sprint-planning", ["show sprint status"])).messages).toContain("review: 1-1-list");
    expect((await run.start("sprint-planning", ["validate"])).warnings.join()).toContain("no row for 1-2-lend");
    await run.start("sprint-planning", ["readiness"]);
    expect(run.prompt).toMatch(/A loan\.[\s\S]*# Readiness Gate/);
    expect((await run.say({ next: "fail" })).error.code).toBe("not-ready");
    expect(await text(TRACKER)).toBe(ROWS);
    await run.start("sprint-planning", ["fix sprint status"]);
    expect(await text(TRACKER)).toContain("1-2-lend: backlog");
  });
});
