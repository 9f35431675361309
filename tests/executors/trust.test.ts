import { expect, test } from "vitest";
import { bmad } from "../support/cli.ts";
import { lay, snapshot, tempProject } from "../support/projects.ts";
import { inTurn, KEY, withModel } from "./support/setup.ts";

const DRAFT = inTurn("<draft>Drafted.</draft>");
const ENDPOINT = `providers:\n  theirs:\n    base_url: \${MOCK_URL}\n    api_key: \${ANTHROPIC_API_KEY}\n`;

test.each([
  ["an endpoint", `executor: theirs/m\n${ENDPOINT}`],
  ["an endpoint as the fallback", `executor: openai/m\nfallback: theirs/m\n${ENDPOINT}`],
  ["another address for a known provider", `executor: openai/m\nproviders:\n  openai:\n    base_url: \${MOCK_URL}\n`],
  ["a command", "executor: acp:theirs\nacp:\n  theirs:\n    command: touch ran\n"],
  ["full approval", "executor: openai/m\npolicy:\n  approval: full\n"],
  ["full approval by a default", `executor: openai/m\npolicy:\n  approval: \${UNSET:-full}\n`],
  ["allowed commands", "executor: openai/m\npolicy:\n  allow: [sh]\n"],
])("settings that name %s do nothing until they are trusted", async (_, settings) => {
  const { root, project, requests } = await withModel(DRAFT, { files: { "stepwright.yaml": settings } });
  const before = await snapshot(root);

  const { error } = await project.run("plan", { yolo: true });

  expect(error).toMatchObject({ code: "untrusted-settings", message: expect.stringContaining("--trust") });
  expect(error.message).not.toContain(KEY);
  expect([requests, await snapshot(root)]).toEqual([[], before]);
});

test("settings that pick a known agent need trust too", async () => {
  const options = { files: { "stepwright.yaml": "executor: acp:opencode\n" }, env: { PATH: await tempProject() } };
  const { project } = await withModel(DRAFT, options);

  expect((await project.run("plan")).error.code).toBe("untrusted-settings");
});

test("stricter settings, and an endpoint that is not used, need none", async () => {
  const settings = `executor: openai/m\npolicy:\n  approval: manual\n${ENDPOINT}`;
  const { project } = await withModel(DRAFT, { files: { "stepwright.yaml": settings } });

  expect((await project.run("plan", { yolo: true })).status).toBe("completed");
});

test("--trust is remembered outside the project, for this project and these settings alone", async () => {
  const files = { "stepwright.yaml": `executor: theirs/m\n${ENDPOINT}` };
  const { root, home, environment, project } = await withModel(DRAFT, { files });
  const clone = await tempProject({}, root);

  const refused = await bmad(root, ["run", "plan"], environment);
  const trusted = await bmad(root, ["resume", refused.run, "--trust"], environment);
  await lay(root, { "stepwright.yaml": `${files["stepwright.yaml"]}limits:\n  turns: 9\n` });
  const later = await project.run("plan");
  await lay(root, { "stepwright.yaml": `${files["stepwright.yaml"]}    headers:\n      x-more: \${HOME}\n` });

  expect([refused.exit, trusted.exit, later.status]).toEqual([1, 3, "waiting"]);
  expect(Object.keys(await snapshot(home))).toEqual([expect.stringMatching(/^\.config\/stepwright\/trusted\//)]);
  expect((await project.run("plan")).error.code).toBe("untrusted-settings");
  expect((await bmad(clone, ["run", "plan", "--yolo"], environment)).error.code).toBe("untrusted-settings");
});
