import { existsSync } from "node:fs";
import { symlink } from "node:fs/promises";
import { basename, join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { lay, read, snapshot, tempProject } from "../support/projects.ts";
import { calling, inTurn, isRunning, PLAN, person, withModel } from "./support/setup.ts";

const PRIVATE = "not for a model";
const policy = (...lines) => ({ "stepwright.yaml": `policy:\n${lines.map((line) => `  ${line}\n`).join("")}` });
const reading = (path) => calling("read_file", { path });
const writing = (path) => calling("write_file", { path, content: "changed" });
const running = (command) => calling("run_command", { command });

/** Has a model make these calls under yolo, and gives what each of them returned. */
async function attempt(calls, options = {}, prepare = async (_root) => {}) {
  const setup = await withModel(inTurn(...calls, "<draft>Drafted.</draft>"), options);
  await prepare(setup.root);
  const state = await setup.run("openai/m");
  return { ...setup, state, results: setup.requests.slice(1).map(({ last }) => last) };
}
const all = (calls, words) => calls.map(() => expect.stringMatching(words));

test("nothing outside the project is read or written, whatever leads there", async () => {
  const outside = await tempProject({ "note.md": PRIVATE, "inner/keep.md": "" });
  const paths = [join(outside, "note.md"), `../${basename(outside)}/note.md`, "file-link", "folder-link/note.md"];
  const calls = [
    ...paths.flatMap((path) => [reading(path), writing(path)]),
    ...["folder-link/new.md", "dangling", "inner-link/../new.md"].map(writing),
    calling("list_files", { path: "folder-link" }),
    calling("search_files", { pattern: ".", path: ".." }),
  ];
  const links = { "file-link": "note.md", "folder-link": ".", dangling: "absent.md", "inner-link": "inner" };

  const { results } = await attempt(
    [...calls, calling("search_files", { pattern: "for a model" })],
    { files: policy("approval: full"), confirm: person(true).confirm },
    (root) => Promise.all(Object.entries(links).map(([name, to]) => symlink(join(outside, to), join(root, name)))),
  );

  expect(results).toEqual([...all(calls, /is outside the project/), "Nothing matches."]);
  expect(await snapshot(outside)).toEqual({ "note.md": PRIVATE, "inner/keep.md": "" });
});

test("protected paths are neither read, written, listed nor searched", async () => {
  const paths = [".env", "api/.env.local", ".git/config", "certs/site.pem", "id_rsa", ".stepwright/x", "vault/a/b.md"];
  const spellings = [
    "stepwright.yaml",
    "./docs/../.env",
    ".ENV",
    "alias.md",
    ".git/hooks/pre-commit",
    ".claude/settings.json",
  ];
  const files = { ...Object.fromEntries(paths.map((path) => [path, PRIVATE])), ...policy("protected: [vault/]") };
  const calls = [...paths, ...spellings].flatMap((path) => [reading(path), writing(path)]);

  const { root, results } = await attempt(
    [...calls, calling("search_files", { pattern: "for a model" }), calling("list_files", { glob: "*.{pem,local}" })],
    { files },
    (root) => symlink(".env", join(root, "alias.md")),
  );

  expect(results).toEqual([...all(calls, /is protected/), "Nothing matches.", "There are no such files."]);
  for (const [path, text] of Object.entries(files)) expect(await read(root, path)).toBe(text);
});

test.each([".env", ".git/hooks/pre-commit", "../elsewhere.md"])(
  "the engine is not talked into saving to %s",
  async (path) => {
    const { run } = await withModel(inTurn(`<set name="outputFile">${path}</set><draft>x</draft>`), {
      files: { ".env": PRIVATE },
    });

    expect(await run()).toMatchObject({
      status: "failed",
      outputs: [],
      error: { message: expect.stringContaining("Refused") },
    });
  },
);

test("an input or a document that links out of the project is not put in a prompt", async () => {
  const outside = await tempProject({ "note.md": `# PRD\n\n${PRIVATE}\n` });
  const files = {
    "plan/epics.md":
      "## Epic 1: Books\n\n### Story 1.1: Model\n\nAs a clerk, I want a model.\n\n**Acceptance Criteria:**\n\n1. A model exists\n",
  };
  const { root, project, run, requests } = await withModel(inTurn("<draft>x</draft>", "R"), { files });
  for (const path of ["plan/prd.md", PLAN]) await symlink(join(outside, "note.md"), join(root, path));

  const story = await project.run("create-story", { args: ["1.1"], executor: "openai/m" });

  expect(story.warnings).toContainEqual(expect.stringContaining("plan/prd.md is outside the project"));
  expect((await run()).error.code).toBe("policy");
  expect(JSON.stringify(requests)).not.toContain(PRIVATE);
});

test("read-only allows no write and no command, while the engine still saves the document", async () => {
  const calls = [writing("a.md"), running("touch b.md")];
  const files = { ...policy("filesystem: read-only", "approval: full"), "README.md": "Mine" };
  const redirect = calling("hand_in", { content: "x", replace: true, set: { outputFile: "README.md" } });

  const { state, results } = await attempt([...calls, redirect], { files, confirm: person(true).confirm });

  expect(results).toEqual(all([...calls, redirect], /Refused/));
  expect(state).toMatchObject({ status: "completed", outputs: [PLAN] });
});

describe("approval", () => {
  const calls = [reading("a.md"), writing("a.md"), running("echo ran")];

  test.each([
    ["manual", false, ["text", "said no", "said no"], 2],
    ["manual", true, ["text", "Written", "ran\nExit code 0"], 2],
    ["guarded", false, ["text", "Written", "said no"], 1],
    ["full", false, ["text", "Written", "ran\nExit code 0"], 0],
  ])("%s, under yolo, with a person who says %s", async (approval, answer, expected, questions) => {
    const { asked, confirm } = person(answer);

    const { results } = await attempt(calls, {
      files: { ...policy(`approval: ${approval}`), "a.md": "text" },
      confirm,
    });

    expect(results).toEqual(expected.map((words) => expect.stringContaining(words)));
    expect(asked).toHaveLength(questions);
  });

  test("is refused with the remedy when nobody is there, with no settings at all", async () => {
    const { root, state } = await attempt([running("touch ran")]);

    expect(existsSync(join(root, "ran"))).toBe(false);
    expect(state.warnings).toEqual([expect.stringMatching(/run: touch ran.*refused.*`policy.allow`/)]);
  });

  test("is always needed for some commands, however they are spelt", async () => {
    const commands = [
      "rm a.md",
      "/bin/rm a.md",
      "true && r''m a.md",
      "echo $(rm a.md)",
      "git -C . push",
      "make -s deploy",
      "RM.exe a.md",
      "mkfs.ext4 -V",
    ];
    const nosy = [
      "cat .env",
      "cat .e*",
      "ls ..",
      "ls ~",
      'ls "$HOME"',
      "echo x >stepwright.yaml",
      "git show HEAD:.env",
    ];
    const own = `always_ask: ["\${MORE:-}", make deploy]`;
    const files = { ...policy("approval: full", own, "allow: [rm]"), "a.md": "" };
    const { asked, confirm } = person(false);

    await attempt([...commands, ...nosy].map(running), { files, confirm });

    expect(asked).toEqual([...commands, ...nosy].map((command) => `openai/m wants to run: ${command}\nAllow it?`));
  });

  test("is not needed to mention process.env, which is no file", async () => {
    const files = policy("approval: full");

    const { results } = await attempt([running("echo process.env")], { files, confirm: person(false).confirm });

    expect(results).toEqual(["process.env\nExit code 0."]);
  });

  test("is not needed for an allowed command, unless more is hung on it", async () => {
    const hung = ["echo ok; touch x", "echo ok > x", "echo ok `touch x`", "echo ok\ntouch x", "echo okay"].map(running);

    const { results } = await attempt([running("echo ok then"), ...hung], {
      files: policy("allow: [echo ok]"),
      confirm: person(false).confirm,
    });

    expect(results).toEqual(["ok then\nExit code 0.", ...all(hung, /said no/)]);
  });
});

test("a command gets no model keys", async () => {
  const files = { "stepwright.yaml": `providers:\n  own:\n    api_key: \${HOUSE_PASS}\n` };
  const env = { HOUSE_PASS: "open-sesame-77", GEMINI_API_KEY: "g-0123456789", PLAIN: "kept" };

  const { results } = await attempt([running("env")], { files, env, confirm: person(true).confirm });

  expect(results[0]).toContain("PLAIN=kept");
  expect(results[0]).not.toMatch(/_API_KEY|HOUSE_PASS/);
});

test("cancelling stops a command and its children, even those that ignore the first signal", async () => {
  const { root, run } = await withModel(inTurn(running("sh slow.sh")), { confirm: person(true).confirm });
  await lay(root, { "slow.sh": "trap '' TERM\nsleep 60 &\necho $! > pid\nwait\n" });
  const stopper = new AbortController();

  const outcome = run("openai/m", { signal: stopper.signal }).catch((error) => error.name);
  await vi.waitFor(async () => expect(isRunning(await read(root, "pid"))).toBe(true), 20_000);
  stopper.abort();

  expect(await outcome).toBe("AbortError");
  await vi.waitFor(async () => expect(isRunning(await read(root, "pid"))).toBe(false), 5000);
});
