import { join } from "node:path";
import { expect, test } from "vitest";
import { CONFIG, lay, tempProject } from "../support/projects.ts";
import { commit, git, review } from "../support/review.ts";

const filesIn = ({ diff }) => Array.from(diff.matchAll(/^diff --git a\/\S+ b\/(\S+)$/gm), ([, path]) => path);

/** BMad at the root, and two repositories below it, each with a commit on a branch and a change that is not committed. */
async function workspace(files = {}) {
  const root = await tempProject({ ...CONFIG, "api/a.js": "1\n", "apps/web/a.js": "1\n", ...files });
  for (const folder of ["api", "apps/web"].map((name) => join(root, name))) {
    git(folder, "init", "-b", "main");
    await commit(folder, {});
    git(folder, "checkout", "-b", "feature");
    await commit(folder, { "b.js": "2\n" });
    await lay(folder, { "a.js": "changed\n" });
  }
  return root;
}

test("reviews every repository below the root, by paths from the root", async () => {
  const root = await workspace();
  await lay(root, { "api/new.js": "3\n" });

  const state = await review(root);

  expect(filesIn(state)).toEqual(["api/a.js", "api/new.js", "apps/web/a.js"]);
  expect(state.said).toContain("uncommitted changes in api, apps/web");
  expect(filesIn(await review(root, ["branch", "main"]))).toEqual(["api/b.js", "apps/web/b.js"]);
  expect((await review(root, ["files", "api/a.js"])).diff).toContain("-1\n+changed");
});

test("keeps to the one that is named, or that the person stands in, and does not guess whose commit is meant", async () => {
  const root = await workspace();

  expect(filesIn(await review(root, ["commit", "HEAD"], {}, { repo: "api" }))).toEqual(["api/b.js"]);
  expect(filesIn(await review(join(root, "apps/web")))).toEqual(["apps/web/a.js"]);
  await expect(review(root, ["commit", "HEAD"])).rejects.toThrow("--set repo=FOLDER");
  await expect(review(root, [], {}, { repo: "apps" })).rejects.toMatchObject({ code: "no-repository", file: "apps" });
});

test("does so below a root that is a repository itself, and protects a renamed file by its whole path", async () => {
  const root = await workspace({
    "api/data/list.txt": "s3cret\n",
    "stepwright.yaml": "policy: { protected: [/api/data] }\n",
  });
  git(root, "init");
  await commit(root, { ".gitignore": "/api\n/apps\n" });
  git(join(root, "api"), "mv", "data/list.txt", "list.txt");
  await lay(root, { "notes.md": "New.\n" });

  const state = await review(root);

  expect(filesIn(state)).toEqual(["api/a.js", "apps/web/a.js", "notes.md"]);
  expect(state.said).toContain("Left out (protected): api/list.txt");
});
