import { describe, expect, test } from "vitest";
import { bmad, reply } from "../support/cli.ts";
import { CONFIG, read, snapshot, tempProject } from "../support/projects.ts";
import { KEEPER, keeper, projectWith, say } from "./support.ts";

describe("bmad new", () => {
  test.each([
    ["an empty folder", {}],
    ["a project", CONFIG],
  ])("writes a workflow in %s that validates, is listed and runs", async (_, files) => {
    const root = await tempProject(files);
    expect((await bmad(root, ["new", "workflow", "release-notes"])).files).toContain(
      "workflows/release-notes/workflow.md",
    );
    expect(await bmad(root, ["validate"])).toMatchObject({ exit: 0, workflows: ["release-notes"], problems: [] });
    let state = await bmad(root, ["run", "release-notes", "--executor", "host"]);
    for (const part of ["Goal", "Details", "Actions"]) {
      expect(state.request.text).toContain(`headed "${part}"`);
      state = await reply(root, await reply(root, state, "Drafted.", { content: `## ${part}` }), "C");
    }
    expect(state).toMatchObject({ status: "completed", warnings: [] });
    expect(await read(root, state.outputs[0])).toMatch(/# Release notes\n\n[^{]+## Goal\s+## Details\s+## Actions/);
  });

  test("writes an agent that validates, is listed and runs", async () => {
    const root = await tempProject();
    expect((await bmad(root, ["new", "agent", "librarian"])).files).toEqual(["agents/librarian.agent.yaml"]);
    expect(await bmad(root, ["validate"])).toMatchObject({ exit: 0, agents: [{ name: "librarian" }], problems: [] });
    expect((await bmad(root, ["list"])).agents).toMatchObject([{ name: "librarian" }]);
    const menu = await bmad(root, ["agent", "librarian", "--executor", "host"]);
    expect((await reply(root, menu, "RV")).request.text).toContain("three weakest points");
  });

  test.each([
    ["workflow", "plan", "name-taken"],
    ["workflow", "create-story", "name-taken"],
    ["workflow", "plans", "near-twin"],
    ["workflow", "story-create", "near-twin"],
    ["workflow", "sprint-planing", "near-twin"],
    ["workflow", "../up", "bad-name"],
    ["workflow", "half", "file-exists"],
    ["agent", "keeper", "name-taken"],
    ["agent", "bookkeeper", "near-twin"],
    ["agent", "compile", "bad-name"],
  ])("refuses the %s %s, and changes nothing", async (kind, name, code) => {
    const { root, project } = await projectWith({ "workflows/half/template.md": "Mine." });
    const before = await snapshot(root);
    await expect(project.scaffold(kind, name, { force: code !== "near-twin" })).rejects.toMatchObject({ code });
    expect(await snapshot(root)).toEqual(before);
  });

  test("writes a near twin by force, and says whose it is", async () => {
    const { project } = await projectWith();
    expect((await project.scaffold("workflow", "plans", { force: true })).warnings.join()).toContain("as plan");
  });
});

describe("agent-builder", () => {
  const source = (yaml) => ({ text: "Drafted.", content: `## Source\n\n\`\`\`yaml\n${yaml}\`\`\`` });
  const part = (title) => ({ text: "Drafted.", content: `## ${title}` });
  const keys = (state) => state.request.options.map(({ key }) => key).join("");

  test("validates with no findings", async () => {
    const { project } = await projectWith();
    expect((await project.validate(["agent-builder", "builtin:agent"])).problems).toEqual([]);
  });

  test("creates a persona, and writes none that has errors", async () => {
    const { root, project } = await projectWith();
    const modes = await project.run("agent-builder", { executor: "host" });
    expect(keys(modes)).toBe("CEV");
    const naming = await say(root, modes, "C");
    await expect(say(root, naming, "keeper")).rejects.toMatchObject({ code: "name-taken" });
    const menu = await say(root, naming, "Tax adviser", part("Purpose"));
    expect(keys(menu)).toBe("APC");
    const drafting = await say(root, menu, "C", part("Character"), "C", part("Offers"), "C");
    expect(drafting.request.prompt).toContain("# The form of an .agent.yaml");

    const refused = await say(root, drafting, source(keeper().replace("#summary", "#gone")), "C");
    expect(refused.request.text).toContain("uses the prompt #gone");
    expect(refused.outputs).toEqual(["out/agent-plans/tax-adviser.create.md"]);
    const sound = keeper().replace("module: custom", "module: custom\n    hasSidecar: true");
    expect((await say(root, refused, "F", { text: "Fixed.", content: sound })).status).toBe("completed");
    expect(await read(root, "agents/tax-adviser.agent.yaml")).toBe(sound);
    expect(await read(root, "agents/tax-adviser-sidecar/memories.md")).toBe("# Memories\n\n");
  });

  test("edits the persona that it is given, and keeps a backup", async () => {
    const { root, project } = await projectWith();
    const state = await project.run("agent-builder", { executor: "host", args: ["edit", "keeper"] });
    expect(state.request.prompt).toContain("Has closed forty year ends.");
    const edited = keeper().replace("Kit", "Kay");
    await say(root, state, part("Changes"), "C", source(edited), "C");
    const files = Object.entries(await snapshot(root)).filter(([path]) => path.startsWith(KEEPER));
    expect(files.map(([, text]) => text)).toEqual([edited, keeper()]);
  });

  test("sends edits of an installed persona to its override file", async () => {
    const { project } = await projectWith({ "_bmad/acc/agents/clerk.md": '<agent name="C"></agent>' });
    const { status, error } = await project.run("agent-builder", { args: ["edit", "clerk"] });
    expect([status, error.message]).toEqual(["halted", expect.stringContaining("acc-clerk.customize.yaml")]);
  });

  test("validates a persona, and changes only its report", async () => {
    const { root, project } = await projectWith({ [KEEPER]: keeper().replace("Dry", "Always dry") });
    const review = await say(root, await project.run("agent-builder", { executor: "host" }), "V", "keeper");
    expect(review.request.text).toContain("persona WARNING");
    expect(await say(root, review, part("Review"), "C")).toMatchObject({
      status: "completed",
      outputs: ["out/agent-plans/keeper.validate.md"],
    });
  });
});
