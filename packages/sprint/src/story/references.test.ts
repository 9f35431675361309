import { memoryFileSystem, memoryLock, ProjectFiles } from "@stepwright/files";
import { surveyProject } from "@stepwright/project";
import { expect, test } from "vitest";
import { readSprint } from "../sprint.ts";
import { ASSEMBLED_MARK } from "./cited-before.ts";
import { findStory, placeStory } from "./pick.ts";
import { findReferences, type References } from "./references.ts";

const section = (title: string, text = "") => `## ${title}\n${text}\n${"Lorem ipsum dolor sit amet.\n".repeat(13)}`;
const topics = (amount: number) => Array.from({ length: amount }, (_, n) => section(`Topic ${n}`)).join("");
const titles = ({ loaded }: References) => loaded.map(({ headings }) => headings.at(-1));
/** Room for one section. */
const TIGHT = 120;

async function references(texts: Record<string, string>, budget: number, says = "", frontmatter = "") {
  const stories = `### Story 1.1: Cart\nAs a buyer I want a cart.\n### Story 1.2: Refunds\nAs a buyer I want refunds. ${says}\n`;
  const system = memoryFileSystem("/shop", {
    "docs/epics.md": `${frontmatter}## Epic 1: Buying\n${stories}`,
    ...texts,
  });
  const survey = await surveyProject(new ProjectFiles("/shop", system, memoryLock()));
  const sprint = await readSprint(survey);
  const { story } = findStory(sprint, "1.2");
  if (!story.definition) throw new Error("The story is not defined.");
  return findReferences(survey, await placeStory(sprint, story, story.definition), budget);
}

test("finds one late section in long documents, and lists the rest", async () => {
  const texts = { "docs/prd.md": topics(94), "docs/architecture.md": topics(310) + section("Refunds") + topics(9) };
  const found = await references(texts, 10_000);
  expect(found.loaded).toContainEqual(expect.objectContaining({ headings: ["Refunds"], why: "matches the story" }));
  expect(found.loaded.reduce((sum, { bytes }) => sum + bytes, 0)).toBeLessThanOrEqual(40_000);
  expect(found.loaded.length + found.omitted.length).toBe(414);
});

test("the architecture outweighs the PRD, unless the PRD has priority", async () => {
  const [prd, architecture] = [section("Refunds"), { "docs/architecture.md": section("Refunds") }];
  const inputs = async (text: string) =>
    (await references({ ...architecture, "docs/prd.md": text }, TIGHT)).loaded.map(({ input }) => input);
  expect(await inputs(prd)).toEqual(["architecture"]);
  expect(await inputs(`---\npriority: -1\n---\n${prd}`)).toEqual(["prd"]);
});

test("what the story cites outweighs what it matches", async () => {
  const texts = { "docs/architecture.md": section("Refunds") + section("D7: Ledger") };
  expect(titles(await references(texts, TIGHT, "See architecture.md#D7"))).toEqual(["D7: Ledger"]);
});

test("what earlier stories cite counts, unless they were assembled from this same ranking", async () => {
  const after = async (note: string) => {
    const earlier = `# Story 1.1: Cart\n${note}\n[Source: docs/architecture.md#Ledger]\n`;
    const texts = {
      "docs/architecture.md": topics(3) + section("Ledger"),
      "docs/sprint-artifacts/1-1-cart.md": earlier,
    };
    return titles(await references(texts, TIGHT));
  };
  expect(await after("")).toEqual(["Ledger"]);
  expect(await after(ASSEMBLED_MARK)).toEqual(["Topic 0"]);
});

const citing = (...anchors: string[]) => ({
  "docs/sprint-artifacts/1-1-cart.md": `# Story 1.1: Cart\n${anchors.map((anchor) => `[Source: docs/${anchor}]\n`).join("")}`,
});

test("an earlier story's own subject does not push out what this one is about", async () => {
  const texts = {
    "docs/architecture.md": section("Refunds") + section("Shelves"),
    "docs/prd.md": section("Money back", "A buyer wants refunds."),
    ...citing("architecture.md#Shelves"),
  };
  expect(titles(await references(texts, 2 * TIGHT))).toEqual(["Refunds", "Money back"]);
});

