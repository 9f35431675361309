import { readFile, symlink, writeFile } from "node:fs/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { protectedBy } from "../../packages/executors/src/policy/protected.ts";
import { parseYamlMapping } from "../../packages/parser/src/index.ts";
import { parseToml } from "../../packages/project/src/index.ts";
import { openProject } from "../../packages/sdk/src/index.ts";
import { CONFIG, snapshot, tempProject } from "../support/projects.ts";

const [CLAUDE, CODEX, RULES] = [".claude/settings.json", ".codex/config.toml", ".codex/rules/stepwright.rules"];
const POLICY = {
  "stepwright.yaml":
    "policy:\n  protected: [data/, /a/*.csv, '@(x|y)']\n  always_ask: [make deploy]\n  allow: [npm test]\n",
};
const READ_ONLY = { "stepwright.yaml": "policy: { filesystem: read-only, allow: [npm test] }" };
const KEEPER = {
  "agents/keeper.agent.yaml": `agent:
  metadata: { id: keeper, name: Kit, title: 'Keeper of "\${BOOKS}"', icon: K, module: stand-alone, hasSidecar: true }
  persona:
    role: Keeps the books.
    identity: 'Files under C:\\new and says """so""".'
    communication_style: Dry.
    principles: [Count twice.]
  critical_actions: [Lock the safe.]
  menu:
    - { trigger: SU or fuzzy match on sum, action: Sum the books., description: "[SU] Sum" }
    - { trigger: AU or fuzzy match on audit, exec: todo, description: "[AU] Audit" }
`,
  "agents/keeper-sidecar/memories.md": "- The year ends in March.\n",
};

async function projectWith(files) {
  const root = await tempProject({ ...CONFIG, ...files });
  return { root, project: await openProject(root), read: (file) => readFile(`${root}/${file}`, "utf8") };
}
const outcomes = ({ capabilities }) => Object.fromEntries(capabilities.map(({ key, outcome }) => [key, outcome]));

describe("a persona", () => {
  test("becomes a Codex agent whose text stays text", async () => {
    const { project, read } = await projectWith(KEEPER);

    const exported = await project.exportAgent("keeper", { to: "codex" });
    expect(exported.files).toEqual([".codex/agents/keeper.toml"]);
    const agent = parseToml(await read(exported.files[0]), "");
    expect(Object.keys(agent)).toEqual(["name", "description", "developer_instructions"]);
    for (const part of ['C:\\new and says """so"""', "Lock the safe.", "Sum the books."])
      expect(agent.developer_instructions).toContain(part);
    expect(outcomes(exported)).toMatchObject({ persona: "kept", sidecar: "weakened", "menu.AU": "dropped" });
  });

  test("becomes a Spawnfile with its documents", async () => {
    const { project, read } = await projectWith(KEEPER);

    const exported = await project.exportAgent("keeper", { to: "spawnfile", set: { runtime: "picoclaw" } });
    const manifest = parseYamlMapping(await read("spawn/keeper/Spawnfile"), "");
    expect(manifest).toMatchObject({ spawnfile_version: "0.1", kind: "agent", name: "keeper", runtime: "picoclaw" });
    expect(exported.text).not.toContain("${");
    const holds = {
      identity: "Keeps the books.",
      soul: "Count twice.",
      system: "Sum the books.",
      memory: "ends in March",
    };
    for (const [key, part] of Object.entries(holds))
      expect(await read(`spawn/keeper/${manifest.workspace.docs[key]}`)).toContain(part);
    expect(outcomes(exported)).toMatchObject({ persona: "kept", sidecar: "weakened", greeting: "dropped" });
  });

  test("is not half written over a document with other text", async () => {
    const { root, project } = await projectWith({ ...KEEPER, "spawn/keeper/SOUL.md": "Mine.\n" });

    await expect(project.exportAgent("keeper", { to: "spawnfile" })).rejects.toMatchObject({ code: "file-exists" });
    expect(Object.values(await snapshot(`${root}/spawn`))).toEqual(["Mine.\n"]);
  });
});

