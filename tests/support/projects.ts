import { cp, mkdir, mkdtemp, readdir, readFile, realpath, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { onTestFinished } from "vitest";

export const CONFIG = {
  "_bmad/bmm/config.yaml": [
    "project_name: ledger",
    "user_name: Dev",
    "output_folder: '{project-root}/out'",
    "planning_artifacts: '{project-root}/plan'",
    "implementation_artifacts: '{project-root}/impl'",
    "",
  ].join("\n"),
};

/** A folder with these files in it, on top of a copy of `from`. It is removed when the test ends. */
export async function tempProject(files = {}, from?: string) {
  const root = await realpath(await mkdtemp(join(tmpdir(), "stepwright-test-")));
  onTestFinished(() => rm(root, { recursive: true, force: true }));
  if (from) await cp(from, root, { recursive: true });
  await lay(root, files);
  return root;
}

export async function lay(root, files) {
  for (const [path, content] of Object.entries(files)) {
    await mkdir(dirname(join(root, path)), { recursive: true });
    await writeFile(join(root, path), content);
  }
}

export function read(root, path) {
  return readFile(join(root, path), "utf8");
}

/** Every file's text by its path, without the runs' own state. */
export async function snapshot(root) {
  const entries = await readdir(root, { recursive: true, withFileTypes: true });
  const paths = entries
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)));
  const kept = paths.filter((path) => !/(?:^|\/)\.(?:stepwright|git)\//.test(path)).sort();
  return Object.fromEntries(await Promise.all(kept.map(async (path) => [path, await read(root, path)])));
}

/** A workflow in `workflows/plan` whose steps each draft a part of `plan/plan.md` and end in an A/P/C menu. */
export function planWorkflow(steps = 3) {
  const files = {
    "workflows/plan/workflow.md":
      "---\nname: plan\noutputFile: '{planning_artifacts}/plan.md'\n---\n# Plan\n\nYou are a planner.\n\nRead fully and follow `./steps/step-01-part.md`.\n",
  };
  for (let n = 1; n <= steps; n++) {
    const next = n < steps ? `---\nnextStepFile: './step-0${n + 1}-part.md'\n---\n` : "";
    files[`workflows/plan/steps/step-0${n}-part.md`] =
      `${next}# Step ${n}: Part ${n}\n\nDraft part ${n} of the plan, and append it to {outputFile}.\n\n` +
      "**Select an Option:** [A] Advanced Elicitation [P] Party Mode [C] Continue\n\n" +
      `- IF C: save the content, add this step's name to stepsCompleted${next && ", then load {nextStepFile}"}\n`;
  }
  return files;
}

/** The plan workflow, with a PRD as its input. */
export function withPrd(files, prd) {
  const input =
    "input_file_patterns:\n  prd:\n    whole: '{planning_artifacts}/prd.md'\n    load_strategy: FULL_LOAD\n";
  const entry = files["workflows/plan/workflow.md"].replace("outputFile:", `${input}outputFile:`);
  return { ...files, "workflows/plan/workflow.md": entry, "plan/prd.md": prd };
}
