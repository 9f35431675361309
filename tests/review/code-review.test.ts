import { symlink } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bmad, reply } from "../support/cli.ts";
import { lay, read, snapshot, tempProject } from "../support/projects.ts";
import { changedProject, review, STORY } from "../support/review.ts";

const list = (...titles) => titles.map((title) => `- **${title}** (\`src/sum.js:1\`): it goes wrong.`).join("\n");
const verdicts = (...classes) => JSON.stringify(classes.map((name, index) => ({ id: index + 1, class: name })));
const refuse = () => Promise.reject(new Error("429 Too many requests"));
const EDGE = JSON.stringify([
  {
    location: "src/sum.js:1",
    trigger_condition: "An empty list throws",
    guard_snippet: "reduce(add, 0)",
    potential_consequence: "A new ledger cannot be opened",
  },
]);

test("has three reviewers work at once, each with only what it may see", async () => {
  const root = await changedProject({ "CLAUDE.md": "Prefer small functions.\n" });
  await lay(root, { [STORY]: `${await read(root, STORY)}- [x] Totals are in whole cents\n` });
  const waiting = [];
  const together = (text) => () =>
    new Promise((resolve) => {
      if (waiting.push(() => resolve(text)) === 3) for (const release of waiting) release();
    });

  const { requests } = await review(root, ["spec", STORY], {
    blind: together(list("No tests")),
    edge: together("[]"),
    acceptance: together("No findings."),
    triage: verdicts("patch"),
  });

  const seen = ([{ access, prompt }]) => [
    access,
    ...["list.reduce", "whole cents", "Never use floats", "small functions"].filter((text) => prompt.includes(text)),
  ];
  expect(seen(requests.blind)).toEqual(["none", "list.reduce"]);
  expect(seen(requests.edge)).toEqual(["read", "list.reduce"]);
  expect(seen(requests.acceptance)).toEqual(["none", "list.reduce", "whole cents", "Never use floats"]);
  expect(seen(requests.triage)).toEqual(["read", "list.reduce", "whole cents", "Never use floats", "small functions"]);
});

test("reports by class, counts what is rejected, and writes nothing but the report", async () => {
  const root = await changedProject();
  const before = await snapshot(root);
  const { outputs, said } = await review(root, ["spec", STORY], {
    blind: list("An empty list throws", "Ugly name", "Old typo"),
    edge: EDGE,
    acceptance: list("No currency", "Cents are ambiguous"),
    triage: verdicts("patch", "reject", "defer", "intent_gap", "bad_spec"),
  });

  const { [outputs[0]]: report, ...rest } = await snapshot(root);
  expect(rest).toEqual(before);
  expect(report.match(/^###? .*/gm)).toEqual([
    ...["## Intent Gaps", "### 4. No currency", "## Bad Spec", "### 5. Cents are ambiguous"],
    ...["## Patch", "### 1. An empty list throws", "## Defer", "### 3. Old typo", "## Summary"],
  ]);
  expect(report).toContain("`src/sum.js:1` · blind+edge\n\nA new ledger cannot be opened");
  expect(report).not.toContain("Ugly");
  for (const text of [report, said]) expect(text).toContain("1 intent_gap, 1 bad_spec, 1 patch, 1 defer, 1 rejected.");
});

test("under yolo, takes the one story that waits for review as the spec", async () => {
  const tracker = "development_status:\n  epic-1: in-progress\n  1-1-sum: review\n";
  const root = await changedProject({ "impl/sprint-status.yaml": tracker });

  expect((await review(root)).said).toContain(`The spec is ${STORY}`);
  expect((await review(root, ["spec", "1.1"])).said).toContain(`The spec is ${STORY}`);
  expect(Object.keys((await review(root, ["no-spec"])).requests)).toEqual(["blind", "edge"]);
});

test("warns of context that is missing, protected or outside the project", async () => {
  const outside = await tempProject({ "notes.md": "s3cret" });
  const spec = `---\ncontext: [gone.md, .env, link.md, ${outside}/notes.md]\n---\nSum it.\n`;
  const root = await changedProject({ "spec.md": spec, ".env": "s3cret" });
  await symlink(join(outside, "notes.md"), join(root, "link.md"));

  const { warnings, requests } = await review(root, [], {}, { spec_file: "spec.md" });

  expect(warnings.map((text) => /but (.*);/.exec(text)[1])).toEqual([
    "there is no such file",
    "it is protected",
    "it is outside the project",
    "it is outside the project",
  ]);
  expect(requests.acceptance[0].prompt).not.toContain("s3cret");
});

