import { describe, expect, test } from "vitest";
import { ELICITATION, PARTY_MODE } from "../instructions.ts";
import { compileXmlSteps } from "./compile.ts";

const compile = (text, automatic = true) => compileXmlSteps(text, "w.md", { automatic });
const step = (n, body, attributes = "") => `<step n="${n}" ${attributes}>${body}</step>\n`;
/** The instructions of a lone step, without its start and its closing save. */
const inside = (body) => compile(step(1, body)).program.slice(1, -1);
const act = (text) => `<action>${text}</action>`;

/** Runs a program, taking the given keys at menus and choices, and "y" or "n" at branches. */
function trace({ program }, ...answers) {
  const seen: string[] = [];
  for (let at = 0; at < program.length; ) {
    const here = program[at++];
    if (here.op === "jump") at = here.to;
    else if (here.op === "branch") at = answers.shift() === "y" ? at : here.otherwise;
    else if (here.op === "menu" || here.op === "choose") {
      const key = answers.shift();
      at = (here.choices ?? here.routes).find((choice) => choice.key === key).to;
    } else if (here.op !== "save") seen.push(here.op === "work" ? here.text : (here.n ?? here.target ?? here.op));
    if (here.op === "halt" || here.op === "end") break;
  }
  expect(answers).toEqual([]);
  return seen;
}

describe("the file", () => {
  test("keeps its lines, and everything outside the steps as guidance", () => {
    const text = [
      ...["---", "name: demo", "---", "# Demo", '<task id="x">', "<objective>Tidy up</objective>"],
      ...['<inputs><input name="depth" default="2" /></inputs>', '<step n="1" goal="Look">', act("Look"), "</step>"],
      ...["</task>", "Be brief."],
    ].join("\r\n");
    expect(compile(text)).toEqual({
      guidance: "# Demo\n\n**Objective:** Tidy up\n\n**Inputs:**\n\n**Input depth (default: 2)**\n\nBe brief.",
      program: [
        { op: "step", n: "1", title: "Look", line: 8 },
        { op: "work", text: "Look", line: 9 },
        { op: "save", mode: "draft", line: 8 },
      ],
      automatic: true,
      problems: [],
    });
  });

  test.each([
    ["It needs no user\n  intervention.", true],
    ["This workflow is fully automated.", true],
    ["Write fully automated tests.", false],
  ])("%j makes it automatic: %s", (rule, automatic) => {
    expect(compile(`<critical>${rule}</critical>${step(1, "a")}`, false).automatic).toBe(automatic);
  });

  test.each([[["0.25", "0.5", "2", "2a", "10"]], [["1.2", "1.9", "1.10"]]])("runs in the order %j", (numbers) => {
    const backwards = numbers.toReversed().map((n) => step(n, ""));
    expect(trace(compile(backwards.join("")))).toEqual(numbers);
  });
});

