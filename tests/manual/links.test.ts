import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const MANUAL = readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`);
const OTHERS = [".changeset", "examples", ...readdirSync(join(ROOT, "packages")).map((name) => `packages/${name}`)]
  .map((folder) => `${folder}/README.md`)
  .filter((page) => existsSync(join(ROOT, page)));

const proseOf = (page) => readFileSync(join(ROOT, page), "utf8").replace(/^ *```.*?^ *```$/gms, "");
const linksIn = (page) =>
  Array.from(
    proseOf(page)
      .replace(/`[^`\n]*`/g, "")
      .matchAll(/\]\((?!https?:)([^)\s]+)\)/g),
    ([, target]) => target,
  );

/** As GitHub makes them from headings. */
const anchorsIn = (page) =>
  Array.from(proseOf(page).matchAll(/^#+ (.*)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

test.each(["README.md", ...MANUAL, ...OTHERS])("each link of %s leads to a file, and to its heading", (page) => {
  const dead = linksIn(page).filter((link) => {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(ROOT, target)) || (anchor !== undefined && !anchorsIn(target).includes(anchor));
  });

  expect(dead).toEqual([]);
});

test("the README leads to every page of the manual", () => {
  expect(linksIn("README.md")).toEqual(expect.arrayContaining(MANUAL));
});
