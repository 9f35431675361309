import { memoryFileSystem, memoryLock, ProjectFiles } from "@stepwright/files";
import { surveyProject } from "@stepwright/project";
import { expect, test } from "vitest";
import { findDocument, findProjectContext } from "./documents.ts";

const PLAN = "_bmad-output/planning-artifacts";
const ARCHITECTURE = { name: "architecture", word: /^architecture$/ };

function survey(texts: Record<string, string>, set = {}) {
  return surveyProject(new ProjectFiles("/shop", memoryFileSystem("/shop", texts), memoryLock()), set);
}

async function find(texts: Record<string, string>, set = {}) {
  return findDocument(await survey(texts, set), ARCHITECTURE);
}

test.each([`${PLAN}/architecture/shop-2026-01-05/SPINE.md`, "docs/ShopArchitecture.md", "ARCHITECTURE.md"])(
  "finds %s, and nothing that is only about it",
  async (path) => {
    const others = [
      `${PLAN}/architecture-review.md`,
      `${PLAN}/research/architecture-options.md`,
      "_bmad-output/implementation-artifacts/1-1-architecture.md",
    ];
    const texts = Object.fromEntries([path, ...others].map((file) => [file, ""]));
    expect((await find(texts)).files).toEqual([path]);
  },
);

test("finds a document beside the tracker when the config points elsewhere", async () => {
  const texts = {
    "_bmad/bmm/config.yaml": "output_folder: out",
    "docs/sprint-status.yaml": "",
    "docs/architecture.md": "",
    "docs/1-1-architecture.md": "",
  };
  expect((await find(texts)).files).toEqual(["docs/architecture.md"]);
});

test("prefers the parts to the file they were cut from, and trusts their index", async () => {
  const parts = { "docs/architecture/index.md": "[x](validation.md)", "docs/architecture/validation.md": "" };
  expect(await find({ ...parts, "docs/architecture.md": "" })).toMatchObject({
    files: Object.keys(parts),
    warnings: [expect.stringContaining("docs/architecture.md was passed over")],
  });
});

test("keeps a document beside a folder that only adds to it", async () => {
  const whole = { "docs/architecture.md": "# Shop\n## Data\n## API\n" };
  expect((await find({ ...whole, "docs/architecture/adr-1.md": "# Use queues" })).files).toHaveLength(2);
  expect((await find({ ...whole, "docs/architecture/data.md": "# Data" })).files).toEqual([
    "docs/architecture/data.md",
  ]);
});

test("does not hold the project's name against a file", async () => {
  const texts = { "docs/architecture-review-bot.md": "", "docs/architecture-review.md": "" };
  expect((await find(texts, { project_name: "Review Bot" })).files).toEqual(["docs/architecture-review-bot.md"]);
});

test("takes the folder that the person names, and refuses one that is not there", async () => {
  const texts = { "design/index.md": "", "design/api.md": "", "docs/architecture.md": "" };
  expect((await find(texts, { architecture_file: "design" })).files).toEqual(["design/index.md", "design/api.md"]);
  await expect(find(texts, { architecture_file: "gone.md" })).rejects.toThrow("correct architecture_file");
});

test.each(["docs/project_context.md", "Project-Context.md"])("finds the team's rules in %s", async (path) => {
  expect(await findProjectContext(await survey({ [path]: "" }))).toBe(path);
});