describe("elements", () => {
  test("text is dedented Markdown, and comments are not run", () => {
    const body = `<critical>Be exact</critical><!-- ${act("HALT")} -->${act("List:\n    - a\n      - b\n  ")}
      <case n="2">${act("HALT")}</case> Use <b>bold</b> words <output>\n  Done\n  </output>`;
    expect(inside(body).map(({ op, text }: { op: string; text?: string }) => [op, text])).toEqual([
      ["work", "**Critical:** Be exact"],
      ["work", "List:\n- a\n  - b"],
      ["work", "**Case 2:**\n\nHALT"],
      ["work", "Use <b>bold</b> words"],
      ["show", "Done"],
    ]);
  });

  test.each([
    ['<ask var="{{size}}">Size?</ask>', { text: "Size?", into: "size" }],
    [`<ask>Size?</ask>${act("Store the answer as {{size}}")}`, { text: "Size?", into: "size" }],
    ["<ask>Pick:</ask>\n1. Small\n2. Large", { text: "Pick:\n\n1. Small\n2. Large" }],
  ])("%j asks", (body, ask) => expect(inside(body)).toEqual([{ op: "ask", line: 1, ...ask }]));

  test("a question in an action is really asked when its answer is tested", () => {
    const body = `${act("Show the plan. Go on? [y/n]")}<action if="user says no">HALT</action>`;
    expect(inside(body).map(({ op }) => op)).toEqual(["work", "ask", "branch", "save", "halt"]);
  });

  test.each([
    ["<template-output>valid = false</template-output>", { op: "set", name: "valid", value: "false" }],
    ['<invoke-protocol name="discover_inputs"/>', { op: "action", name: "inputs.discover" }],
    ['<invoke-protocol name="greet"/>', { op: "work", text: 'Carry out the protocol "greet".' }],
    ["<invoke-task>Check it against list.md</invoke-task>", { op: "work", text: "Check it against list.md" }],
    ["<invoke-task>{root}/check.xml</invoke-task>", { op: "call", target: "{root}/check.xml" }],
    [
      '<invoke-workflow path="a.yaml" x="1"><param>y: {{y}}</param><input name="z">3</input></invoke-workflow>',
      { op: "call", target: "a.yaml", inputs: { x: "1", y: "{{y}}", z: "3" } },
    ],
  ])("%s", (body, instruction) => expect(inside(body)).toMatchObject([instruction]));

  test("a protocol's steps run only where it is invoked", () => {
    const text = `${step(1, '<invoke-protocol name="greet"/>')}<protocol name="greet">${step(9, "Wave")}</protocol>`;
    expect(trace(compile(text))).toEqual(["1", expect.stringContaining("Wave")]);
  });

  test("a file that is followed gets what was set for it", () => {
    const call = inside(act('Set depth = "full"') + act("Load and follow ./scan-instructions.md")).at(-1);
    expect(call).toMatchObject({ op: "call", inputs: { depth: "{{depth}}" } });
  });

  test("a step that only loads inputs costs no request", () => {
    const text = step(1, '<invoke-protocol name="discover_inputs"/><note>Loaded</note>') + step(2, "Go");
    expect(trace(compile(text, false))).toEqual(["1", "action", "2", "**Note:** Loaded", "Go"]);
  });

  test.each([
    ['for-each="epic in {{epics}}"', { over: "{{epics}}", as: "epic" }],
    ['repeat="3"', { times: 3 }],
    ['repeat="until approved"', { over: "until approved" }],
  ])("%s loops", (attribute, loop) => {
    expect(compile(step(1, "Go", attribute)).program.slice(1, 5)).toMatchObject([
      { op: "loop", ...loop, done: 5 },
      { op: "work" },
      { op: "save" },
      { op: "jump", to: 1 },
    ]);
  });
});

describe("conditions", () => {
  test("a block with no control point can be handed over whole", () => {
    const [branch] = inside(`<check if="it is big">${act("Split it")}${act("Set big = true")}</check>`);
    const text = 'If it is big:\n\n  Split it\n\n  Set `big` to "true".';
    expect(branch).toMatchObject({ otherwise: 4, asWork: { when: "always", text, sets: ["big"], after: 4 } });
  });

  test("sections can be handed over when nobody is asked, unless they turn to another file", () => {
    const section = (file) => `<template-output file="${file}">risks</template-output>`;
    const branchIn = (file) =>
      inside(`${section("a.md")}<check if="risky">${section(file)}</check>`).find(({ op }) => op === "branch");
    expect(branchIn("a.md")).toMatchObject({ asWork: { when: "unattended", sections: ["risks"] } });
    expect(branchIn("b.md")).not.toHaveProperty("asWork");
  });

  test("a block that asks is never handed over", () => {
    expect(inside('<ask if="unsure">Which?</ask>')[0]).toEqual({
      op: "branch",
      condition: "unsure",
      otherwise: 3,
      line: 1,
    });
  });

  test.each([
    ["y", "y", ["a", "b"]],
    ["y", "n", ["a"]],
    ["n", "y", ["b"]],
    ["n", "n", ["c"]],
  ])("else, after checks that give %s and %s", (first, second, done) => {
    const text = step(1, '<check if="p">a</check><check if="q">b</check><check if="else">c</check>d');
    expect(trace(compile(text), first, second)).toEqual(["1", ...done, "d"]);
  });

  test("a check with no attribute governs the actions under it", () => {
    const text = step(1, `<check>If it is lost:</check>\n${act("HALT")}\n\n${act("Go")}`);
    expect(trace(compile(text), "n")).toEqual(["1", "Go"]);
  });

  test("a row of ways out is one decision", () => {
    const compiled = compile(step(1, '<action if="it is lost">HALT</action><action if="it is late">Exit</action>Go'));
    expect(trace(compiled, "none")).toEqual(["1", "Go"]);
    expect(trace(compiled, "2")).toEqual(["1", "end"]);
  });

  test("a bare file name is looked for where the step said it is", () => {
    const [, branch] = inside(`${act("Look for {docs}/index.md")}<check if="index.md exists">a</check>`);
    expect(branch).toMatchObject({ condition: "{docs}/index.md exists" });
  });

  test("a step's condition covers the steps inside it", () => {
    const compiled = compile(step(1, step("1a", "a"), 'if="deep"') + step(2, "b"));
    expect(trace(compiled, "y")).toEqual(["1", "1a", "a", "2", "b"]);
    expect(trace(compiled, "n")).toEqual(["1", "2", "b"]);
  });
});

