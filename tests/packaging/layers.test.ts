import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const root = new URL("../../", import.meta.url);
const read = (path) => readFileSync(new URL(path, root), "utf8");
const layers = Array.from(
  read("docs/architecture.md").matchAll(/^\| `((?:packages|apps)\/[\w-]+)` \|/gm),
  (row) => row[1],
);
const nameOf = (folder) => `@stepwright/${folder.split("/")[1]}`;

test("the table of packages names every one", () => {
  const folders = ["packages", "apps"].flatMap((top) =>
    readdirSync(new URL(top, root)).map((name) => `${top}/${name}`),
  );

  expect(layers.toSorted()).toEqual(folders.toSorted());
});

test.each(layers)("%s depends only on rows above it", (folder) => {
  const { dependencies, devDependencies } = JSON.parse(read(`${folder}/package.json`));
  const above = layers.slice(0, layers.indexOf(folder));
  const allowed = folder.startsWith("apps/") ? above.slice(above.indexOf("packages/sdk")) : above;

  const used = Object.keys({ ...dependencies, ...devDependencies }).filter((name) => name.startsWith("@stepwright/"));

  expect(used.filter((name) => !allowed.map(nameOf).includes(name))).toEqual([]);
});

// The command loads a module at the first use of one of its names, and copies its exports then.
test.each(layers.filter((folder) => folder !== "packages/bundler"))("%s can be loaded module by module", (folder) => {
  const sources = readdirSync(new URL(`${folder}/src`, root), { recursive: true }).filter((file) =>
    /(?<!\.test)\.ts$/.test(file),
  );

  expect(sources.filter((file) => /^(?:import "|export (?:let|var) )/m.test(read(`${folder}/src/${file}`)))).toEqual(
    [],
  );
});
