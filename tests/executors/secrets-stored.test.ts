import { rename, rm } from "node:fs/promises";
import { afterAll, describe, expect, test } from "vitest";
import { memoryFileSystem, memoryStore, openProject } from "../../packages/sdk/src/index.ts";
import { sql } from "../durable/cluster.mjs";
import { bmad, bmadText, reply } from "../support/cli.ts";
import { postgresTest, sharedCluster } from "../support/postgres.ts";
import { CONFIG, lay, planWorkflow, read, tempProject } from "../support/projects.ts";
import { journals, PLAN } from "./support/setup.ts";
import { authored, CRITERIA, sprintIn, storyText } from "./support/sprint.ts";

// Built from parts, so that no scanner takes this file for a leak.
const AWS = `AKIA${"Z7Q3".repeat(4)}`;
const BARE = "9f86d081884c7d659a2feaa0c55ad015";
const PASSWORD = "Tr0ub4dor-3";
const DRAFT = `Use postgres://app:${PASSWORD}@db/ledger and ${AWS}.`;
const LEAK = new RegExp([AWS, BARE, PASSWORD].map((secret) => secret.slice(0, 10)).join("|"), "i");
const KEY_FILE = ".stepwright/sealing.key";
const STORY = "impl/1-1-record-an-entry.md";
const FILES = { ...CONFIG, ...planWorkflow(1) };

const newDatabase = sharedCluster(afterAll);

/** A run at its menu, with secrets in the draft that it has yet to save. */
async function atMenu(...flags) {
  const root = await tempProject(FILES);
  const { run, request } = await bmad(root, ["run", "plan", ...flags]);
  return { root, state: await bmad(root, ["answer", run, request.id, "Done.", "--content", DRAFT, ...flags]) };
}

describe("a secret in a story's own text", () => {
  const criterion = `${CRITERIA[0]}, sent with ${AWS}`;
  const sprint = () => {
    const files = sprintIn("plan", "impl");
    files["plan/epics.md"] = files["plan/epics.md"].replace(CRITERIA[0], criterion);
    files["impl/sprint-status.yaml"] += `# Board: https://bot:${PASSWORD}@board.example\n`;
    return { ...CONFIG, ...files };
  };

  test("reaches the story and not the journal, with no executor", async () => {
    const root = await tempProject(sprint());

    expect(await bmad(root, ["run", "create-story"])).toMatchObject({ exit: 0, warnings: [] });

    expect(await read(root, STORY)).toContain(`1. ${criterion}\n`);
    expect(await journals(root)).not.toMatch(LEAK);
  });

  test("stays in the criteria, though the executor sees a mark", async () => {
    const root = await tempProject(sprint());
    const state = await bmad(root, ["run", "create-story", "--executor", "host"]);

    const done = await reply(root, state, "", { content: authored("plan/architecture.md#Storage") });

    expect(done).toMatchObject({ exit: 0, warnings: [] });
    expect(await read(root, STORY)).toContain(`1. ${criterion}\n`);
    expect(JSON.stringify(state) + (await journals(root))).not.toMatch(LEAK);
  });

  test("is put back into the criteria that a project's own create-story copies", async () => {
    const own = {
      "workflows/create-story/workflow.yaml": "name: create-story\n",
      "workflows/create-story/instructions.xml":
        '<workflow><step n="1" goal="Write"><action>Write it</action><template-output>story</template-output></step></workflow>',
    };
    const root = await tempProject({ ...sprint(), ...own });
    const state = await bmad(root, ["run", "create-story", "--executor", "host", "--yolo"]);
    const [shown] = /An entry has.*sent with \[secret:\w+\]/.exec(state.request.prompt);
    const text = storyText("plan/architecture.md#Storage");

    const done = await reply(root, state, "", { content: text.replace(CRITERIA[0], shown), replace: true });

    expect(done).toMatchObject({ exit: 0, source: "project", warnings: [] });
    expect(await read(root, STORY)).toBe(text.replace(CRITERIA[0], criterion));
    expect(await journals(root)).not.toMatch(LEAK);
  });

  test("is never left in half where a task shortens its criterion", async () => {
    const files = sprint();
    files["plan/epics.md"] = files["plan/epics.md"].replace(criterion, `${"Go on ".repeat(30)}a://u:${BARE}${BARE}@db`);
    const root = await tempProject(files);

    expect((await bmad(root, ["run", "create-story"])).exit).toBe(0);

    expect(await journals(root)).not.toMatch(LEAK);
  });
});

