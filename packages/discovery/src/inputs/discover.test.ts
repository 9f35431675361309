import { memoryFileSystem, memoryLock, ProjectFiles } from "@stepwright/files";
import type { InputPattern, Variables } from "@stepwright/parser";
import { surveyProject } from "@stepwright/project";
import { describe, expect, test } from "vitest";
import { discoverInputs } from "./discover.ts";

const CONFIG = "output_folder: out\nplanning_artifacts: out/plan\nimplementation_artifacts: out/impl\n";

function input(word: string, changes: Partial<InputPattern> = {}): InputPattern {
  const [whole, sharded] = [[`{planning_artifacts}/*${word}*.md`], [`{planning_artifacts}/*${word}*/*.md`]];
  return { name: word, strategy: "FULL_LOAD", whole, sharded, single: [], folders: [], first: "sharded", ...changes };
}

async function find(texts: string[] | Variables, pattern: InputPattern, variables: Variables = {}, set = {}) {
  const given = Array.isArray(texts) ? Object.fromEntries(texts.map((path) => [path, "text"])) : texts;
  const system = memoryFileSystem("/shop", { "_bmad/bmm/config.yaml": CONFIG, ...given });
  const survey = await surveyProject(new ProjectFiles("/shop", system, memoryLock()), set);
  const { groups, ...rest } = await discoverInputs(survey, [pattern], variables);
  return { files: groups[0]?.files, ...rest };
}

describe("a full load", () => {
  const parts = ["out/plan/PRD/index.md", "out/plan/PRD/2-scope.md", "out/plan/PRD/10-risks.md"];

  test("takes the index and then the parts by number, in any letter case", async () => {
    expect(await find(parts, input("prd"))).toEqual({ files: parts, unknown: [], warnings: [] });
  });

  test("takes all the parts when the glob names only their index", async () => {
    expect((await find(parts, input("prd", { sharded: ["OUT/plan/*prd*/index.md"] }))).files).toEqual(parts);
  });

  test("takes one form, and names the other", async () => {
    const both = [...parts, "out/plan/prd.md"];
    expect(await find(both, input("prd"))).toMatchObject({
      files: parts,
      warnings: [expect.stringContaining("out/plan/prd.md was passed over")],
    });
    expect(await find(both, input("prd", { first: "whole" }))).toMatchObject({
      files: ["out/plan/prd.md"],
      warnings: [expect.stringContaining("out/plan/PRD/ were passed over")],
    });
  });

  test("knows a leftover copy by its title too", async () => {
    const texts = {
      "out/plan/prd/index.md": "# Shop",
      "out/plan/shop-prd.md": "# Shop",
      "out/plan/prd-app.md": "# App",
    };
    expect((await find(texts, input("prd"))).files).toEqual(["out/plan/prd-app.md", "out/plan/prd/index.md"]);
  });

  test("leaves out reports, old copies and chance matches", async () => {
    const others = [
      "ux-validation-report",
      "ux-old",
      "ux copy",
      "linux",
      "epics-cli-ux",
      "ux-archive/a",
      "ux-x/review-1",
    ];
    const paths = ["ShopUX", "ux-x/form-validation", ...others].map((name) => `out/plan/${name}.md`);
    expect((await find(paths, input("ux"))).files).toEqual(paths.slice(0, 2));
  });

  test("keeps a report when reports are what is asked for", async () => {
    const paths = ["out/plan/code-review-research-report.md"];
    expect((await find(paths, input("research"))).files).toEqual(paths);
  });
});

describe("a document that is not where the patterns say", () => {
  test.each(["out/plan/prds/prd-shop-2026-01-05/prd.md", "out/prd.md", "docs/product/PRD.md", "prd.md"])(
    "is found at %s",
    async (path) => {
      expect((await find([path, "out/impl/1-2-prd-export.md"], input("prd"))).files).toEqual([path]);
    },
  );

  test("can be named outright", async () => {
    const found = await find(
      ["out/plan/ux.md", "look.md"],
      input("ux", { name: "ux_design" }),
      {},
      { ux_file: "look.md" },
    );
    expect(found.files).toEqual(["look.md"]);
  });

  test("gives a warning that says where it was sought", async () => {
    expect(await find([], input("prd"))).toMatchObject({
      files: [],
      warnings: [expect.stringMatching(/\*prd\*\.md .* in out\/plan, out, .*docs; .*--set prd_file=/)],
    });
  });

  test("is sought in the folders that a step lists, whatever their names", async () => {
    const pattern = input("brief", { whole: ["*brief*.md"], sharded: [], folders: ["{notes}", "{undefined}"] });
    const path = "notes (new) [2]/2026/brief.md";
    expect((await find([path], pattern, { notes: "notes (new) [2]" })).files).toEqual([path]);
  });

  test("is sought all over the project, but not among its dependencies", async () => {
    const pattern = input("rules", { whole: ["**/rules.md"], sharded: [] });
    expect((await find(["apps/web/rules.md", "node_modules/x/rules.md"], pattern)).files).toEqual([
      "apps/web/rules.md",
    ]);
  });
});

