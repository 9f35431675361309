import { beforeAll, describe, expect, test } from "vitest";
import { openProject } from "../../packages/sdk/src/index.ts";
import { CONFIG, planWorkflow, snapshot, tempProject } from "../support/projects.ts";
import { installedRelease } from "../support/releases.ts";

const PLAN = "_bmad-output/planning-artifacts";
const WORK = "_bmad-output/implementation-artifacts";
const LONG = "A full sentence on the matter. ".repeat(150);
const LOG = "---\ntopic: Shelf: loans\nupdated: 2026-03-01T10:00\n---\n\n- (decision) loans last nineteen days\n";
const document = (head, body = "") => `---\n${head}\n---\n# Title\n\n${body}\n`;
const listed = async (project) =>
  (await project.status()).unfinished.map((item) => [item.document, item.workflow]).sort();

describe("in BMad 6.12", () => {
  let install = "";
  beforeAll(async () => {
    install = await installedRelease("6.12.0");
  }, 180_000);

  const OPEN = [
    ["prd", `${PLAN}/prds/prd-a-2026-03-01/prd.md`, document("status: draft", LONG)],
    ["ux", `${PLAN}/ux-designs/ux-a-2026-03-01/EXPERIENCE.md`, document("status: draft")],
    ["product-brief", `${PLAN}/briefs/brief-a-2026-03-01/brief.md`, document("status: draft")],
    ["architecture", `${PLAN}/architecture/architecture-a-2026-03-01/.memlog.md`, LOG],
    ["brainstorming", "_bmad-output/brainstorming/brainstorm-a-2026-03-01/.memlog.md", LOG],
    ["deep-recon", "_bmad-output/studies/bees/research.md", document("status: draft", LONG)],
    ["prfaq", `${PLAN}/prfaq-a.md`, document("status: press-release\nstage: 2", LONG)],
    ["prd", `${PLAN}/prd.md`, document("stepsCompleted: [step-01-init, step-03-success]\nworkflowType: prd", LONG)],
    ["build", `${WORK}/spec-a.md`, document("title: Not: YAML\nstatus: in-progress")],
    ["build-auto", `${WORK}/spec-b.md`, document("status: in-review\nbaseline_revision: NO_VCS")],
    ["build", "_bmad-output/specs/spec-a/stories/1-a.md", document("status: draft")],
  ];
  const FINISHED = {
    [`${PLAN}/prds/prd-b-2026-03-01/prd.md`]: document("status: final"),
    [`${PLAN}/briefs/brief-b-2026-03-01/brief.md`]: document("status: draft", LONG),
    "_bmad-output/brainstorming/brainstorm-b-2026-03-01/.memlog.md": document("status: complete"),
    "_bmad-output/specs/spec-a/SPEC.md": document("id: SPEC-a"),
    [`${PLAN}/architecture.md`]: document("stepsCompleted: [1, 2]", `${LONG}\n## Architecture Completion Summary`),
    [`${WORK}/1-1-a.md`]: "# Story 1.1: A\n\nStatus: done\n\n## Tasks\n\n- [x] Build it\n",
    [`${WORK}/spec-c.md`]: document("status: done"),
    [`${WORK}/tech-spec-d.md`]: document("status: ready-for-dev\nstepsCompleted: [1, 2, 3, 4]"),
  };
  const LOGGED = ["prds/prd-a", "prds/prd-b", "briefs/brief-a", "briefs/brief-b", "ux-designs/ux-a"];
  const FILES = {
    ...Object.fromEntries(OPEN.map(([, path, text]) => [path, text])),
    ...FINISHED,
    ...Object.fromEntries(LOGGED.map((folder) => [`${PLAN}/${folder}-2026-03-01/.memlog.md`, LOG])),
    [`${PLAN}/ux-designs/ux-a-2026-03-01/DESIGN.md`]: document("status: final"),
    [`${PLAN}/prds/prd-b-2026-03-01/addendum.md`]: document("status: draft"),
    "_bmad-output/specs/spec-a/.memlog.md": LOG,
    "_bmad-output/specs/spec-a/stories.yaml": "- id: '1'\n  title: A\n  description: A.\n",
    "_bmad-output/party-mode/memories/a/.memlog.md": LOG,
    "_bmad/custom/bmad-deep-recon.toml": '[workflow]\nresearch_output_path = "{output_folder}/studies"\n',
  };

  test("what is unfinished is listed, goes on in its own workflow, and is then listed once, with its run", async () => {
    const project = await openProject(await tempProject(FILES, install));
    const expected = OPEN.map(([workflow, path]) => [path, workflow]).sort();
    expect(await listed(project)).toEqual(expected);
    const steps = (await project.status()).unfinished.flatMap(({ step }) => step ?? []).sort();
    expect(steps).toEqual(["step-02-plan.md", "step-03-implement.md", "step-04-review.md"]);
    for (const [workflow, path] of OPEN) {
      const state = await project.resume(path, { executor: "host" });
      expect(state).toMatchObject({ workflow, status: "waiting" });
      expect(state.messages[0]).toContain(path);
    }
    expect(await listed(project)).toEqual(expected);
    expect((await project.status()).unfinished.filter(({ run }) => !run)).toEqual([]);
  }, 60_000);

  test("resuming what is finished says so, and changes nothing", async () => {
    const root = await tempProject(FILES, install);
    const [project, before] = [await openProject(root), await snapshot(`${root}/_bmad-output`)];
    for (const path of Object.keys(FINISHED)) {
      const state = await project.resume(path, { executor: "host" });
      expect(state).toMatchObject({ status: "completed", messages: [expect.stringContaining(`${path} is finished`)] });
    }
    expect(await snapshot(`${root}/_bmad-output`)).toEqual(before);
  }, 60_000);

  test("a draft goes on with its memlog, and a story that is under way in dev-story", async () => {
    const story = {
      [`${WORK}/1-2-b.md`]: "# Story 1.2: B\n\nStatus: in-progress\n\n## Tasks\n\n- [ ] Round the cents\n",
    };
    const project = await openProject(await tempProject({ ...FILES, ...story }, install));
    const draft = await project.resume(`${PLAN}/prds/prd-a-2026-03-01`, { executor: "host" });
    expect(draft.request.prompt).toContain("nineteen days");
    const { workflow, request } = await project.resume(`${WORK}/1-2-b.md`, { executor: "host" });
    expect([workflow, request.prompt]).toEqual(["dev-story", expect.stringContaining("Round the cents")]);
  }, 60_000);

  test("a PRD is not given to another workflow, even by name, without --force", async () => {
    const project = await openProject(await tempProject(FILES, install));
    const options = { workflow: "create-epics-and-stories", executor: "host" };
    await expect(project.resume(`${PLAN}/prd.md`, options)).rejects.toMatchObject({ code: "other-workflow" });
    expect((await project.resume(`${PLAN}/prd.md`, { ...options, force: true })).status).toBe("waiting");
  });
});