test("what a person types reaches the document whole, and is stored nowhere else", async () => {
  const { root, state } = await atMenu();
  expect(state.request.draft).toBe(DRAFT);

  const revising = await reply(root, state, `Also mention ${AWS}`);
  await reply(root, await reply(root, revising, "Left as it was."), "C");

  expect(await read(root, PLAN)).toContain(DRAFT);
  expect(await journals(root)).not.toMatch(LEAK);
});

test.each([
  ["the config", { "_bmad/bmm/config.yaml": `${CONFIG["_bmad/bmm/config.yaml"]}board_token: ${BARE}\n` }, []],
  ["--set", {}, ["--set", `board_token=${BARE}`]],
])("a variable from %s is known by its name, wherever a step puts it", async (_, files, flags) => {
  const root = await tempProject({
    ...CONFIG,
    "workflows/sync/workflow.yaml": "name: sync\ndefault_output_file: out/sync.md\ntemplate: ./template.md\n",
    "workflows/sync/template.md": "Signed {{board_token}}.\n\n{{summary}}\n",
    "workflows/sync/instructions.xml": `<workflow><step n="1" goal="Sync"><output>Using {board_token}</output>
      <action>Send {board_token}, then ${AWS}</action><template-output>summary</template-output></step></workflow>`,
    ...files,
  });

  const state = await bmad(root, ["run", "sync", `with ${AWS}`, "--executor", "host", "--yolo", ...flags]);
  const seenLater = await bmad(root, ["status", state.run]);
  const done = await reply(root, state, "Sent.", { content: "All sent." });

  expect(seenLater.request.prompt).toMatch(/Send \[secret:\w+\], then \[secret:\w+\]/);
  expect(JSON.stringify([state, seenLater, done]) + (await journals(root))).not.toMatch(LEAK);
  expect(await read(root, "out/sync.md")).toContain(`Signed ${BARE}.`);
});

test.each([
  [{ frontmatter: { board: { api_key: BARE } } }, `api_key: ${BARE}`],
  [{ slots: { board_token: BARE } }, BARE],
])("a value handed in as %j is known by its name", async (fields, saved) => {
  const root = await tempProject(FILES);

  const state = await reply(root, await bmad(root, ["run", "plan"]), "", fields);
  await reply(root, state, "C");

  expect(await read(root, PLAN)).toContain(saved);
  expect(await journals(root)).not.toMatch(LEAK);
});

test("a private key in a document that a story quotes reaches neither the story nor the journal", async () => {
  const files = sprintIn("plan", "impl");
  const fence = (word) => `${"-".repeat(5)}${word} PRIVATE KEY${"-".repeat(5)}`;
  files["plan/architecture.md"] += `${fence("BEGIN")}\n${BARE}\n${fence("END")}\n`;
  const root = await tempProject({ ...CONFIG, ...files });

  expect((await bmad(root, ["run", "create-story"])).exit).toBe(0);

  expect(await read(root, STORY)).toMatch(/KEY-+\n> \[secret:\w+\]\n/);
  expect(await journals(root)).not.toMatch(LEAK);
});

test("a run that meets no secret makes no key", async () => {
  const root = await tempProject({ ...CONFIG, ...sprintIn("plan", "impl") });

  expect((await bmad(root, ["run", "create-story"])).exit).toBe(0);

  await expect(read(root, KEY_FILE)).rejects.toThrow("ENOENT");
});

