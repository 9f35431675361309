import { execFileSync, spawnSync } from "node:child_process";
import { cp, mkdtemp, readdir, readFile, realpath, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { listWorkflows, openWorkflow, readCustomization } from "../../packages/catalog/src/index.ts";
import { disk, memoryLock, ProjectFiles } from "../../packages/files/src/index.ts";
import { fillVariables } from "../../packages/parser/src/index.ts";
import { installedRelease } from "../support/releases.ts";

const INSTALL_TIME = 300_000;
const SKILLS = ".claude/skills";

const TEAM = `
[workflow]
activation_steps_prepend = ["Read the ledger's glossary.", "Note the day:\\nit goes in every report."]
persistent_facts = ["Amounts are in cents."]
on_complete = "Tell the bookkeeper."

[[workflow.review_layers]]
id = "blind-hunter"
name = "Auditor"
when = "money moves"
instruction = "Add up every column twice."

[[workflow.review_layers]]
id = "rounding"
instruction = "Look for lost cents."

[workflow.limits]
pages = 3
strict = true

[[agent.menu]]
code = "ZZ"
description = "Close the books"
prompt = "Close them."
`;
const PERSON = `
[workflow]
persistent_facts = ["I read on a phone."]
on_complete = "Tell me first."

[[workflow.review_layers]]
id = "edge-case-hunter"
instruction = ""

[workflow.limits]
pages = 5

[[agent.menu]]
code = "ZZ"
description = "Reopen the books"
`;

const copies = [];
afterAll(() => Promise.all(copies.map((root) => rm(root, { recursive: true }))));

/** A copy of an install in which both the team and the person have overridden every skill that allows it. */
async function overridden(version) {
  const root = await realpath(await mkdtemp(join(tmpdir(), "stepwright-custom-")));
  copies.push(root);
  await cp(await installedRelease(version), root, { recursive: true });
  const files = new ProjectFiles(root, disk, memoryLock());
  const skills = [];
  for (const skill of await readdir(join(root, SKILLS))) {
    if (!(await files.kind(`${SKILLS}/${skill}/customize.toml`))) continue;
    await writeFile(join(root, `_bmad/custom/${skill}.toml`), TEAM);
    await writeFile(join(root, `_bmad/custom/${skill}.user.toml`), PERSON);
    skills.push(`${SKILLS}/${skill}`);
  }
  await writeFile(join(root, "_bmad/custom/config.user.toml"), '[core]\ncommunication_language = "Italian"\n');
  return { root, files, skills };
}

function python(root, script, ...args) {
  const options = { cwd: root, encoding: "utf8", env: { PATH: process.env.PATH, PYTHONUTF8: "1" } };
  return execFileSync("python3", [join(root, "_bmad/scripts", script), ...args], options);
}

// The scripts need Python 3.11. Stepwright does not, so a machine without it can still run the other tests.
const hasPython = spawnSync("python3", ["-c", "import tomllib"]).status === 0;

describe.runIf(hasPython || process.env.CI)("against BMad's own scripts", () => {
  const projects = {};
  beforeAll(async () => {
    for (const version of ["6.5.0", "6.12.0"]) projects[version] = await overridden(version);
  }, INSTALL_TIME);

  test.each(["6.5.0", "6.12.0"])("%s: three layers merge alike for every skill", async (version) => {
    const { root, files, skills } = projects[version];
    expect(skills.length).toBeGreaterThan(25);
    for (const skill of skills) {
      const theirs = JSON.parse(python(root, "resolve_customization.py", "--skill", join(root, skill)));
      expect(theirs.workflow.limits).toEqual({ pages: 5, strict: true });
      expect(await readCustomization(files, skill), skill).toEqual(theirs);
    }
  });

  test.each(["bmad-build", "bmad-build-auto"])("every file of %s renders alike", async (name) => {
    const { root, files } = projects["6.12.0"];
    const said = python(root, "render_skill.py", "--project-root", root, "--skill", join(root, SKILLS, name));
    const snapshot = dirname(said.replace("read and follow ", "").trim());
    const { variables, folder } = await openWorkflow(files, name);
    const tokens = Object.fromEntries(
      Object.entries(variables).filter(([key]) => /^(?:\.|config\.|workflow\.)/.test(key)),
    );

    const rendered = (await readdir(snapshot, { recursive: true })).filter((file) => file.endsWith(".md"));
    const all = [];
    for (const file of rendered) {
      // The script writes absolute paths into its snapshot; ours count from the root, and lead to the skill itself.
      const theirs = (await readFile(join(snapshot, file), "utf8"))
        .replaceAll(snapshot, folder)
        .replaceAll(`${root}/`, "");
      const source = (await files.read(`${folder}/${file}`)).replace(/\[\[bmad-snapshot:(.+?)\]\]/g, `${folder}/$1`);
      expect(fillVariables(source, tokens), file).toBe(theirs);
      all.push(theirs);
    }
    for (const override of ["Add up every column twice.", "Italian", "Tell me first."]) {
      expect(all.join("\n")).toContain(override);
    }
  });
});

test.each(["6.0.4", "6.2.0", "6.5.0", "6.12.0"])(
  "%s: every installed workflow is listed, and opens with no error",
  async (version) => {
    const files = new ProjectFiles(await installedRelease(version), disk, memoryLock());
    const names = (await listWorkflows(files)).map(({ name }) => name);
    expect(names.length).toBeGreaterThanOrEqual(30);
    expect(names).toEqual(expect.arrayContaining(["create-prd", "create-story", "code-review"]));
    expect(names.filter((name) => /^(?:agent-|pm$|dev$)/.test(name))).toEqual([]);
    for (const name of names) {
      const { problems, variables } = await openWorkflow(files, name);
      expect(
        problems.filter(({ severity }) => severity === "error"),
        name,
      ).toEqual([]);
      expect(variables.planning_artifacts, name).toBe("_bmad-output/planning-artifacts");
    }
  },
  INSTALL_TIME,
);
