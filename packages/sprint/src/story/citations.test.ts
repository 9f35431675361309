import { splitSections } from "@stepwright/discovery";
import { expect, test } from "vitest";
import { citationsIn, cite, sectionFinder } from "./citations.ts";
import { mentionsIn } from "./mentions.ts";

const find = sectionFinder([
  ...splitSections(
    "architecture",
    "docs/architecture.md",
    "# Shop\n## D4: Errors\na\n## D41: Logging\nb\n## Data & Storage\n### Indexes\nc\n## 缓存策略\nd\n## ADR-001 Queues\n",
  ),
  ...splitSections("prd", "docs/prd/范围.md", "# Launch scope\ntext\n"),
]);

test("what is cited can be read back", () => {
  expect(citationsIn(`${cite("a b.md", "List [draft]")} ${cite("c.md", undefined)}`)).toEqual([
    { path: "a b.md", anchor: "List (draft)" },
    { path: "c.md", anchor: "" },
  ]);
});

test.each([
  ["[Source: docs/architecture.md#data--storage]", ["Data & Storage"]],
  ["`architecture.md` — Indexes, for the lookups", ["Data & Storage"]],
  ["Architecture.md § 缓存策略", ["缓存策略"]],
  ["../architecture.md#D4] and more", ["D4: Errors"]],
  ["architecture.md → ADR-001 (why we queue)", ["ADR-001 Queues"]],
  ["architecture.md#Data & Storage / 缓存策略", ["Data & Storage", "缓存策略"]],
  ["| architecture.md | Logging | levels |", ["D41: Logging"]],
  ["architecture.md (lines 3-4)", ["D4: Errors", "D41: Logging"]],
  ["architecture.md#L10", ["缓存策略"]],
  ["prd/范围.md#Launch scope", ["Launch scope"]],
  ["prd.md#launch-scope", ["Launch scope"]],
  ["[Source: docs/architecture.md] — 缓存策略", ["缓存策略"]],
  ['Follow Architecture "Indexes" patterns', ["Data & Storage"]],
  ["per the architecture doc, section: Data & Storage", ["Data & Storage"]],
  ["[Source: PRD - Launch scope]", ["Launch scope"]],
  ['Follow UX "Indexes"', []],
  ["Hexagonal architecture: indexes come later", []],
  ["architecture.md#Something invented", []],
  ["architecture.md#---", []],
  ["other.md#Indexes", []],
  ["See architecture.md for more.", []],
])("%s means %j", (text, headings) => {
  const found = mentionsIn(text).flatMap(find);
  expect(found.map((section) => section.headings.at(-1))).toEqual(headings);
});
