import { splitSections } from "@stepwright/discovery";
import { expect, test } from "vitest";
import { decisionFinder } from "./decisions.ts";
import { namedInProse } from "./named-in-prose.ts";

const architecture = [
  "# Shop",
  "## File Storage\nBuckets.",
  "## Process Patterns\n### Retry Policy\nThrice.\n### Envelopes\n**Response Formats:** JSON.",
  "## Security\nKeys.",
  "## Jobs\n| Id | Choice |\n|---|---|\n| AD-1 | A queue |\n| AD-2 | Twice |",
  "## AD-2: Repeats\nTwice.",
  "## Web\n### Data Flow\nDown.",
  "## Server\n### Data Flow\nUp.",
].join("\n");
const sections = splitSections("architecture", "architecture.md", architecture);
const titlesOf = (named) => Array.from(named.values(), ({ headings }) => headings.at(-1));

test.each([
  ["Presign as in the File Storage section of architecture.md", ["File Storage"]],
  ["It is retried as the architecture's retry policy says", ["Retry Policy"]],
  ["Architecture > Process Patterns > Response Formats", ["Envelopes"]],
  ["Follow the architecture's retry policy and response formats", ["Process Patterns"]],
  ['Uploads: see "File Storage"', ["File Storage"]],
  ["It needs file storage. The architecture is silent", []],
  ["File storage as the PRD has it", []],
  ["File storage keeps to the hexagonal architecture", []],
  ["The architecture asks for security", []],
  ["The architecture's data flow holds", []],
])("%s names %j", (text, titles) => expect(titlesOf(namedInProse(text, sections))).toEqual(titles));

test("a decision is found by its heading, or else by its row", () => {
  expect(titlesOf(decisionFinder(sections)("Queue per AD-1"))).toEqual(["Jobs"]);
  expect(titlesOf(decisionFinder(sections)("Queue per AD-2"))).toEqual(["AD-2: Repeats"]);
});
