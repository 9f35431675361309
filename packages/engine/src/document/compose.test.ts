import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { composeDocument } from "./compose.ts";
import { readTemplate } from "./template.ts";

const draftOf = (fields) => ({ content: "", replace: false, slots: {}, frontmatter: {}, sections: [], ...fields });
const progressOf = (fields) => ({ declared: null, marks: null, completed: [], inputDocuments: [], ...fields });

function compose({ draft, progress, template, ...rest }) {
  return composeDocument({
    current: undefined,
    touched: false,
    variables: {},
    redo: false,
    step: "one",
    parts: [],
    template: template && readTemplate(template),
    draft: draft ? draftOf(draft) : null,
    progress: progress ? progressOf(progress) : null,
    ...rest,
  });
}

describe("a draft", () => {
  test("is appended after one blank line, in the document's line ends", () => {
    const { text } = compose({ current: "# Plan\r\n\r\nOld.", draft: { content: "## New\n\nText.\n" } });
    expect(text).toBe("# Plan\r\n\r\nOld.\r\n\r\n## New\r\n\r\nText.\r\n");
  });

  test("is not appended again when someone else has put it there", () => {
    const current = "# Plan\n\n## New\n\nText.\n";
    expect(compose({ current, touched: true, draft: { content: "## New\nText." } }).text).toBe(current);
  });

  test("that repeats the whole document adds only what is new, once", () => {
    const draft = { content: "# Plan\n## Old\n\nKept.\n\n## New\n\nText." };
    const { text } = compose({ current: "# Plan\n\n## Old\n\nKept.\n", draft });
    expect(text).toBe("# Plan\n\n## Old\n\nKept.\n\n## New\n\nText.\n");
    const whole = { content: text };
    expect(compose({ current: text, touched: true, draft: whole }).text).toBe(text);
  });

  test("is appended although an earlier step said the same", () => {
    expect(compose({ current: "None.\n", draft: { content: "None." } }).text).toBe("None.\n\nNone.\n");
  });

  test("replaces the body and keeps the frontmatter", () => {
    const composed = compose({ current: "---\na: 1 # mine\n---\n\nOld.\n", draft: { content: "New.", replace: true } });
    expect(composed).toMatchObject({ text: "---\na: 1 # mine\n---\n\nNew.\n", overwrites: true });
    expect(compose({ current: composed.text, draft: { content: "New.", replace: true } }).overwrites).toBe(false);
  });

  test("of a step done again takes the place of its earlier section", () => {
    const current = "# Plan\n\n## Goals\n\nOld.\n\n### More\n\nOld.\n\n## Risks\n\nKept.\n";
    expect(compose({ current, redo: true, draft: { content: "## Goals\n\nNew." } })).toMatchObject({
      text: "# Plan\n\n## Goals\n\nNew.\n\n## Risks\n\nKept.\n",
      overwrites: true,
    });
  });

  test("gives its own frontmatter to the document, but not the engine's keys", () => {
    const content = "---\nowner: Dev\nstepsCompleted: [9]\n---\nText.";
    const { text } = compose({ draft: { content }, progress: { completed: ["step-01-a.md"] } });
    expect(text).toBe("---\nowner: Dev\nstepsCompleted: [step-01-a]\nlastStep: step-01-a\n---\n\nText.\n");
  });

  test("that looks like variables or a replacement pattern arrives unchanged", () => {
    const odd = "{project_name} {{goal}} $& $1";
    const { text } = compose({
      template: "# {{project_name}}\n\n{{goal}}\n",
      variables: { project_name: "ledger" },
      draft: { slots: { goal: odd }, content: odd.toUpperCase() },
    });
    expect(text).toBe(`# ledger\n\n${odd}\n\n${odd.toUpperCase()}\n`);
  });
});

describe("a template", () => {
  test("takes values in its frontmatter as YAML", () => {
    const { text } = compose({ template: "---\nname: '{{name}}'\n---\n# {{name}}\n", variables: { name: "it's: #1" } });
    expect(parse(text.split("---")[1])).toEqual({ name: "it's: #1" });
    expect(text).toContain("# it's: #1\n");
  });

  test("has the slot of a single section filled by its content", () => {
    const template = "## Goals\n\n{{goals}}\n\n## Risks\n\n{{risks}}\n";
    const { text } = compose({ template, draft: { content: "Win.", sections: ["goals"] } });
    expect(text).toBe("## Goals\n\nWin.\n\n## Risks\n\n{{risks}}\n");
  });

  test("leaves its repeated sample out of the document", () => {
    const template = "# List\n\n<!-- Repeat for each item -->\n## {{item}}\n<!-- End item repeat -->\n";
    expect(compose({ template, draft: { content: "## Pears" } }).text).toBe("# List\n\n## Pears\n");
  });

  test("loses no value for a slot that is filled already", () => {
    const { text } = compose({
      current: "Old goal.\n",
      template: "{{goal}}\n",
      draft: { slots: { goal: "New goal." } },
    });
    expect(text).toBe("Old goal.\n\nNew goal.\n");
  });
});