describe("without its key", () => {
  test("a run shows marks and says why, and is whole again once the key is back", async () => {
    const { root, state } = await atMenu();
    await rename(`${root}/${KEY_FILE}`, `${root}/kept`);

    const without = await bmad(root, ["resume", state.run]);
    await rename(`${root}/kept`, `${root}/${KEY_FILE}`);
    const done = await reply(root, state, "C");

    expect(without).toMatchObject({ exit: 3, warnings: [expect.stringContaining(KEY_FILE)] });
    expect(without.request.draft).toMatch(/^Use postgres:\/\/app:\[secret:\w+\]@db\/ledger and \[secret:\w+\]\.$/);
    expect(done).toMatchObject({ exit: 0, warnings: [] });
    expect(await read(root, PLAN)).toContain(DRAFT);
  });

  test("a damaged key is kept, and an answer that needs it is not taken", async () => {
    const root = await tempProject({ ...FILES, [KEY_FILE]: "<<<<<<< HEAD\n" });
    const state = await bmad(root, ["run", "plan"]);

    const refused = await reply(root, state, "", { content: DRAFT });
    expect(refused).toMatchObject({ exit: 2, error: { code: "bad-sealing-key", file: KEY_FILE } });
    expect(await read(root, KEY_FILE)).toBe("<<<<<<< HEAD\n");

    await rm(`${root}/${KEY_FILE}`);
    expect((await reply(root, state, "", { content: DRAFT })).request.draft).toBe(DRAFT);
  });
});

test("an embedder's store gets no secret, and the key goes among the embedder's files", async () => {
  const options = { store: memoryStore(), fileSystem: memoryFileSystem("/ledger", FILES) };
  const open = () => openProject("/ledger", options);
  const { run, request } = await (await open()).run("plan");

  await (await open()).answer(run, request.id, { text: "", content: DRAFT });

  expect(JSON.stringify([await options.store.peek(run), await options.store.events(run)])).not.toMatch(LEAK);
  expect((await (await open()).status(run)).request.draft).toBe(DRAFT);
  expect(await options.fileSystem.kind(`/ledger/${KEY_FILE}`)).toBe("file");
});

postgresTest("a database gets no secret, and git does not get the key", async () => {
  const url = await newDatabase();
  const { root, state } = await atMenu("--store", url);

  await bmad(root, ["answer", state.run, state.request.id, "C", "--store", url]);

  const rows = JSON.stringify(await sql(url, "SELECT * FROM stepwright.runs JOIN stepwright.events USING (id)"));
  expect(rows).toContain("[secret:");
  expect(rows).not.toMatch(LEAK);
  expect(await read(root, PLAN)).toContain(DRAFT);
  expect(await read(root, ".stepwright/.gitignore")).toBe("*\n");
});

describe("an error message", () => {
  test.each([
    ["an unknown workflow", ["run", AWS]],
    ["an unknown executor", ["run", "plan", "--executor", `${AWS}/m`]],
    ["an unknown run", ["status", AWS]],
    ["a missing file", ["validate", `./${AWS}.md`]],
    ["a mistyped flag", ["run", "plan", `--api-key=${BARE}`]],
    ["a mistyped flag after an answer", ["answer", "a1", "1", `--api-key=${BARE}`]],
  ])("about %s quotes no secret", async (_, args) => {
    const { exit, stderr } = await bmadText(await tempProject(FILES), args, { STEPWRIGHT_DEBUG: "1" });

    expect(exit).toBe(2);
    expect(stderr).toMatch(/\[secret:|=…/);
    expect(stderr).not.toMatch(LEAK);
  });

  test("from a workflow's halt, an action or validation quotes no secret", async () => {
    const root = await tempProject(FILES);
    const step = "workflows/plan/steps/step-01-part.md";
    const refuse = (run) => {
      run.warn(`Tried ${AWS}`);
      return run.halt({ code: "refused", message: DRAFT });
    };
    const project = await openProject(root, { actions: { refuse } });

    await lay(root, { [step]: "---\nrun: refuse\n---\n# Step 1\n" });
    const halted = await project.run("plan");
    await lay(root, { [step]: `---\nnextStepFile: ./gone.md # ${AWS}\n---\n# Step 1\n\nLoad {nextStepFile}.\n` });
    const { problems } = await project.validate(["plan"]);

    expect(halted).toMatchObject({ status: "halted", warnings: [expect.stringContaining("Tried [secret:")] });
    expect(JSON.stringify(problems)).toContain("[secret:");
    expect(JSON.stringify([halted, problems]) + (await journals(root))).not.toMatch(LEAK);
  });
});