test("of two sections that match alike, the one in the file that earlier stories cite loads", async () => {
  const text = section("Refunds") + section("Shelves");
  const loadedAfter = async (cited: string) => {
    const texts = { "docs/prd.md": text, "docs/ux.md": text, ...citing(`${cited}#Shelves`) };
    return (await references(texts, TIGHT)).loaded.map(({ file, headings }) => `${file}#${headings}`);
  };
  expect(await loadedAfter("prd.md")).toEqual(["docs/prd.md#Refunds"]);
  expect(await loadedAfter("ux.md")).toEqual(["docs/ux.md#Refunds"]);
});

test("a heading that names the story's title outweighs one that names another of its words", async () => {
  const texts = { "docs/architecture.md": section("Ledger") + section("Refunds") };
  expect(titles(await references(texts, TIGHT, "Ledger. ".repeat(9)))).toEqual(["Refunds"]);
});

test.each(["User Journeys", "Post-MVP", "Starter Template"])("%s yields to a decision", async (heading) => {
  const texts = {
    "docs/architecture.md": section(heading, "refunds") + section("The ledger of all accounts", "refunds"),
  };
  expect(titles(await references(texts, TIGHT))).toEqual(["The ledger of all accounts"]);
});

test.each([
  ["a part of a split document", "# Starter Template\n", { "docs/architecture/index.md": "# Shop\n" }],
  ["a file with no title", `## Starter Template\n${"Intro.\n".repeat(400)}#`, {}],
])("the chapter that opens %s is an aside too", async (_, opening, index) => {
  const texts = {
    ...index,
    "docs/architecture/a.md": opening + section("Choice", "refunds"),
    "docs/architecture/b.md": section("The ledger of all accounts", "refunds"),
  };
  const loaded = titles(await references(texts, TIGHT));
  expect(loaded).toContain("The ledger of all accounts");
  expect(loaded).not.toContain("Choice");
});

test("a decision that an earlier story names counts as cited", async () => {
  const texts = {
    "docs/architecture.md": topics(3) + section("ADR-007: Ledger"),
    "docs/sprint-artifacts/1-1-cart.md": "# Story 1.1: Cart\nPost each sale, per ADR-7.\n",
  };
  expect(titles(await references(texts, TIGHT))).toEqual(["ADR-007: Ledger"]);
});

test("with nothing else to go by, the ground rules load", async () => {
  const texts = { "docs/architecture.md": topics(3) + section("Naming") };
  expect(titles(await references(texts, TIGHT))).toEqual(["Naming"]);
});

test("a document's check of itself counts for little", async () => {
  const texts = { "docs/architecture.md": section("Checklist", "refunds refunds") + section("Ledger", "refunds") };
  expect(titles(await references(texts, TIGHT))).toEqual(["Ledger"]);
});

test("another product's document counts for little", async () => {
  const texts = { "docs/architecture-admin.md": section("Refunds"), "docs/architecture-shop.md": section("Refunds") };
  const found = await references(texts, TIGHT, "", "---\ninputDocuments: [architecture-shop.md]\n---\n");
  expect(found.loaded.map(({ file }) => file)).toEqual(["docs/architecture-shop.md"]);
});

test("a requirement that the story names loads even when its section cannot", async () => {
  const prd = section("Needs", "- FR1: Log in.\n- FR12: Money returns\n  within a week.\n- FR120: Log out.");
  const found = await references({ "docs/prd.md": prd, "docs/architecture.md": section("Refunds") }, TIGHT, "FR12");
  expect(found.loaded).toMatchObject([
    { headings: ["Refunds"] },
    { text: "- FR12: Money returns\n  within a week.", why: "the story names this requirement" },
  ]);
});

test("a file named for two kinds loads once", async () => {
  expect(titles(await references({ "docs/ux-architecture.md": section("Refunds") }, 1_000))).toEqual(["Refunds"]);
});

test("warns of a missing PRD or architecture, but not of a missing UX document", async () => {
  expect((await references({}, TIGHT)).documents.flatMap(({ warnings }) => warnings)).toEqual([
    expect.stringMatching(/No architecture document was found in docs/),
    expect.stringContaining("--set prd_file="),
  ]);
});