describe("a later save", () => {
  const after = (first, second, isStale = false) => {
    const { text, parts } = compose(first);
    return compose({
      template: first.template,
      current: text,
      parts: parts.map((part) => ({ ...part, isStale })),
      ...second,
    });
  };
  const template = "# {{name}}\n\n## Goals\n\n{{goals}}\n\n## Risks\n\n{{risks}}\n";

  test("fills no slot or variable inside what was handed in before", () => {
    const variables = { name: "Hi {{risks}}" };
    const draft = { slots: { goals: "Say {{risks}}." }, content: "Use {{risks}} and {name}." };
    const { text } = after(
      { template, variables, draft },
      { variables, step: "two", draft: { slots: { risks: "Few." } } },
    );
    expect(text).toBe(
      "# Hi {{risks}}\n\n## Goals\n\nSay {{risks}}.\n\n## Risks\n\nFew.\n\nUse {{risks}} and {name}.\n",
    );
  });

  test("that repeats one cut short by a crash changes nothing", () => {
    const draft = { slots: { goals: "x {{goals}} y" } };
    const { text } = compose({ template, draft });
    expect(compose({ template, draft, current: text, touched: true }).text).toBe(text);
  });

  test("puts a slot's new value where its old one is, though another says the same", () => {
    const first = { template, draft: { slots: { goals: "None.", risks: "None." } } };
    expect(after(first, { draft: { slots: { risks: "No" } } })).toMatchObject({
      text: "# {{name}}\n\n## Goals\n\nNone.\n\n## Risks\n\nNo\n",
      overwrites: true,
    });
  });

  test("by another round of the same step adds, whatever its heading", () => {
    const first = { draft: { content: "## Item\n\nPear." } };
    const { text } = after(first, { redo: true, draft: { content: "## Item\n\nFig." } });
    expect(text).toBe("## Item\n\nPear.\n\n## Item\n\nFig.\n");
  });

  test("by another step leaves a section with the same heading alone", () => {
    const second = { step: "two", redo: true, draft: { content: "## Notes\n\nTwo." } };
    expect(after({ draft: { content: "## Notes\n\nOne." } }, second).text).toBe(
      "## Notes\n\nOne.\n\n## Notes\n\nTwo.\n",
    );
  });

  test("by a step done again replaces that step's text alone, heading or not", () => {
    const first = { current: "## One\n\n### Risks\n\nKept.\n", draft: { content: "### Risks\n\nOld." } };
    const { text } = after(first, { redo: true, draft: { content: "New." } }, true);
    expect(text).toBe("## One\n\n### Risks\n\nKept.\n\nNew.\n");
  });
});

describe("progress", () => {
  const after = (list, fields = {}) =>
    compose({ current: `---\n${list}\nlastStep: x\n---\n`, progress: { completed: ["s/step-03-c.md"], ...fields } })
      .text.split("\nlastStep")[0]
      .slice(4);

  test.each([
    ["stepsCompleted: [1, 2] # so far", "stepsCompleted: [1, 2, 3] # so far"],
    ["stepsCompleted: ['step-01-a.md']", "stepsCompleted: ['step-01-a.md', 'step-03-c.md']"],
    ["stepsCompleted:\n  - step-01-a # first", "stepsCompleted:\n  - step-01-a # first\n  - step-03-c"],
    ['stepsCompleted:\n  [\n    "step-01-a",\n  ]', 'stepsCompleted:\n  [\n    "step-01-a",\n    "step-03-c",\n  ]'],
    ["stepsCompleted:", "stepsCompleted: [step-03-c]"],
  ])("follows the style of %j", (before, expected) => {
    expect(after(before)).toBe(expected);
  });

  test("is put right when an executor has changed it", () => {
    expect(after("stepsCompleted: [1, 2, 3, 4, 5]", { marks: ["1", "2"] })).toBe("stepsCompleted: [1, 2, 3]");
  });

  test("keeps a letter only where the number is taken", () => {
    const declared = { key: "stepsCompleted", form: "number" };
    const marksOf = (...completed) => compose({ progress: { declared, completed } }).marks;
    expect(marksOf("step-01-a.md", "step-02c-b.md")).toEqual(["1", "2"]);
    expect(marksOf("step-02-a.md", "step-02b-b.md")).toEqual(["2", "2b"]);
  });

  test("changes no other line of any frontmatter", () => {
    const value = fc.constantFrom("1.10", "'2026-01-05'", "{{date}}", "|\n  one\n\n  two", "\n  - a\n  # b", "x # why");
    const keys = fc.uniqueArray(fc.stringMatching(/^[a-r]{1,6}$/), { maxLength: 5 });
    const head = keys.chain((names) => fc.tuple(...names.map((name) => value.map((text) => `${name}: ${text}`))));
    fc.assert(
      fc.property(head, fc.nat(5), fc.constantFrom("\n", "\r\n"), fc.string(), (lines, at, lineEnd, body) => {
        const current = `---\n${lines.toSpliced(at, 0, "stepsCompleted: [1]").join("\n")}\n---\n${body}`.replaceAll(
          "\n",
          lineEnd,
        );
        const { text } = compose({ current, progress: { completed: ["step-02-b.md"] } });
        expect(text.replace("[1, 2]", "[1]").replace(`lastStep: 2${lineEnd}`, "")).toBe(current);
      }),
      { seed: 7, numRuns: 200 },
    );
  });
});
