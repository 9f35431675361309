import { describe, expect, test } from "vitest";
import { lay, read, snapshot } from "../support/projects.ts";
import { calling, inTurn, KEY, PLAN, withModel } from "./support/setup.ts";

const writing = (path, content) => calling("write_file", { path, content });
const backupsIn = async (folder) =>
  Object.fromEntries(Object.entries(await snapshot(folder)).filter(([path]) => path.endsWith(".bak")));
const CODE = "const a = 1;\nconst b = 2;\nconst c = 3;\n";

describe("what a model's write removes", () => {
  test("from earlier steps is backed up, and put back", async () => {
    const script = inTurn("<draft>## Goal\n\nSell it all.</draft>", writing(PLAN, "## Risks\n\nRain.\n"), "Done.");
    const { root, run } = await withModel(script, { steps: 2 });

    const state = await run();

    expect(await read(root, PLAN)).toMatch(
      /step-01-part, step-02-part[\s\S]*## Goal\n\nSell it all.\n\n## Risks\n\nRain.\n$/,
    );
    expect(Object.values(await backupsIn(root))).toEqual([expect.stringContaining("Sell it all.")]);
    expect(state.warnings.join()).toContain("is kept in");
  });

  test("from a save that the person made meanwhile is backed up, each time", async () => {
    const script = async (_, index) => {
      if (index > 1) return "Done.";
      await lay(root, { "docs/notes.md": `# Notes\n\nRemark ${index}.\n` });
      return writing("docs/notes.md", "# Notes\n\nThe model's.\n");
    };
    const { root, run } = await withModel(script);

    expect((await run()).warnings).toHaveLength(2);
    expect(Object.values(await backupsIn(root)).sort()).toEqual(["# Notes\n\nRemark 0.\n", "# Notes\n\nRemark 1.\n"]);
  });

  test("from code is kept once and out of the way, and its own text not at all", async () => {
    const editing = (old_text, new_text) => calling("edit_file", { path: "src/a.js", old_text, new_text });
    const script = inTurn(
      editing("1", "7"),
      editing("2", "8"),
      writing("new.md", "One."),
      writing("new.md", "Two."),
      "Done.",
    );
    const { root, run } = await withModel(script, { files: { "src/a.js": CODE } });

    expect((await run()).warnings).toEqual([]);
    expect(await backupsIn(root)).toEqual({});
    expect(Object.values(await backupsIn(`${root}/.stepwright/backups`))).toEqual([CODE]);
  });
});

describe("a mark that a model copies", () => {
  const ADDRESS = "postgres://app:Tr0ub4dor-3@db/ledger";
  const files = { "compose.yaml": `url: ${ADDRESS}\n` };

  test.each([
    ["a new file", (text) => writing("test.yaml", text), "test.yaml"],
    ["its draft", (text) => `<draft>${text}</draft>`, PLAN],
  ])("into %s gets its value", async (_, copy, file) => {
    const script = ({ last }, index) => [calling("read_file", { path: "compose.yaml" }), copy(last), "Done."][index];
    const { root, run, requests } = await withModel(script, { files });

    await run();

    expect(await read(root, file)).toContain(ADDRESS);
    expect(JSON.stringify(requests)).not.toContain("Tr0ub4dor");
  });

  test("from an error that quotes the environment's key is refused, with the reason", async () => {
    const script = ({ last }, index) => [calling("read_file", { path: KEY }), writing("key.txt", last), "Done."][index];
    const { root, run, requests } = await withModel(script);

    await run();

    expect(requests[2].last).toContain("nothing was written; name the variable");
    await expect(read(root, "key.txt")).rejects.toThrow("ENOENT");
  });
});

test("what the person types stays as it is, even a key of the environment", async () => {
  const { root, project, run } = await withModel(inTurn());
  const state = await run("none");

  await project.answer(state.run, state.request.id, { text: "", content: `Ours is ${KEY}.` });

  expect(await read(root, PLAN)).toContain(`Ours is ${KEY}.`);
  expect(JSON.stringify(await snapshot(`${root}/.stepwright`))).not.toContain(KEY);
});

test("a host's answer with a mark that stands for nothing is not taken", async () => {
  const { project, run } = await withModel(inTurn());
  const { run: id, request } = await run("host");

  const answering = project.answer(id, request.id, { text: "", content: "Use [secret:123abc]." });

  await expect(answering).rejects.toMatchObject({ code: "secret-mark" });
});

test.each([
  ["api/users/{id}.yaml", "Written."],
  ["routes/{user_name}/[slug].ts", "Written."],
  [".env.example", "Written."],
  [".env.local", "protected"],
  ["{output_folder}/notes.md", "holds a variable"],
])("a write to %s says %j", async (path, result) => {
  const { run, requests } = await withModel(inTurn(writing(path, "A=\n"), "Done."));

  await run();

  expect(requests[1].last).toContain(result);
});

test("a folder named build is listed unless it is what a build made", async () => {
  const paths = ["src/build/plan.js", "tools/target/aim.js", "build/app.js", "dist/app.js", "web/build/app.js"];
  const files = {
    ...Object.fromEntries(paths.map((path) => [path, CODE])),
    ".gitignore": "/build/\n",
    "web/.gitignore": "build\n",
  };
  const { run, requests } = await withModel(inTurn(calling("list_files", { glob: "*.js" }), "Done."), { files });

  await run();

  expect(requests[1].last).toBe("src/build/plan.js\ntools/target/aim.js");
});
