import { spawnSync } from "node:child_process";
import {
  chmod,
  mkdir,
  mkdtemp,
  readdir,
  readFile,
  realpath,
  rename,
  rm,
  stat,
  symlink,
  truncate,
  utimes,
  writeFile,
} from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { disk } from "./disk.ts";
import { diskLock } from "./disk-lock.ts";
import { memoryFileSystem, memoryLock } from "./memory.ts";
import { ProjectFiles } from "./project-files.ts";

async function project() {
  const top = await realpath(await mkdtemp(join(tmpdir(), "stepwright-files-")));
  onTestFinished(() => rm(top, { recursive: true, force: true }));
  const [root, locks] = [join(top, "project"), join(top, "locks")];
  await mkdir(root);
  return { top, root, locks, files: new ProjectFiles(root, disk, diskLock(locks)) };
}

test("updates at the same time all count, and leave no other file", async () => {
  const { root, locks, files } = await project();
  await Promise.all(Array.from({ length: 6 }, () => files.update("count", (text = "") => `${text}x`)));
  expect([await files.read("count"), await readdir(root), await readdir(locks)]).toEqual(["xxxxxx", ["count"], []]);
});

test("an update keeps the file's mode and its link, and an empty one does not touch it", async () => {
  const { root, files } = await project();
  await writeFile(join(root, "real"), "a");
  await chmod(join(root, "real"), 0o640);
  await symlink("real", join(root, "link"));
  expect([await files.update("link", () => "b"), await files.update("link", () => "b")]).toEqual([true, false]);
  expect(await readFile(join(root, "real"), "utf8")).toBe("b");
  expect((await stat(join(root, "real"))).mode & 0o777).toBe(0o640);
});

test.each([
  ["../a.md", "outside-project"],
  ["out/a.md", "outside-project"],
  ["{folder}/a.md", "unresolved-path"],
])("nothing is written to %s", async (path, code) => {
  const { top, root, files } = await project();
  await symlink(top, join(root, "out"));
  await expect(files.update(path, () => "a")).rejects.toMatchObject({ code });
  expect([await readdir(top), await readdir(root)]).toEqual([["project"], ["out"]]);
});

test("a walk is in natural order, skips folders, and ends at a link that leads back up", async () => {
  const { root, files } = await project();
  for (const path of ["d/10.md", "d/2.md", "d/e/1.md", "d/old/1.md"]) await files.update(path, () => "");
  await symlink("..", join(root, "d/e/up"));
  expect(await files.walk(".", (name) => name === "old")).toEqual(["d/2.md", "d/10.md", "d/e/1.md"]);
});

test("a walk takes 10,000 files and no more", async () => {
  const walk = (length) => {
    const texts = Object.fromEntries(Array.from({ length }, (_, n) => [`d/${n}`, ""]));
    return new ProjectFiles("/p", memoryFileSystem("/p", texts), memoryLock()).walk("d", () => false);
  };
  expect(await walk(10_000)).toHaveLength(10_000);
  await expect(walk(10_001)).rejects.toMatchObject({ name: "InputError", code: "too-many-files", file: "d" });
});

test("a file of 20 MB is read, and one byte more is refused", async () => {
  const { root, files } = await project();
  await writeFile(join(root, "big"), "ab");
  await truncate(join(root, "big"), 20 * 2 ** 20);
  expect((await files.read("big")).length).toBe(20 * 2 ** 20);
  await truncate(join(root, "big"), 20 * 2 ** 20 + 1);
  await expect(files.read("big")).rejects.toMatchObject({ name: "InputError", code: "too-large", file: "big" });
  expect(await files.peek("big")).toBeUndefined();
});

test("a lock is busy while it is held, for that name only", async () => {
  const lock = diskLock((await project()).locks, 30);
  const release = await lock("a");
  await expect(lock("a")).rejects.toMatchObject({ code: "busy" });
  await (await lock("b"))();
  await release();
  await expect(lock("a").then((again) => again())).resolves.toBeUndefined();
});

test.each([
  [
    "whose holder is dead",
    (claim) => rename(claim, claim.replace(`.${process.pid}.`, `.${spawnSync(process.execPath, ["-v"]).pid}.`)),
  ],
  ["that has gone stale", (claim) => utimes(claim, 1, 1)],
])("a lock %s is taken over", async (_, abandon) => {
  const { locks } = await project();
  const lock = diskLock(locks, 0);
  onTestFinished(await lock("a"));
  await abandon(join(locks, (await readdir(locks))[0]));
  await (await lock("a"))();
  expect(await readdir(locks)).toEqual([]);
});

test("a folder that cannot be read is passed by, and named", async () => {
  const system = memoryFileSystem("/p", { "docs/a.md": "", "docs/closed/b.md": "", "docs/open/c.md": "" });
  const list = (path) =>
    path.endsWith("closed") ? Promise.reject(Object.assign(new Error(), { code: "EACCES" })) : system.list(path);
  const files = new ProjectFiles("/p", { ...system, list }, memoryLock());
  const passed = [];

  expect(
    await files.walk(
      "docs",
      () => false,
      ({ file }) => passed.push(file),
    ),
  ).toEqual(["docs/a.md", "docs/open/c.md"]);
  expect(passed).toEqual(["docs/closed"]);
});

test("a backup never replaces another, and is not made twice", async () => {
  const files = new ProjectFiles("/p", memoryFileSystem("/p", { "{v1}/a.md": "One." }), memoryLock());
  const names = [await files.backUp("{v1}/a.md", "t"), await files.backUp("{v1}/a.md", "t")];
  await files.update("{v1}/a.md", () => "Two.");
  names.push(await files.backUp("{v1}/a.md", "t"), await files.backUp("{v1}/a.md", "u", { text: "One." }));

  expect(names).toEqual(["t", "t", "t-2", "t"].map((tag) => `{v1}/a.md.${tag}.bak`));
});