describe("jumps", () => {
  test("go to steps and anchors, under a condition in their text", () => {
    const text = step(1, '<goto step="3">If in a hurry</goto><goto anchor="mid"/>') + step(2, 'a<anchor id="mid"/>b');
    expect(trace(compile(text + step(3, "c")), "y")).toEqual(["1", "3", "c"]);
    expect(trace(compile(text + step(3, "c")), "n")).toEqual(["1", "b", "3", "c"]);
  });

  test.each([
    ["GOTO step 2a", "warning", ["1", "2"]],
    ["Continue to step 7", "warning", ["1", "2"]],
    ["GOTO step 7", "error", ["1", "halt"]],
  ])("%s dangles", (text, severity, path) => {
    const compiled = compile(step(1, `\n${act(text)}skipped`) + step(2, ""));
    expect(compiled.problems).toMatchObject([{ severity, code: "dangling-jump", file: "w.md", line: 2 }]);
    expect(trace(compiled)).toEqual(path);
  });

  test("a number that is used twice is reported", () => {
    expect(compile(step(1, "a") + step(1, "b")).problems).toMatchObject([{ code: "duplicate-step", line: 2 }]);
  });

  test("a step numbered far apart is reached only by its jump", () => {
    const compiled = compile(
      step(1, '<action if="mode == data">Jump to step 20</action>') + step(2, "") + step(20, ""),
    );
    expect(trace(compiled, "y")).toEqual(["1", "20"]);
    expect(trace(compiled, "n")).toEqual(["1", "2", "end"]);
  });
});

describe("menus", () => {
  const section = '<template-output file="a.md">goals</template-output>';

  test("a checkpoint comes back after elicitation and party mode", () => {
    const compiled = compile(step(1, section) + step(2, "b"), false);
    const start = ["1", "document", "Write the section `goals`."];
    expect(trace(compiled, "A", "P", "C")).toEqual([...start, ELICITATION, PARTY_MODE, "2", "b"]);
    expect(trace(compiled, "Y")).toEqual([...start, "yolo", "2", "b"]);
  });

  test("an automatic workflow only saves", () => {
    expect(inside(section)).toMatchObject([{ path: "a.md" }, { sections: ["goals"] }, { op: "save", mode: "lazy" }]);
  });

  test("a step with no say for the person ends by asking, unless it is the last", () => {
    const compiled = compile(step(1, `a${act("Continue to step 2")}`) + step(2, "<ask>b</ask>") + step(3, "c"), false);
    const revise = expect.stringContaining("Revise");
    expect(trace(compiled, "N", "E", "Y")).toEqual(["1", "a", "pause", "ask", revise, "2", "ask", "3", "c"]);
  });

  test("an optional step is included unless the person declines", () => {
    const compiled = compile(step(1, "a", 'optional="true"'));
    expect(compiled.program[1]).toMatchObject({ choices: [{ key: "Y", onward: true }, { key: "N" }] });
    expect([trace(compiled, "Y"), trace(compiled, "N")]).toEqual([["1", "a"], ["1"]]);
  });
});
