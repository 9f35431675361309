import { expect, test } from "vitest";
import { fenced, paragraphs, section } from "./blocks.ts";
import { Heard, isAbridged } from "./heard.ts";

const long = (word) => `${word} `.repeat(200).trim();

function tell(heard, { rules = "Be brief.", document = "", said = "", task = "Write." }) {
  const prompt = paragraphs(
    section("Rules", rules),
    section("The document", document && fenced(document)),
    section("Earlier", said),
    section("Your task: Step", `<task>\n${task}\n</task>`),
  );
  const { passages } = heard.newsIn({ prompt: `# Plan\n\n${prompt}`, text: task });
  for (const passage of passages) passage.markHeard();
  return passages;
}

test("headings within a quote or the task part nothing, even after a fence that was left open", () => {
  const passages = tell(new Heard(), { document: "## Your task\n\nNo.", said: "```js", task: "## First\n\nWrite." });

  expect(passages.map(({ title, role }) => `${title}: ${role}`)).toEqual([
    ...["Plan", "Rules", "The document", "Earlier"].map((title) => `${title}: context`),
    "Your task: Step: task",
  ]);
});

test("a part that changes back is told again", () => {
  const heard = new Heard();
  const told = ["Be brief.", "Be long.", "Be brief.", "Be brief."].map((rules) => tell(heard, { rules }));

  expect(told.map((passages) => passages.some(({ title }) => title === "Rules"))).toEqual([true, true, true, false]);
});

test("of a document that has changed, the stretches that have not are left out, and a deletion shows", () => {
  const heard = new Heard();
  tell(heard, { document: paragraphs("steps: 1", long("one"), long("two"), long("three"), "End.") });

  const [{ text }] = tell(heard, { document: paragraphs("steps: 2", long("one"), long("three"), "End.", "New.") });

  expect(text).toMatch(
    /steps: 2\n\n\[Left out[^\n]*"one one[^\n]*\n\n\[Left out[^\n]*"three three[^\n]*\n\nEnd\.\n\nNew\./,
  );
  expect([text.includes("two"), isAbridged(text)]).toEqual([false, true]);
});

test("a task is whole, whatever it shares with the last", () => {
  const heard = new Heard();
  tell(heard, { task: paragraphs("One.", long("rule"), "Go.") });

  expect(tell(heard, { task: paragraphs("Two.", long("rule"), "Go.") })[0].text).toContain(long("rule"));
});
