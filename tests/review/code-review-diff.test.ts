import { existsSync } from "node:fs";
import { rm, symlink } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { CONFIG, lay, tempProject } from "../support/projects.ts";
import { changedProject, commit, git, PATCH, review, STORY, scripted } from "../support/review.ts";

const filesIn = ({ diff }) => [...diff.matchAll(/^\+\+\+ b\/([^\t\n]+)/gm)].map(([, path]) => path);

test("takes staged, unstaged and new files, and leaves the index alone", async () => {
  const root = await changedProject({ ".gitignore": "ignored.js\n" });
  await lay(root, { "staged.js": "1\n", "new é.js": "2\n", "--output=x": "3\n", "ignored.js": "4\n" });
  git(root, "add", "staged.js");
  const index = git(root, "ls-files", "--stage");

  expect(filesIn(await review(root))).toEqual(["--output=x", "new é.js", "src/sum.js", "staged.js"]);
  expect(filesIn(await review(root, ["staged"]))).toEqual(["staged.js"]);
  expect(git(root, "ls-files", "--stage")).toBe(index);
});

test("reviews a repository with no commits, and only the project's folder of it", async () => {
  const root = await tempProject({ "app/stepwright.yaml": "", "app/a.js": "1\n", "app/b.js": "2\n", "c.js": "3\n" });
  git(root, "init");
  git(root, "add", "app/a.js", "c.js");

  expect(filesIn(await review(join(root, "app")))).toEqual(["a.js", "b.js"]);
  expect(filesIn(await review(join(root, "app"), ["staged"]))).toEqual(["a.js"]);
});

test("takes a branch, a range or a commit, without what the base has done since", async () => {
  const root = await changedProject();
  git(root, "checkout", "-b", "feature");
  await commit(root, {});
  await commit(root, { "second.js": "2\n" });
  git(root, "checkout", "main");
  await commit(root, { "on-main.js": "3\n" });
  git(root, "checkout", "feature");

  expect(filesIn(await review(root, ["main"]))).toEqual(["second.js", "src/sum.js"]);
  expect(filesIn(await review(root, [], {}, { range: "main..HEAD~1" }))).toEqual(["src/sum.js"]);
  expect(filesIn(await review(root, ["commit", "HEAD"]))).toEqual(["second.js"]);
  expect(filesIn(await review(root, ["commit", "HEAD~2"]))).toContain("docs/money.md");
});

test("takes a list of files, and with no repository a patch or files too", async () => {
  const listed = await review(await changedProject(), ["src", "docs/money.md"]);
  expect(filesIn(listed)).toEqual(["docs/money.md", "src/sum.js"]);
  expect(listed.diff).toContain("-export const sum = 0;");

  const root = await tempProject({ ...CONFIG, "fix.patch": `Subject: the reasons\n\n${PATCH}`, "lib/a.js": "1\n" });
  const patched = await review(root, ["fix.patch"]);
  expect(filesIn(patched)).toEqual(["x.js"]);
  expect(patched.diff).not.toContain("the reasons");
  expect(filesIn(await review(root, ["lib"]))).toEqual(["lib/a.js"]);
  await expect(review(root)).rejects.toMatchObject({ code: "no-repository" });
});

test("leaves out and names secrets, binary and huge files, and earlier reports", async () => {
  const outside = await tempProject({ "notes.txt": "s3cret\n" });
  const root = await changedProject({ ".env": "A=1\n", "old.pem": "s3cret\n" });
  await review(root);
  git(root, "mv", "old.pem", "moved.txt");
  await symlink(join(outside, "notes.txt"), join(root, "link.txt"));
  await lay(root, {
    ".env": "A=s3cret\n",
    "api/.env.local": "s3cret\n",
    "deploy.txt": `-----BEGIN RSA PRIVATE KEY-----\n${"s3cret".repeat(10)}\n`,
    "logo.png": Buffer.from([1, 0, 2]),
    "bundle.js": "x".repeat(300_000),
  });

  const result = await review(root);

  expect(filesIn(result)).toEqual(["link.txt", "src/sum.js"]);
  expect(result.diff).not.toContain("s3cret");
  expect(result.said).toContain("Left out (protected): api/.env.local, .env, deploy.txt, moved.txt");
  expect(result.said).toContain("Left out (binary or huge): logo.png");
  expect(result.said).toContain("Left out (too large): bundle.js");
  expect(result.said).toContain("Left out (Stepwright's own): impl/reviews/code-review-");
});

test("keeps to the paths that the project's policy protects", async () => {
  const root = await changedProject({ "stepwright.yaml": "policy:\n  protected: [vault/, '*.sql']\n" });
  await lay(root, { "src/vault/a.js": "1\n", "dump.SQL": "2\n" });

  const result = await review(root);
  expect(filesIn(result)).toEqual(["src/sum.js"]);
  expect(result.said).toContain("Left out (protected): dump.SQL, src/vault/a.js");
  await expect(review(root, ["spec", "dump.SQL"])).rejects.toMatchObject({ code: "protected-file" });
});

