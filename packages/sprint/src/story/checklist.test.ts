import { memoryFileSystem, memoryLock, ProjectFiles } from "@stepwright/files";
import { expect, test } from "vitest";
import { checkStory } from "./checklist.ts";
import { drafted } from "./story.test-support.ts";

const TEXTS = {
  "docs/epics.md": "## Epic 1: Tills\n### Story 1.1: Cart\nAs a buyer\n",
  "docs/architecture.md": "# Plan\n## Data\n### Keys\nRows are locked.\n## ADR-002: Queues\n",
  "src/ledger.ts": "export class Ledger {\n  post() {}\n}\n",
};

test.each([
  ["docs/architecture.md#Keys", true],
  ["docs/architecture.md#Data > Keys", true],
  ["docs/architecture.md#L2-L4", true],
  ["docs/architecture.md#ADR-002", true],
  ["docs/architecture.md#ADR-003", false],
  ["src/ledger.ts:1-3", true],
  ["src/ledger.ts#Ledger.post()", true],
  ["docs/architecture.md#Data > Locks", false],
  ["docs/architecture.md#Rows", false],
  ["src/ledger.ts:40-45", false],
  ["src/ledger.ts#refund", false],
  ["src/till.ts:1", false],
])("the citation %s leads somewhere: %s", async (citation, leads) => {
  const { story, text } = await drafted(TEXTS, "1.1");
  const files = new ProjectFiles("/p", memoryFileSystem("/p", TEXTS), memoryLock());
  const { deadCitations } = await checkStory(files, story, `${text}\n[Source: ${citation}]`);
  expect(deadCitations).toEqual(leads ? [] : [citation]);
});
