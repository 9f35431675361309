import { utimes } from "node:fs/promises";
import { expect, test } from "vitest";
import { inTurn, withModel } from "../executors/support/setup.ts";
import { DRAFT, knowledge } from "./aml-support.ts";

const now = () => new Date("2026-03-01");
const dated = (date, text) => `---\nlast_updated: ${date}\n---\n# Prices\n\n${text}\n`;

async function promptWith(files, prepare = async (_root) => {}, options = { now }) {
  const { run, requests, root, project } = await withModel(inTurn(DRAFT), { files, ...options });
  await prepare(root);
  const { warnings } = await run();
  return { prompt: requests[0].prompt, warnings, project };
}

test("a document set goes along with the work, with how far to trust it", async () => {
  const { prompt, warnings, project } = await promptWith({
    ...knowledge("wiki", { trust: "unverified", uri: "file://docs/wiki", defaults: "citation_preference: required" }),
    "docs/wiki/a.md": "# Bread\n\nRye rises slowly.\n",
    "docs/wiki/private/b.md": "Not for models.\n",
    "stepwright.yaml": "policy: { protected: [private/] }",
  });

  for (const part of [
    "Rye rises slowly.",
    "{wiki_content}",
    "It is unverified",
    "Cite all",
    "It does not cover: salaries.",
  ])
    expect(prompt).toContain(part);
  expect(prompt).not.toContain("Not for models.");
  expect(warnings).toEqual([expect.stringContaining("docs/wiki/private/b.md is protected")]);
  expect((await project.inputs("plan")).inputs).toMatchObject([{ name: "wiki" }]);
});

test.each(["max_tokens: 150", "max_chunks: 1"])("with %s, only what bears on the step is loaded", async (defaults) => {
  const { prompt } = await promptWith({
    ...knowledge("wiki", { defaults }),
    "docs/wiki/a.md": `# Bread\n\n${"Rye rises slowly. ".repeat(20)}\n`,
    "docs/wiki/b.md": `# Parts\n\n${"Draft each part of a plan briefly. ".repeat(10)}\n`,
  });

  expect([prompt.includes("of a plan briefly"), prompt.includes("Rye rises")]).toEqual([true, false]);
  expect(prompt).toContain("docs/wiki/a.md: 1-3");
});

test.each([
  ["warn", ["Old price", "New price", "may be out of date: docs/prices/old.md"], ["Spare price"], "used with a caveat"],
  ["refuse", ["New price"], ["Old price", "Spare price"], "is left out;"],
  ["fallback", ["New price", "Spare price"], ["Old price"], "spare stands in"],
])("what is stale under on_stale: %s", async (onStale, shown, hidden, warning) => {
  const { prompt, warnings } = await promptWith({
    ...knowledge("prices", { more: `freshness: { window_days: 30, on_stale: ${onStale}, fallback_kb: spare }` }),
    ...(onStale === "fallback" && knowledge("spare")),
    "docs/prices/old.md": dated("2026-01-01", "Old price"),
    "docs/prices/new.md": dated("2026-02-20", "New price"),
    "docs/spare/a.md": "Spare price\n",
  });

  expect([...shown, ...hidden].filter((part) => prompt.includes(part))).toEqual(shown);
  expect(warnings).toEqual([expect.stringContaining(warning)]);
});

test("a fallback stands by while all is verified", async () => {
  const more = "freshness: { window_days: 30, on_stale: fallback, fallback_kb: spare, last_verified: 2026-02-25 }";
  const { prompt, warnings } = await promptWith({
    ...knowledge("prices", { more }),
    ...knowledge("spare"),
    "docs/prices/old.md": dated("2026-01-01", "Old price"),
    "docs/spare/a.md": "Spare price\n",
  });

  expect([prompt.includes("Old price"), prompt.includes("Spare price"), warnings]).toEqual([true, false, []]);
});

test("a document with no date is as old as its file", async () => {
  const files = {
    ...knowledge("prices", { more: "freshness: { window_days: 30, on_stale: refuse }" }),
    "docs/prices/old.md": "Old price\n",
    "docs/prices/new.md": "New price\n",
  };
  const { prompt } = await promptWith(files, (root) => utimes(`${root}/docs/prices/old.md`, 1000, 1000), {});

  expect([prompt.includes("Old price"), prompt.includes("New price")]).toEqual([false, true]);
});
