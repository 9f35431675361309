import { describe, expect, test } from "vitest";
import type { Instruction } from "../instructions.ts";
import { compileStepFile } from "./compile-step.ts";

const NEXT = "---\nnextStepFile: ./step-03-cook.md\n---\n";
const ON = "accept, ./step-03-cook.md";
const compile = (text: string) => compileStepFile(text, "steps/step-02-plan.md");

/** What happens from an index on, in a few words. */
function block(program: Instruction[], from: number): string {
  const one = program[from];
  const rest = () => block(program, from + 1);
  if (one?.op === "save") return `${one.mode}, ${rest()}`;
  if (one?.op === "work") return `work, ${rest()}`;
  if (one?.op === "call") return `${one.aside ? "aside" : "call"} ${one.target}, ${rest()}`;
  if (one?.op === "choose") return one.routes.map(({ to }) => block(program, to)).join(" | ");
  if (one?.op === "jump") return block(program, one.to);
  return one?.op === "enter" ? one.target : String(one?.op);
}

/** The first menu, with a star on the choice that yolo takes. */
function menuOf(text: string) {
  const { program } = compile(text);
  const choices = program.find((one) => one.op === "menu")?.choices ?? [];
  return Object.fromEntries(
    choices.map((one) => [`${one.key}${one.onward ? "*" : ""} ${one.label}`, block(program, one.to)]),
  );
}

function routesOf(text: string) {
  const { program } = compile(text);
  const routes = program.find((one) => one.op === "work")?.routes ?? [];
  return routes.map(({ key, label, to }) => [key, label, block(program, to)]);
}

describe("the forms of a menu", () => {
  test.each([
    'Display: "**Select:** [A] Advanced Elicitation [P] Party Mode [C] Continue"',
    '"What now?\n[A] Advanced Elicitation - dig\n[P] Party Mode - talk\n[C] Continue - save"',
    "- **[a] Advanced Elicitation** - dig\n\n- **[p] Party Mode**\n\n- **[c] Continue**",
    "The user chose [K] before. Ask: `[A] Advanced Elicitation` | `[P] Party Mode` | `[C] Continue`",
  ])("%j", (menu) => {
    expect(menuOf(NEXT + menu)).toEqual({
      "A Advanced Elicitation": "aside builtin:advanced-elicitation, menu",
      "P Party Mode": "aside builtin:party-mode, menu",
      "C* Continue": ON,
    });
    expect(compile(NEXT + menu).menu).toEqual(["A", "P", "C"]);
  });

  test.each([
    "- IF 1: load step-03-a.md\n- IF 2: load step-03-b.md",
    "#### If '1' (Soup):\n\n- Load step-03-a.md\n\n#### If [2] Salad:\n\n- Load step-03-b.md",
    "**If 1:** step-03-a.md\n**If 2:** step-03-b.md",
    "- On **1**: follow step-03-a.md\n- When the user selects [2]: follow step-03-b.md",
  ])("handlers such as %j", (handlers) => {
    for (const menu of ["[1] Soup\n[2] Salad", "1. Soup\n2. Salad"]) {
      expect(menuOf(`${menu}\n\n${handlers}`)).toEqual({
        "1 Soup": "accept, step-03-a.md",
        "2 Salad": "accept, step-03-b.md",
      });
    }
  });

  test("a key in mid-sentence, and a range of keys", () => {
    expect(menuOf(`${NEXT}Display: **Confirm the list to [C] continue:**`)).toEqual({ "C* Continue": ON });
    expect(compile("**[1-3]** Open a recipe\n**[X]** Exit").menu).toEqual(["1", "2", "3", "X"]);
  });

  test("a question with handled answers", () => {
    const text = `${NEXT}Ready? (y/n/swap)\n\n- **y:** Go on\n- **n/swap:** Plan again`;
    expect(menuOf(text)).toEqual({ "Y* Yes": ON, "N No": "work, menu", "swap Swap": "work, menu" });
  });

  test("bold labels get numbers, which are not the step's own keys", () => {
    const text = `${NEXT}HALT and offer a choice:\n\n- **Approve** — cook\n- **Approve and stop** — later\n- **Rethink**`;
    expect(menuOf(text)).toEqual({ "1* Approve": ON, "2 Approve and stop": "accept, halt", "3 Rethink": "work, menu" });
    expect(compile(text).menu).toEqual([]);
  });

  test("a closing checkpoint with no keys", () => {
    const text = `${NEXT}Show the plan. HALT and wait for the user to confirm.`;
    expect(menuOf(text)).toEqual({ "C* Continue": ON });
    expect(compile(text)).toMatchObject({ menu: [], problems: [] });
  });

  test.each([
    "We found [X] gaps across [Y] days.",
    "- [x] Bought rice\n- [ ] Bought beans",
    "**[Name]** Cooks on Monday",
    "After the user selects [C] to continue, go on.",
    "### 4. Present MENU OPTIONS\n\nGo on at once.",
    "If a pan is missing, HALT and wait for the user to confirm.",
    "1. Too long? Ask: `[S] Split` | `[K] Keep`\n   - On **S**: split it.\n2. Write the plan.",
    "### 1. Ask\n\n[1] Meat [2] Fish\n\n### 2. Write the plan",
  ])("no closing menu in %j", (text) => {
    expect(menuOf(NEXT + text)).toEqual({});
  });
});