test("follows no link to a protected or outside file, but takes an outside spec that is named", async () => {
  const outside = await tempProject({ "spec.md": "Sum it.\n" });
  const root = await changedProject({ "stepwright.yaml": "policy:\n  protected: [vault/]\n", "vault/a": PATCH });
  await symlink("vault", join(root, "door"));
  await symlink(join(outside, "spec.md"), join(root, "away.md"));

  for (const kind of ["spec", "patch", "files"])
    await expect(review(root, [kind, "door/a"])).rejects.toMatchObject({ code: "protected-file" });
  await expect(review(root, ["spec", "away.md"])).rejects.toMatchObject({ code: "outside-project" });
  expect((await review(root, ["spec", join(outside, "spec.md")])).requests.acceptance[0].prompt).toContain("Sum it.");
});

test.each([
  ["diff.external", "touch ran"],
  ["diff.odd.command", "touch ran"],
  ["diff.odd.textconv", "touch ran; cat"],
  ["filter.odd.clean", "touch ran; cat"],
  ["filter.odd.process", "touch ran"],
  ["core.fsmonitor", "touch ran"],
])("does not run the repository's %s", async (setting, command) => {
  const root = await changedProject({ ".gitattributes": "*.js diff=odd filter=odd\n" });
  await lay(root, { "new.js": "1\n" });
  git(root, "config", setting, command);

  expect(filesIn(await review(root))).toEqual(["new.js", "src/sum.js"]);
  expect(existsSync(join(root, "ran"))).toBe(false);
  try {
    git(root, "diff", "HEAD");
  } catch {
    // A filter that does not speak git's protocol has run all the same.
  }
  expect(existsSync(join(root, "ran"))).toBe(true);
});

test.each([
  [["branch", "--output=made"], "unknown-revision"],
  [["range", "HEAD..$(touch made)"], "unknown-revision"],
  [["patch", "docs/money.md"], "bad-diff"],
  [["patch", "gone.patch"], "no-such-file"],
  [["files", ":(glob)**"], "no-such-file"],
  [["files", "../elsewhere"], "outside-project"],
  [["staged", "extra"], "usage"],
  [["spec", "gone.md"], "no-spec-file"],
  [["spec", ".env"], "protected-file"],
])("refuses %j", async (args, code) => {
  const root = await changedProject();
  await expect(review(root, args)).rejects.toMatchObject({ name: "InputError", code });
  expect(existsSync(join(root, "made"))).toBe(false);
});

test("halts on an empty diff, also when the spec is all that has changed", async () => {
  const root = await changedProject();
  const halted = { status: "halted", error: { code: "nothing-to-review" } };
  expect(await review(root, ["staged"])).toMatchObject(halted);
  await commit(root, {});
  await rm(join(root, STORY));
  await lay(root, { [STORY]: "# Story\n" });
  expect(await review(root, ["spec", STORY])).toMatchObject(halted);
});

test("asks again for a base, a diff or a spec that is wrong, then waits at the checkpoint", async () => {
  const project = await openProject(await changedProject());
  const executor = scripted();
  let state = await project.run("code-review", { executor });
  const say = async (text) => {
    state = await project.answer(state.run, state.request.id, { text });
    return state.request?.prompt;
  };

  await say("B");
  expect(await say("mian")).toContain('no branch, tag or commit "mian"');
  expect(await say("")).toContain("What is to be reviewed?");
  await say("D");
  expect(await say("@@ nonsense")).toContain("not a unified diff");
  expect(await say(PATCH)).toContain("Which spec");
  expect(await say("gone.md")).toContain("no such spec");
  const checkpoint = await say(STORY);
  for (const part of ["1 file, +1 -1", `full, against ${STORY}`, "docs/money.md"]) expect(checkpoint).toContain(part);
  expect(executor.requests).toEqual({});
  await say("C");
  expect(state.status).toBe("completed");
});

test("offers to split a long diff, and says how to review the rest", async () => {
  const root = await changedProject();
  const long = "line\n".repeat(2_000);
  await lay(root, { "src/api/a.js": long, "src/web app/b.js": long });
  const project = await openProject(root);
  const executor = scripted();

  let state = await project.run("code-review", { executor, args: ["uncommitted", "no-spec"] });
  expect(state.request.options.map(({ key }) => key)).toEqual(["1", "2", "W"]);
  for (const text of ["1", "C"]) state = await project.answer(state.run, state.request.id, { text });

  expect(filesIn({ diff: executor.requests.blind[0].prompt })).toEqual(["src/api/a.js", "src/sum.js"]);
  expect(state.messages.at(-1)).toContain(`--set only='"src/web app"'`);
  expect(filesIn(await review(root, [], {}, { only: '"src/web app"' }))).toEqual(["src/web app/b.js"]);
  expect((await review(root)).warnings.join()).toContain("kept whole");
});
