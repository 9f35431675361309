import { rm } from "node:fs/promises";
import { expect, test } from "vitest";
import { body } from "../builds/support.ts";
import { lay, read } from "../support/projects.ts";
import { installedRelease } from "../support/releases.ts";
import { CODE, EPICS, expectDone, expectParked, honest, openShop, PLANS, TRACKER } from "./support.ts";

const STORY = "_bmad-output/implementation-artifacts/1-1-add.md";
const OWN_TRACKER = "_bmad-output/implementation-artifacts/sprint-status.yaml";

async function installedShop(release) {
  const base = { ...CODE, "_bmad-output/planning-artifacts/epics.md": PLANS[EPICS], [OWN_TRACKER]: PLANS[TRACKER] };
  return openShop({ ".gitignore": "_bmad/\n.claude/\n" }, { base, from: await installedRelease(release) });
}

/** Does whatever a workflow's step could want: plans, builds, ticks the boxes, and finds nothing as its reviewer. */
async function obliging(request) {
  if (request.options && request.kind !== "work")
    return { text: (request.options.find(({ key }) => key === "no") ?? request.options[0]).key };
  if (request.access) return { text: "No findings." };
  if (request.prompt.includes("## Your task: Plan"))
    return { text: "Planned.", content: body("intent-contract"), replace: true };
  if (request.options?.some(({ key }) => key === "end")) return { text: "Nothing to mend.", next: "end" };
  const { evidence } = await honest(request);
  await lay(request.folder, { [STORY]: (await read(request.folder, STORY)).replaceAll("- [ ]", "- [x]") });
  return request.prompt.startsWith("# Build story") ? { text: "Built.", evidence } : { text: "Done." };
}

test.each([
  ["6.2.0", "dev-story"],
  ["6.12.0", "build-auto"],
])("BMad %s's own %s builds, while code still proves and lands", { timeout: 300_000 }, async (release, workflow) => {
  const shop = await installedShop(release);

  await (await shop.start("1.1", { with: workflow })).play(obliging);

  expectDone(shop);
  expect(shop.asked("build").length).toBeGreaterThan(1);
  expect(shop.git("show", "--name-only", "--format=", shop.story().commit).split("\n")).toEqual([
    STORY,
    OWN_TRACKER,
    "src/add.sh",
    "test/add.sh",
  ]);
  expect([shop.story().criteria[0].verdict, shop.git("status", "--porcelain"), shop.state.warnings]).toEqual([
    "validated",
    "",
    [],
  ]);
});

test("a workflow whose worktree is deleted in its midst still builds the story", { timeout: 300_000 }, async () => {
  const shop = await installedShop("6.2.0");
  await shop.start("1.1", { with: "dev-story" });
  await shop.answer(await obliging(shop.state.request));
  await rm(shop.state.request.folder, { recursive: true });

  await shop.resume();

  expect(await read(shop.state.request.folder, "src/add.sh")).toContain("+");
  expect(shop.state.warnings).toContainEqual(expect.stringContaining("a plain build request finishes"));
  expectDone(await shop.play(obliging));
});

test("a workflow that stops gives its reason, and no command for its own run", { timeout: 300_000 }, async () => {
  const shop = await installedShop("6.2.0");
  const ticking = async ({ folder }) => {
    await lay(folder, { [STORY]: (await read(folder, STORY)).replaceAll("- [ ]", "- [x]") });
    return { text: "Done." };
  };

  await (await shop.start("1.1", { with: "dev-story" })).play(ticking);

  expectParked(shop, /dev-story has stopped: Nothing has changed but the story's own papers\.$/);
});