test("a document whose list stops short of its content goes on only when asked to", async () => {
  const text = document("stepsCompleted: [1]", `## Part 1\n${LONG}\n## Part 2\n\n## Part 3\n`);
  const project = await openProject(await tempProject({ ...CONFIG, ...planWorkflow(3), "plan/plan.md": text }));
  const { status, messages } = await project.resume("plan/plan.md");
  expect([status, messages]).toEqual(["completed", [expect.stringMatching(/looks finished.*--from step-02-part/)]]);
  expect((await project.resume("plan/plan.md", { workflow: "plan" })).step).toBe("steps/step-02-part.md");
});

test.each([
  ["<!-- mine -->\n---\nstepsCompleted: [1]\n---\n", 3],
  ["```yaml\n---\nstepsCompleted:\n  - 1\n---\n```\n", 3],
  ["---\nworkflow:\n  stepsCompleted: [1]\n---\n", 3],
  ["---\nstepsCompleted: [1]\n\n", 2],
])("a list of steps that is not read in %j does not start the document again", async (top, line) => {
  const root = await tempProject({ ...CONFIG, ...planWorkflow(), "notes.md": `${top}## Goals\n\nSell.\n` });
  const resuming = (await openProject(root)).resume("notes.md", { workflow: "plan", executor: "host" });
  await expect(resuming).rejects.toMatchObject({ code: "misplaced-progress", line });
});

test("a document's title outranks a word in its file's name", { timeout: 180_000 }, async () => {
  const titled = (title) => `---\nstepsCompleted: [1, 2, 3]\n---\n# ${title}\n`;
  const files = {
    [`${PLAN}/prd-ux.md`]: titled("UX Design Specification"),
    [`${PLAN}/needs.md`]: titled("Product Requirements Document"),
  };
  expect(await listed(await openProject(await tempProject(files, await installedRelease("6.2.0"))))).toEqual([
    [`${PLAN}/needs.md`, "create-prd"],
    [`${PLAN}/prd-ux.md`, "create-ux-design"],
  ]);
});

test("a section that was written before its step was listed is not doubled in silence", async () => {
  const text = "---\nstepsCompleted: [1]\n---\n## Goals\n\nSell.\n\n## Risks\n\nMine.\n";
  const project = await openProject(await tempProject({ ...CONFIG, ...planWorkflow(), "notes.md": text }));
  const { run, request } = await project.resume("notes.md", { workflow: "plan", executor: "host" });
  const menu = await project.answer(run, request.id, { text: "Drafted.", content: "## Risks\n\nRain." });
  const { warnings } = await project.answer(run, menu.request.id, { text: "C" });
  expect(warnings).toEqual([expect.stringContaining('a section "Risks" already')]);
});

test("a spec whose status is mistyped is not left out in silence", async () => {
  const root = await tempProject({ "_bmad/bmm/config.yaml": "", [`${WORK}/spec-a.md`]: document("status: in-reveiw") });
  const { warnings } = await (await openProject(root)).status();
  expect(warnings.join()).toMatch(/spec-a.md has the unknown status "in-reveiw".*did you mean in-review/);
});
