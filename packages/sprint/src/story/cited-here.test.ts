import { bodyOf, splitSections } from "@stepwright/discovery";
import { expect, test } from "vitest";
import { sectionFinder } from "./citations.ts";
import { citedHere } from "./cited-here.ts";

const architecture = [
  "# Shop",
  "## File Storage\nBuckets.",
  "## Process Patterns\n### Retry Policy\nThrice.\n### Envelopes\n**Response Formats:** JSON.",
  "## Security\nKeys.",
  "## Jobs\n| Id | Choice |\n|---|---|\n| AD-1 | A queue |\n| AD-2 | Twice |",
  "## AD-2: Repeats\nTwice.",
  "## Deploying\n```sh\n# Warm Caches\n# AD-1: queue first\n# AD-3: later\nmake\n```",
  "## D2: Locks\nRows.",
  "## Web\n### Data Flow\nDown.",
  "## Server\n### Data Flow\nUp.",
].join("\n");
const sections = splitSections("architecture", "architecture.md", architecture);
const partsOf = (text) => [...citedHere(text, sections, sectionFinder(sections)).values()];

test.each([
  ["Presign as in the File Storage section of architecture.md", ["File Storage"]],
  ["It is retried as the architecture's retry policy says", ["Retry Policy"]],
  ["Architecture > Process Patterns > Response Formats", ["Envelopes"]],
  ['Uploads: see "File Storage"', ["File Storage"]],
  ["It needs file storage. The architecture is silent", []],
  ["File storage as the PRD has it", []],
  ["File storage keeps to the hexagonal architecture", []],
  ["The architecture asks for security", []],
  ["The architecture's data flow holds", []],
  ["See the architecture (Security; File Storage)", ["File Storage", "Security"]],
  ["Security is as the architecture has it", []],
  ["architecture.md#retry-policy", ["Retry Policy"]],
  ["Queue per AD-1", ["Jobs"]],
  ["As the architecture says, warm caches per AD-3", []],
  ["Lock it per D2", ["D2: Locks"]],
  ["Book rooms D1 and D2", []],
  ["Use AD-2, not AD-1", ["AD-2: Repeats"]],
])("%s names %j", (text, titles) => expect(partsOf(text).map(({ headings }) => headings.at(-1))).toEqual(titles));

test("of one section, the stretch from the first part that is named to the last is meant", () => {
  const [part] = partsOf("Follow the architecture's retry policy and response formats");
  expect(part.headings.at(-1)).toBe("Process Patterns");
  expect(bodyOf(part).join("\n")).toBe("### Retry Policy\nThrice.\n### Envelopes\n**Response Formats:** JSON.");
});
