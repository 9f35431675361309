import { expect, test } from "vitest";
import { read } from "../support/projects.ts";
import { cook, DOCUMENT, dinner, entry } from "./support.ts";

const NEXT = "---\nnextStepFile: ./step-02-fish.md\n---\n";

function twoSteps(ending, head = "") {
  return {
    "workflow.md": entry(),
    "steps/step-01-soup.md": `${head}# Soup\n\nPick a soup.\n\n${ending}\n`,
    "steps/step-02-fish.md": "# Fish\n\nPick a fish.\n",
  };
}

async function expectSound(files, replies, trail) {
  const { root, project } = await dinner(files);
  expect((await project.validate(["dinner"])).problems).toEqual([]);
  expect(await cook(project, replies)).toMatchObject({ trail, state: { status: "completed", warnings: [] } });
  const steps = trail.split(" ").filter((part) => !part.startsWith("["));
  expect((await read(root, DOCUMENT)).match(/(?<=^## Entrée ).*/gm)).toEqual(steps);
  return project;
}

test.each([
  ["a Markdown link", "Next: [the fish](./step-02-fish.md)"],
  ["an unusual verb, with more text below", "Now read `step-02-fish.md`.\n\n## Notes\n\nBe brief."],
  ["another language", "Ensuite, charge `step-02-fish.md`.\n\n## Notes\n\nSois bref."],
  ["a name without its extension", "Proceed to step-02-fish."],
  ["backslashes", "Load `..\\steps\\step-02-fish.md`."],
  ["a `next` key", "", "---\nnext: step-02-fish.md\n---\n"],
])("a step leads on by %s", async (_, ending, head = "") => {
  const project = await expectSound(twoSteps(ending, head), [], "soup fish");
  expect((await project.graph("dinner")).steps[0].next).toEqual(["steps/step-02-fish.md"]);
});

test.each([
  ["only refers to", "See `step-02-fish.md` for what others do."],
  ["forbids", "Do not load `step-02-fish.md`."],
])("a step that %s a later one does not lead there", async (_, sentence) => {
  const { project } = await dinner(twoSteps(`${sentence}\n\nBe brief.`));
  expect((await cook(project)).trail).toBe("soup");
});

test.each([
  ["no handlers", "[A] Advanced Elicitation [P] Party Mode [C] Continue", "APC", "C"],
  ["lower case", "[r] revise  [c] continue  [q] quit", "RCQ", "C"],
  ["keys in parentheses", "(R) Revise\n(C) Continue", "RC", "C"],
  ["a lettered list", "A) Add salt\nB) Continue", "AB", "B"],
  ["bold keys", "- **R** - Revise\n- **C** - Continue", "RC", "C"],
  ["keys inside words", "[R]evise or [C]ontinue?", "RC", "C"],
  ["a table", "| Key | Does |\n|---|---|\n| [R] | Revise |\n| [C] | Continue |", "RC", "C"],
  ["arrows", "[R] Revise [G] Good\n\n- R → rework it\n- G → {nextStepFile}", "RG", "G"],
  ["yes or no", "Ask: is it right? (y/n)\n\n- If yes: load {nextStepFile}\n- If no: rework it", "YN", "Y"],
  ["full-width colons", "[R] Revise [G] Good\n\n- IF G：load {nextStepFile}\n- IF R：rework it", "RG", "G"],
  ["German handlers", "[Ü] Überarbeiten [G] Gut\n\n- Bei G: lade {nextStepFile}\n- Bei Ü: ändere es", "ÜG", "G"],
  ["French handlers", "[R] Réviser [B] Bon\n\n- SI B : charger {nextStepFile}", "RB", "B"],
  ["Spanish labels", "[R] Revisar [C] Continuar", "RC", "C"],
  ["Chinese labels", "[R] 修改 [C] 继续", "RC", "C"],
])("a menu with %s", async (_, menu, keys, onward) => {
  const project = await expectSound(twoSteps(menu, NEXT), [onward], `soup [${keys}] fish`);
  expect((await project.graph("dinner")).steps[0].menu).toEqual([...keys]);
  const unattended = await dinner(twoSteps(menu, NEXT));
  expect((await cook(unattended.project, [], { yolo: true })).trail).toBe("soup fish");
});

test.each([
  ["a lettered list of things", "A) Leek\nB) Onion"],
  ["plans", "- Plan A: leek\n- Plan B: onion"],
  ["a key that is spoken of", "Show [C]ontinue to nobody."],
])("%s is no menu", (_, text) => expectSound(twoSteps(text, NEXT), [], "soup fish"));

test.each([
  ["steps/01-soup.md", "steps/02-fish.md", "01-soup 02-fish"],
  ["01-soup.md", "02-fish.md", "01-soup 02-fish"],
  ["steps/soup.md", "steps/fish.md", "soup fish"],
  ["steps/step-01-purée.md", "steps/step-02-café.md", "purée café"],
  ["steps/step-01-汤.md", "steps/step-02-鱼.md", "汤 鱼"],
  ["steps/STEP-01-SOUP.MD", "steps/STEP-02-FISH.MD", "SOUP FISH"],
])("steps may be named %s and %s", async (first, second, trail) => {
  const files = {
    "workflow.md": entry(`Begin with \`${first}\`.`),
    [first]: `Load \`./pantry.md\` to consult.\n\nThen load \`./${second.split("/").at(-1)}\`.\n\nBe brief.\n`,
    [second]: "Pick a fish.\n",
  };
  await expectSound(files, [], trail);
});

test("names may hold spaces, and the entry's may be in capitals", async () => {
  const { project } = await dinner({
    "WORKFLOW.MD": entry("Begin with `./my steps/step-01-hot soup.md`."),
    "my steps/step-01-hot soup.md": "Load `./step-02-cold fish.md`.\n",
    "my steps/step-02-cold fish.md": "Pick a fish.\n",
  });
  expect((await cook(project)).trail).toBe("hot soup cold fish");
});

test("a step that only the entry lists is reported, since no run gets there", async () => {
  const list = "Follow these:\n\n1. `steps/step-01-soup.md`\n2. `steps/step-02-fish.md`";
  const { project } = await dinner({ ...twoSteps(""), "workflow.md": entry(list) });
  expect((await project.validate(["dinner"])).problems).toMatchObject([{ code: "unreachable-step" }]);
});

test("a later step in the frontmatter is a way out, though the body speaks of it in words", async () => {
  const head = "---\nnextStepFile: step-02-fish.md\nbillStepFile: step-03-bill.md\n---\n";
  const { project } = await dinner({
    ...twoSteps("If they are full, go to the bill.", head),
    "steps/step-03-bill.md": "Pay.",
  });
  expect((await project.graph("dinner")).steps[0].next).toEqual(["steps/step-02-fish.md", "steps/step-03-bill.md"]);
});

test.each([
  ["an `output` key", `output: ${DOCUMENT}\n`, "", NEXT],
  ["an entry whose description holds a colon", `description: Dinner: a plan\noutputFile: ${DOCUMENT}\n`, "", NEXT],
  ["a sentence with a plain path", "", `Append it to \`${DOCUMENT}\`.`, NEXT],
  [
    "a pair of keys",
    "",
    "Create the card from {cardTemplate}.",
    `---\nnextStepFile: step-02-fish.md\ncardFile: ${DOCUMENT}\ncardTemplate: ../card.md\n---\n`,
  ],
])("the document may be named by %s", async (_, entryHead, sentence, head) => {
  const files = { ...twoSteps(sentence, head), "workflow.md": entry(undefined, entryHead), "card.md": "# Card\n" };
  await expectSound(files, [], "soup fish");
});