describe("the policy for Claude Code", () => {
  test("denies what is protected, and asks what always asks", async () => {
    const { project, read } = await projectWith(POLICY);

    const exported = await project.exportPolicy({ to: "claude-code" });
    const { defaultMode, deny, ask, allow } = JSON.parse(await read(CLAUDE)).permissions;
    expect([defaultMode, allow]).toEqual(["acceptEdits", ["Bash(npm test *)"]]);
    expect(deny).toEqual(
      expect.arrayContaining(["Read(.env*)", "Read(!.env.example)", "Edit(*.pem)", "Read(data)", "Edit(/a/*.csv)"]),
    );
    expect(ask).toEqual(
      expect.arrayContaining(["Bash(git push *)", "Bash(make deploy *)", "PowerShell(Remove-Item *)"]),
    );
    expect(outcomes(exported)).toMatchObject({
      protected: "weakened",
      "protected.@(x|y)": "dropped",
      "allow.npm test": "kept",
    });
    expect(await project.exportPolicy({ to: "claude-code" })).toEqual({ ...exported, files: [] });

    const isProtected = await protectedBy(["data/", "/a/*.csv"]);
    const samples = deny.map((rule) =>
      /\((.*)\)/
        .exec(rule)[1]
        .replace(/\*\*\/|(?<=^)\//, "")
        .replace("*", "x"),
    );
    expect(samples.filter((path) => isProtected(path.replace("!", "")) === path.startsWith("!"))).toEqual([]);
  });

  test("only adds to what is there, and opens nothing that was denied", async () => {
    const before =
      '{\r\n\t"model": "opus",\r\n\t"permissions": {\r\n\t\t"defaultMode": "plan",\r\n\t\t"deny": [\r\n\t\t\t"Read(.env.example)"\r\n\t\t]\r\n\t}\r\n}\r\n';
    const { project, read } = await projectWith({ [CLAUDE]: before });

    expect((await project.exportPolicy({ to: "claude-code" })).files).toEqual([CLAUDE]);
    const after = await read(CLAUDE);
    expect(after.startsWith(`${before.split('example)"')[0]}example)",\r\n\t\t\t"Read(.env*)"`)).toBe(true);
    expect(after).not.toMatch(/\(!|[^\r]\n/);
    expect(JSON.parse(after).permissions.defaultMode).toBe("plan");
  });

  test("replaces a looser mode, says so, and keeps a backup", async () => {
    const before = '{"permissions": {"defaultMode": "bypassPermissions"}}';
    const { project, read } = await projectWith({ ...READ_ONLY, [CLAUDE]: before });

    const { files, warnings } = await project.exportPolicy({ to: "claude-code" });
    const { defaultMode, deny, allow } = JSON.parse(await read(CLAUDE)).permissions;
    expect([defaultMode, deny, allow]).toEqual(["plan", expect.arrayContaining(["Edit", "Bash"]), undefined]);
    expect([await read(files[1]), warnings]).toEqual([before, [expect.stringContaining("bypassPermissions")]]);
  });
});

describe("the policy for Codex", () => {
  test.each([
    ["{}", "workspace-write", "on-request"],
    ["{ approval: manual }", "read-only", "on-request"],
    ["{ filesystem: read-only }", "read-only", "never"],
  ])("%s is the sandbox %s, with approval %s", async (policy, sandbox_mode, approval_policy) => {
    const { project, read } = await projectWith({ "stepwright.yaml": `policy: ${policy}` });

    await project.exportPolicy({ to: "codex" });
    expect(parseToml(await read(CODEX), "")).toEqual({ sandbox_mode, approval_policy });
  });

  test("changes only its own keys, and adds only the rules that are missing", async () => {
    const before =
      '# Ours\nsandbox_mode = "danger-full-access" # for now\n\n[profiles.ci]\napproval_policy = "never"\n';
    const { root, project, read } = await projectWith({ ...POLICY, [CODEX]: before });

    const exported = await project.exportPolicy({ to: "codex" });
    expect(await read(CODEX)).toBe(
      `approval_policy = "on-request"\n${before.replace("danger-full-access", "workspace-write")}`,
    );
    expect(await read(RULES)).toContain('prefix_rule(pattern = ["make", "deploy"], decision = "prompt")\n');
    expect(outcomes(exported)).toMatchObject({
      always_ask: "weakened",
      protected: "dropped",
      "allow.npm test": "dropped",
    });
    await writeFile(`${root}/${RULES}`, `${await read(RULES)}# Mine`);
    expect((await project.exportPolicy({ to: "codex" })).files).toEqual([]);
  });

  test("leaves the team's permission profile in force", async () => {
    const { project, read } = await projectWith({ [CODEX]: 'default_permissions = "ours"\n' });

    expect(outcomes(await project.exportPolicy({ to: "codex" })).filesystem).toBe("dropped");
    expect(await read(CODEX)).not.toContain("sandbox_mode");
  });
});

describe("nothing is written", () => {
  test.each([
    ["claude-code", CLAUDE, '{\n"permissions": {\n"ask": "Bash"}}', 3],
    ["claude-code", CLAUDE, '{\n"a" 1}', 2],
    ["codex", CODEX, "a = 1\nb = \n", 2],
  ])("for %s when its settings cannot be read", async (to, file, text, line) => {
    const { root, project } = await projectWith({ [file]: text });

    await expect(project.exportPolicy({ to })).rejects.toMatchObject({ file, line });
    expect(Object.values(await snapshot(`${root}/${file.split("/")[0]}`))).toEqual([text]);
  });

  test("through a link that leaves the project", async () => {
    const [{ root, project }, elsewhere] = [await projectWith(KEEPER), await tempProject()];
    await symlink(elsewhere, `${root}/.codex`, "junction");

    await expect(project.exportPolicy({ to: "codex" })).rejects.toMatchObject({ code: "outside-project" });
    await expect(project.exportAgent("keeper", { to: "codex" })).rejects.toThrow("nothing is exported");
    expect(await snapshot(elsewhere)).toEqual({});
  });

  test("in a project that is the home folder", async () => {
    const { root, project } = await projectWith({});
    for (const name of ["HOME", "USERPROFILE"]) vi.stubEnv(name, root);
    onTestFinished(() => void vi.unstubAllEnvs());

    await expect(project.exportPolicy({ to: "claude-code" })).rejects.toThrow("home folder");
  });
});
