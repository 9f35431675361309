import { describe, expect, test } from "vitest";
import { body, building, IMPL, spec } from "./support.ts";

const FINAL = `${IMPL}/tech-spec-lend.md`;

describe.each(["6.0.4", "6.2.0"])("the quick flow of %s", { timeout: 120_000 }, (version) => {
  test("names a tech spec once it is approved, then builds and reviews it", async () => {
    const { run, git, text, write, status } = await building({}, version);
    await run.start("quick-spec");
    for (const _ of [1, 2, 3]) {
      const next = run.state.request.options?.find(({ key }) => key.startsWith("menu"))?.key;
      await run.say({ frontmatter: { slug: "lend" }, next });
      if (run.state.request.kind === "menu") await run.say("C");
    }
    await run.say();
    expect(await status(`${IMPL}/tech-spec-wip.md`)).toBe("review");
    await run.say("C");
    expect([await status(FINAL), run.state.outputs]).toEqual(["ready-for-dev", [FINAL]]);
    await expect(text(`${IMPL}/tech-spec-wip.md`)).rejects.toThrow("ENOENT");

    await run.say("B");
    expect(run.state.position.step).toBe("steps/step-03-execute.md");
    expect(run.prompt).toContain(git("rev-parse", "HEAD"));
    await write({ "shelf.js": "lend();\n" });
    await run.say();
    await run.say();
    expect(await status(FINAL)).toBe("Implementation Complete");
    const [{ prompt }] = await run.review();
    expect(prompt).toMatch(/## Instructions: [\s\S]*\+lend\(\);/);
    expect(run.prompt).toContain("Finding 1.");
    await run.say();
    await run.say();
    await run.say("S");
    expect((await run.say()).status).toBe("completed");
    expect(await text(FINAL)).toMatch(/status: 'Completed'\nstepsCompleted: \[1, 2, 3, 4\]/);
  });
});

test("the quick-dev preview of 6.2 has the reviewers that its step lists", { timeout: 120_000 }, async () => {
  const { run, write, status } = await building({ [FINAL]: spec("ready-for-dev", "", body()) }, "6.2.0");
  await run.start("quick-dev-new-preview", [FINAL]);
  await write({ "shelf.js": "lend();\n" });
  await run.say();
  const layers = await run.review();
  expect(layers.map(({ access, prompt }) => [access, prompt.includes("the borrower")])).toEqual([
    ["none", false],
    ["read", false],
    ["read", true],
  ]);
  await run.say({ next: "step-05-present.md" });
  expect(await status(FINAL)).toBe("done");
});

describe.each([
  ["6.2.0", 2],
  ["6.12.0", 3],
])("the code-review of %s", { timeout: 120_000 }, (version, withoutSpec) => {
  test("gives each layer a diff that code made, and the auditor a spec only when there is one", async () => {
    const { run, git, write, commit } = await building({ "spec.md": spec("in-review") }, version);
    const gather = async (set) => {
      await run.start("code-review", [], { yolo: true });
      await run.say({ set });
      return run.review();
    };
    await gather({});
    expect(run.state.error.code).toBe("nothing-to-review");

    await write({ "shelf.js": "lend();\n" });
    expect(await gather({ review_mode: "no-spec" })).toHaveLength(withoutSpec);
    commit();
    const layers = await gather({ review_target: `commit ${git("rev-parse", "HEAD")}`, spec_file: "spec.md" });
    expect(layers.every(({ prompt }) => prompt.includes("+lend();"))).toBe(true);
    expect(layers.map(({ prompt }) => prompt.includes("the borrower")).join()).toBe(
      `${"false,".repeat(withoutSpec)}true`,
    );
    expect([run.state.step, run.prompt.includes(`Finding ${withoutSpec + 1}.`)]).toEqual([
      "steps/step-03-triage.md",
      true,
    ]);
  });
});
