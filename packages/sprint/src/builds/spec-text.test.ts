import { expect, test } from "vitest";
import { readSpecForm } from "./form.ts";
import { readRoutes } from "./routes.ts";
import { withLocked } from "./sections.ts";
import { withHandedIn } from "./spec-text.ts";

const form = readSpecForm(
  "---\nstatus: new # new | ok | built\nlater: [] # append-only\n---\n<fixed>\n\n## Aim\n\n## Limits\n\n</fixed>\n\n## Log\n\n<!-- Append-only -->\n\n## Checks\n",
);
const HEAD = "---\nstatus: ok # kept\nlater: [a]\n---\n";
const SPEC = `${HEAD}\n<fixed>\n\n## Aim\n\nLend.\n\n</fixed>\n\n## Checks\n\n\`\`\`\n## Log\n\`\`\`\n`;
const handIn = (text, answer) => withHandedIn(text, { text: "", ...answer }, form, "Log");

test("a template says what its specs are like", () => {
  expect(form).toMatchObject({ statuses: ["new", "ok", "built"], lock: "fixed", growing: ["later"] });
  expect(readSpecForm("---\nstatus: draft\n---\n")).toBeUndefined();
});

test.each(["\n", "\r\n"])("rows go to their log once, and other bytes stay (%j)", (end) => {
  const once = handIn(SPEC.replaceAll("\n", end), { content: "- one" });
  expect(once).toBe(SPEC.replace("## Checks", "## Log\n\n- one\n\n## Checks").replaceAll("\n", end));
  expect(handIn(once, { content: "- one" })).toBe(once);
  expect(handIn(once, { content: "## Log\n\n- one\n- two" })).toContain(
    `${end}${end}- one${end}- two${end}${end}## Checks`,
  );
});

test("a section goes where the template has it, and a list that only grows keeps its items", () => {
  const text = handIn(SPEC, { content: "## Limits\n\nNone.", frontmatter: { later: ["b"] } });
  expect(text).toContain("Lend.\n\n## Limits\n\nNone.\n\n</fixed>");
  expect(text).toMatch(/later: \[a, b\]/);
});

test("a locked block whose tags were dropped takes the place of its sections", () => {
  const block = "<fixed>\n\n## Aim\n\nLend.\n\n</fixed>";
  expect(withLocked("## Aim\n\nSell.\n\n## Checks\n", block, form)).toBe(`${block}\n\n## Checks\n`);
});

test("routes are read in each of the ways that they are written", () => {
  const links = ["./step-02-a.md", "./step-03-b.md", "./step-fast.md"];
  const text =
    "`ok` → `./step-03-b.md` (or `./step-fast.md` when `route` is `fast`)\nElse step-02 for new.\nIf `built` selected: skip to step 3.";
  expect(readRoutes(text, form.statuses, links)).toEqual([
    { status: "ok", route: "fast", step: links[2] },
    { status: "ok", step: links[1] },
    { status: "new", step: links[0] },
    { status: "built", step: links[1] },
  ]);
});