test("sends back verdicts that are missing or need a spec, and loses no finding", async () => {
  const { requests, said, warnings } = await review(await changedProject(), [], {
    blind: list("First fault", "Second fault", "Third fault", "Fourth fault"),
    triage: [
      '[{"id":1,"class":"intent_gap"},{"id":2,"class":"defer"},{"id":4,"class":"reject","same_as":2},{"id":9,"class":"patch"}]',
      '[{"id":1,"class":"defer"},{"id":2,"class":"reject"}]',
    ],
  });

  expect(requests.triage[0].prompt).not.toContain("intent_gap");
  expect(requests.triage[1].prompt).toContain("for these ids: 1, 3.");
  expect(said).toContain("0 intent_gap, 0 bad_spec, 1 patch, 2 defer, 0 rejected.");
  expect(said).toContain("Also raised as: Fourth fault");
  expect(warnings).toEqual(["Triage left 1 finding without a class; see under Patch."]);
});

test.each([
  [{}, "Clean review: no findings were raised."],
  [{ blind: list("A nit"), triage: verdicts("reject") }, "Clean review: all that was raised (1 finding) was noise."],
  [{ blind: " " }, "The Blind Hunter failed: its reply was empty."],
  [{ edge: refuse }, "The Edge Case Hunter failed: 429 Too many requests."],
  [{ blind: "I cannot help with that.", triage: verdicts("reject") }, "The review is incomplete"],
])("says clean only when every reviewer gave a result: %j", async (replies, line) => {
  const { status, said } = await review(await changedProject(), [], replies);
  expect(status).toBe("completed");
  expect(said).toContain(line);
  expect(/clean/i.test(said)).toBe(line.startsWith("Clean"));
});

test("fails when every reviewer does, and asks them again at each resume", async () => {
  const root = await changedProject();
  const first = await review(root, [], { blind: [refuse, refuse, "No findings."], edge: ["", "", "[]"] });
  expect(first).toMatchObject({ status: "failed", error: { code: "review-failed" } });
  expect(first.error.message).toContain("429");
  expect(JSON.stringify([first.error, first.said, await snapshot(root)])).not.toMatch(/clean/i);

  expect((await first.project.resume(first.run)).status).toBe("failed");
  const last = await first.project.resume(first.run);
  expect(first.requests.blind).toHaveLength(3);
  expect(await read(root, last.outputs[0])).toContain("Clean review");
});

test("keeps the findings when triage fails, and does not review again", async () => {
  const root = await changedProject();
  const first = await review(root, [], { blind: list("No tests"), triage: [refuse, verdicts("defer")] });
  expect(first.status).toBe("failed");
  expect(Object.values(await snapshot(root)).join()).toContain("### 1. No tests");

  expect((await first.project.resume(first.run)).messages.at(-1)).toContain("This change needs nothing");
  expect(first.requests.blind).toHaveLength(1);
});

test("goes on by hand after the executor has failed", async () => {
  const { project, run } = await review(await changedProject(), [], { blind: refuse, edge: refuse });
  const state = await project.resume(run, { executor: "none" });
  expect(state.request.text).toContain("impl/review-blind-hunter.md");
});

test("gives a host one reviewer after another, and then the triage", async () => {
  const root = await changedProject();
  let state = await bmad(root, ["run", "code-review", "--executor", "host", "--yolo"]);
  expect(state).toMatchObject({ exit: 3, request: { kind: "work", access: "none" } });
  state = await reply(root, state, list("No tests"));
  expect(state.request.prompt).not.toContain("No tests");
  state = await reply(root, state, "Here they are.", { content: EDGE });
  state = await reply(root, state, verdicts("defer", "patch"));

  expect(state.exit).toBe(0);
  expect(await read(root, state.outputs[0])).toContain("1 patch, 1 defer");
});

test("with no executor, writes prompt files, takes replies by paste or path, and has the person triage", async () => {
  const root = await changedProject({ "impl/review-blind-hunter.md": "My own notes\n" });
  let state = await reply(root, await bmad(root, ["run", "code-review", "uncommitted", "spec", STORY]), "C");
  const prompts = ["blind-hunter", "edge-case-hunter", "acceptance-auditor"].map((name) => `impl/review-${name}.md`);
  expect(state.outputs).toEqual(prompts);
  expect(await read(root, prompts[0])).toContain("list.reduce");
  expect(Object.values(await snapshot(root))).toContain("My own notes\n");

  expect(await reply(root, state, "reply.md")).toMatchObject({ exit: 2, error: { code: "no-such-file" } });
  for (const text of [list("No tests"), EDGE]) {
    await lay(root, { "reply.md": text });
    state = await reply(root, state, "reply.md");
  }
  for (const text of [list("Floats are used"), "B", "Ask for tests.", "P", "S", "2"])
    state = await reply(root, state, text);

  expect(state.exit).toBe(0);
  const report = await read(root, state.outputs.at(-1));
  expect(report).toContain("**Proposed amendment:** Ask for tests.");
  expect(report).toContain("edge+auditor");
  expect(report).toContain("0 intent_gap, 1 bad_spec, 1 patch, 0 defer, 0 rejected.");
});