describe("epics", () => {
  const epics = input("epic", { name: "epics" });
  const story = (id: string) => `### Story ${id}: Something\n`;

  test("are the files that define stories, wherever the output keeps them", async () => {
    const texts = {
      "out/impl/epic-3/epic-3.md": story("3.1"),
      "out/plan/epics.md": story("1.1"),
      "out/plan/epics/billing.md": story("2.1"),
      "out/plan/epic-ideas.md": "No stories yet.",
      "out/plan/archive/epics.md": story("1.1"),
      "out/impl/epic-1-retro.md": story("1.1"),
      "out/impl/tech-spec-epic-1.md": story("1.1"),
    };
    expect(await find(texts, epics)).toMatchObject({ files: Object.keys(texts).slice(0, 3), warnings: [] });
  });

  const selective: InputPattern = {
    ...epics,
    strategy: "SELECTIVE_LOAD",
    sharded: ["{planning_artifacts}/*epic*/index.md"],
    single: ["{planning_artifacts}/*epic*/epic-{{epic_num}}.md"],
  };
  const sharded = {
    "out/plan/epics/index.md": "# Epics",
    "out/plan/epics/epic-02-billing.md": story("2.1"),
    "out/plan/epics/epic-2.5.md": story("2.5.1"),
    "out/plan/epics/epic-21.md": story("21.1"),
  };

  test("load selectively by a variable, which is asked for", async () => {
    expect(await find(sharded, selective)).toEqual({ files: [], unknown: ["epic_num"], warnings: [] });
    expect((await find(sharded, selective, { epic_num: "2" })).files).toEqual(["out/plan/epics/epic-02-billing.md"]);
  });

  test("all load, with a warning, when the part asked for is not there", async () => {
    expect(await find(sharded, selective, { epic_num: "9" })).toMatchObject({
      files: Object.keys(sharded),
      warnings: [expect.stringContaining("no part named epic-9.md")],
    });
  });

  test("in one file need no variable", async () => {
    const found = await find({ "out/plan/epics.md": story("1.1") }, selective);
    expect(found).toMatchObject({ files: ["out/plan/epics.md"], unknown: [] });
  });
});

test("a selective pattern asks for its variable only when some file could match", async () => {
  const whole = ["{implementation_artifacts}/**/epic-{{previous}}-retro-*.md"];
  const retro = input("last", { strategy: "SELECTIVE_LOAD", whole, sharded: [] });
  const paths = ["out/impl/epic-1-retro-may.md", "out/impl/epic-2-retro-june.md"];
  expect(await find([], retro)).toMatchObject({ unknown: [], warnings: [expect.stringContaining("in out/impl;")] });
  expect((await find(paths, retro)).unknown).toEqual(["previous"]);
  expect((await find(paths, retro, { previous: "1" })).files).toEqual([paths[0]]);
});

describe("an index-guided load", () => {
  const guide = input("guide", { strategy: "INDEX_GUIDED", whole: [], sharded: ["{project_knowledge}/*.md"] });

  test("takes the index and what it links inside the project", async () => {
    const links = ["./API%20notes.md#top", "db/schema.md", "gone.md", "https://example.com/a.md", "../../private.md"];
    const texts = {
      "docs/index.md": links.map((link) => `- [x](${link})`).join("\n"),
      "docs/API notes.md": "",
      "docs/db/schema.md": "",
      "docs/unlinked.md": "",
      "../private.md": "",
    };
    expect((await find(texts, guide)).files).toEqual(Object.keys(texts).slice(0, 3));
  });

  test("without an index takes a document's parts, but not all the project's documents", async () => {
    expect((await find(["docs/a.md"], guide)).warnings).toEqual([expect.stringContaining("no index.md in docs")]);
    expect((await find(["kb/a.md"], guide, { project_knowledge: "kb" })).files).toEqual(["kb/a.md"]);
  });
});