describe("the meaning of a choice", () => {
  test("comes from its label and handler, never its letter", () => {
    const text = `${NEXT}[Y] Approve [C] Changes [A] Adjust [P] Ask the chefs\n\n- IF Y: load {nextStepFile}\n- IF P: run party-mode`;
    expect(menuOf(text)).toEqual({
      "Y* Approve": ON,
      "C Changes": "work, menu",
      "A Adjust": "work, menu",
      "P Ask the chefs": "aside builtin:party-mode, menu",
    });
  });

  test("is found in other languages by its link", () => {
    expect(menuOf(`${NEXT}[W] Weiter [N] Nochmal\n\n- IF W: öffne {nextStepFile}`)).toEqual({
      "W* Weiter": ON,
      "N Nochmal": "work, menu",
    });
  });

  test("going back saves nothing, leaving halts, and a hand-over ends", () => {
    const text = `${NEXT}[C] Continue\n[Back] - Other guests\n[X] Exit\n[S] Save & Exit\n[B] Buy\n
- IF [Back]: return to step-01-guests.md\n- IF B: read and follow {shop_workflow}`;
    expect(menuOf(text)).toEqual({
      "C* Continue": ON,
      "Back Other guests": "step-01-guests.md",
      "X Exit": "halt",
      "S Save & Exit": "accept, halt",
      "B Buy": "accept, call {shop_workflow}, end",
    });
  });

  test("at a last step, leaving is finishing", () => {
    expect(menuOf("[R] Reread [X] Exit")).toEqual({ "R Reread": "work, menu", "X* Exit": "accept, end" });
  });

  test("a last menu may be all ways to finish, each with its own section", () => {
    const text = "[P] Print [M] Mail\n\n- IF P: see below\n\n## Printing [P]\n\nUse both sides.";
    expect(menuOf(text)).toEqual({ "P Print": "work, accept, end", "M Mail": "work, accept, end" });
    expect(compile(text).program[2]).toMatchObject({
      revises: true,
      text: expect.stringMatching(/\[P\] Print.*both sides/s),
    });
  });

  test("a handler may go on after its work, or to one of several steps", () => {
    expect(menuOf(`${NEXT}[H] Halve [X] Exit\n- IF H: halve it, then load next step`)["H* Halve"]).toBe(`work, ${ON}`);
    expect(menuOf("[C] Continue\n- IF C:\n  - hot: load step-03-a.md\n  - cold: load step-03-b.md")).toEqual({
      "C* Continue": "accept, step-03-a.md | accept, step-03-b.md",
    });
  });

  test.each([
    ["[E] Edit [X] Exit", "C* Continue"],
    ["[E] Edit [C] Changes", "Continue* Continue"],
  ])("a way on is added to %j", (menu, added) => {
    expect(menuOf(NEXT + menu)[added]).toBe(ON);
    expect(compile(NEXT + menu).menu).toHaveLength(2);
    expect(compile(NEXT + menu).problems).toMatchObject([{ code: "menu-no-way-on", line: 4 }]);
  });
});

describe("ways out that are no choice", () => {
  test("with no menu they are chosen among, the usual one first", () => {
    const text = `If \`guests = 0\`: EARLY EXIT → \`[[bmad-snapshot:step-09-rest.md]]\`
If a guest is new, go back to ./step-01-guests.md.\n\n## NEXT\n\nRead fully and follow ./step-03-cook.md`;
    expect(routesOf(text)).toEqual([
      ["step-03-cook.md", "The usual way on, to step-03-cook", ON],
      ["step-09-rest.md", "If guests = 0", "accept, ./step-09-rest.md"],
      ["step-01-guests.md", "If a guest is new", "draft, ./step-01-guests.md"],
    ]);
    expect(compile(text).program[1]).toMatchObject({ op: "choose", routes: [{}, { if: "guests == 0" }, {}] });
  });

  test("a last step that may loop back can still end", () => {
    expect(routesOf("If it burns, go back to step-01-guests.md.\n\nServe.").map(([key]) => key)).toEqual([
      "end",
      "step-01-guests.md",
    ]);
  });

  test("a second closing menu and an early exit are routes", () => {
    const handler = "\n\n- IF C: load {nextStepFile}\n\n";
    const text = `${NEXT}If nobody comes, load {nextStepFile}.\n\n[E] Edit [C] Continue${handler}## No ideas\n\n[C] Skip${handler}`;
    expect(routesOf(text)).toEqual([
      ["menu-1", "The menu: Edit / Continue", "menu"],
      ["menu-2", "The menu: Skip", "menu"],
      ["step-03-cook.md", "If nobody comes", ON],
    ]);
  });

  test("a resume step is a link, and no part of the program", () => {
    const step = compile(`${NEXT}If the plan exists, load ./step-01b-continue.md.`);
    expect(step.links.map(({ target }) => target)).toEqual(["./step-03-cook.md", "./step-01b-continue.md"]);
    expect(block(step.program, 0)).toBe(`work, ${ON}`);
  });

  test("a fence left open does not hide the way on", () => {
    expect(block(compile("Plan.\n\n```\n\n## NEXT STEP\n\nLoad ./step-03-cook.md\n```\n").program, 0)).toBe(
      `work, ${ON}`,
    );
  });
});
