import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { inputPatternsIn, isInputPatterns } from "./index.ts";

const YAML = `name: audit
input_file_patterns:
  # The plan comes first.
  prd:
    whole: "{plan}/*prd*.md"
    sharded: {plan}/*prd*/*.md
  epics:
    sharded_index: "{plan}/*epic*/index.md"
    sharded_single: "{plan}/*epic*/epic-{{epic_num}}.md"
    load_strategy: SELECTIVE_LOAD # one is enough
  notes:
    pattern: "{impl}/**/notes-*.md"
  empty:
    description: names no file
output: out.md
`;

describe("input_file_patterns", () => {
  test.each([
    ["a YAML file", YAML],
    ["frontmatter", `---\n${YAML}---\n# Audit\n`],
    ["a file with CRLF", YAML.replaceAll("\n", "\r\n")],
  ])("is read from %s", (_, text) => {
    expect(inputPatternsIn(text)).toMatchObject([
      { name: "prd", strategy: "FULL_LOAD", whole: ["{plan}/*prd*.md"], sharded: ["{plan}/*prd*/*.md"] },
      {
        name: "epics",
        strategy: "SELECTIVE_LOAD",
        sharded: ["{plan}/*epic*/index.md"],
        single: ["{plan}/*epic*/epic-{{epic_num}}.md"],
      },
      { name: "notes", whole: ["{impl}/**/notes-*.md"] },
    ]);
  });

  test("takes the parts first unless the text says otherwise", () => {
    expect(inputPatternsIn(YAML)[0]?.first).toBe("sharded");
    expect(inputPatternsIn(`# Try the whole document first.\n${YAML}`)[0]?.first).toBe("whole");
  });
});

describe("tables", () => {
  test("may label a glob before it, after it or not at all", () => {
    const text = [
      "### Input Files",
      "| Input | Path | Load Strategy |",
      "|---|---|---|",
      "| UX Design | `a/*ux*.md` (whole) or `a/*ux*/*.md` (sharded) | FULL_LOAD |",
      "| epics | whole: `a/*epic*.md`, sharded_single: `a/e/{{n}}.md` | SELECTIVE_LOAD |",
      "| Handbook | `{knowledge}/index.md` | INDEX_GUIDED |",
      "| Rules | `RULES.md`, only the `team:rules` block | |",
      "| Plain | whole: a/b.md, sharded: a/b/part-*.md | |",
    ].join("\n");
    expect(inputPatternsIn(text)).toMatchObject([
      { name: "ux_design", whole: ["a/*ux*.md"], sharded: ["a/*ux*/*.md"] },
      { name: "epics", strategy: "SELECTIVE_LOAD", whole: ["a/*epic*.md"], single: ["a/e/{{n}}.md"] },
      { name: "handbook", strategy: "INDEX_GUIDED", sharded: ["{knowledge}/index.md"] },
      { name: "rules", strategy: "FULL_LOAD", whole: ["RULES.md"] },
      { name: "plain", whole: ["a/b.md"], sharded: ["a/b/part-*.md"] },
    ]);
  });

  test("of other things declare nothing", () => {
    expect(inputPatternsIn("## Output Files\n| Name | Path |\n|-|-|\n| log | `out/*log*.md` |\n")).toEqual([]);
  });
});

describe("lists in a step", () => {
  test("give globs and the folders to search", () => {
    const text = [
      "## Gather",
      "Search these places:",
      "- {plan}/**",
      "- `docs/**`",
      "",
      "Find what you can of:",
      "- The pitch (`/*brief*.md`)",
      "- Team documentation (whatever lies in the `docs` folder)",
      "- House rules (`**/project-context.md`)",
    ].join("\n");
    expect(inputPatternsIn(text)).toMatchObject([
      { name: "brief", whole: ["*brief*.md"], sharded: ["*brief*/**/*.md"], folders: ["{plan}", "docs"] },
      { name: "team_documentation", strategy: "INDEX_GUIDED", sharded: ["docs/index.md"] },
      { name: "project_context", whole: ["**/project-context.md"] },
    ]);
  });

  test("are an order of preference when numbered", () => {
    const [whole, parts] = ["`{plan}/*epic*.md`", "`{plan}/*epic*/index.md`"];
    const first = (list: string) => inputPatternsIn(`Search for:\n\n${list}`).map((p) => `${p.name} ${p.first}`);
    expect(first(`1. ${whole}\n2. ${parts}`)).toEqual(["epics whole"]);
    expect(first(`1. ${parts}\n2. ${whole}`)).toEqual(["epics sharded"]);
    expect(first(`- Whole: ${whole}\n- Sharded: ${parts}`)).toEqual(["epics sharded"]);
  });

  test.each([
    "Search for `*prd*.md` if you are asked to.",
    "## Find earlier work\n- Look for existing `*architecture*.md`",
    "## Search\n- If `*prd*.md` is missing, stop",
    "## Load settings\n- `context` = `**/project-context.md`",
    "## Clean up\n- Drafts (`*draft*.md`)",
    "## Search\nNever load these:\n- Drafts (`*draft*.md`)",
    "## Search\n```\n- Brief (`*brief*.md`)\n```",
  ])("are not seen in %j", (text) => {
    expect(inputPatternsIn(text)).toEqual([]);
  });
});

test("any text gives patterns that come back from JSON", () => {
  const scrap = fc.constantFrom(
    ...YAML.split("\n"),
    "## Input Files",
    "| a | Path |",
    "| b | `*b*.md` |",
    "- `*c*.md`",
  );
  fc.assert(
    fc.property(fc.array(fc.oneof(scrap, fc.string()), { size: "medium" }), (lines) =>
      isInputPatterns(JSON.parse(JSON.stringify(inputPatternsIn(lines.join("\n"))))),
    ),
    { seed: 1 },
  );
});

test("other JSON is not taken for patterns", () => {
  const [good] = inputPatternsIn(YAML);
  const others = [
    null,
    {},
    [null],
    [{ ...good, strategy: "ALL" }],
    [{ ...good, whole: [1] }],
    [{ ...good, first: "" }],
  ];
  expect(others.filter(isInputPatterns)).toEqual([]);
});
