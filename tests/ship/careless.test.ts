import { rm, symlink } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bmad, bmadText } from "../support/cli.ts";
import { lay, read } from "../support/projects.ts";
import {
  CODE,
  claims,
  codeOf,
  EPICS,
  epicsOf,
  expectDone,
  expectParked,
  filesFor,
  finding,
  honest,
  INDEPENDENT,
  openShop,
  PLANS,
  TRACKER,
} from "./support.ts";

describe("a test that passes without running", () => {
  const IMPORT = 'import { add } from "../src/add.js";\n';
  const ADD = "export const add = () => 8;\n";

  test.each([
    ["is skipped", ADD, 'test.skip("adds", () => {});', "it has `test.skip("],
    ["is yet to do", ADD, 'test("adds", { todo: true }, () => {});', "it has `test("],
    ["imports code that exits", `${ADD}process.exit(0);\n`, "", "it imports add.js, which ends the process"],
    ["runs, beside a later exit", `${ADD}function quit() {\n  process.exit(0);\n}\n`, "", undefined],
  ])("%s", async (_, code, body, doubt) => {
    const shop = await openShop();

    await shop.ship("1.1", async (request) => {
      await honest(request, { "src/add.js": code, "test/add.test.js": `${IMPORT}${body}\n` });
      return claims(request, "test/add.test.js");
    });

    expectDone(shop);
    expect(shop.story().criteria[0].verdict).toBe(doubt ? "uncertain" : "validated");
    const { prompt } = shop.asked("review")[0];
    if (doubt) expect(prompt).toContain(`- \`test/add.test.js\`: ${doubt}`);
    else expect(prompt).not.toContain("may not have run");
  });
});

test("an empty file is no evidence", async () => {
  const shop = await openShop();

  await shop.ship("1.1", async (request) => {
    await honest(request, { "test/empty.sh": "\n" });
    return claims(request, "test/empty.sh");
  });

  expectParked(shop, /test\/empty.sh, which is empty/);
});

describe("code that no commit would hold", () => {
  test("is not reached by the worktree's path", async () => {
    const shop = await openShop({ ".gitignore": "local/\n" });

    await shop.ship("1.1", (request) =>
      honest(request, { "local/add.sh": codeOf("+"), "src/add.sh": `sh ${request.folder}/local/add.sh "$@"\n` }),
    );

    expectParked(shop, /folder is written into src\/add.sh/);
  });

  test("is not reached by a link, though one within the project is fine", async () => {
    const shop = await (await openShop()).start();
    const { request } = shop.state;
    await lay(shop.home, { "sum.sh": codeOf("+") });
    await symlink(join(shop.home, "sum.sh"), join(request.folder, "src/sum.sh"));
    await symlink("../../sum.sh", join(request.folder, "src/up.sh"));
    await symlink("../src/add.sh", join(request.folder, "src/plus.sh"));

    await shop.play((each) => honest(each, { "src/add.sh": 'sh src/sum.sh "$@"\n' }));

    expectParked(shop, /not declared: src\/sum.sh(,| and) src\/up.sh\./);
  });
});

describe("the builder is told why its work was not seen", () => {
  test("git ignores it", async () => {
    const shop = await (await openShop({ ".gitignore": "local/\n" })).start();

    await shop.answer(
      await honest(shop.state.request, { "local/add.sh": codeOf("+"), "src/add.sh": 'sh local/add.sh "$@"\n' }),
    );

    expect(shop.state.request.prompt).toContain("What you have in local is no part of the work");
  });

  test("it is in the person's checkout", async () => {
    const shop = await (await openShop()).start();
    await lay(shop.root, filesFor("1.1"));

    await shop.answer(claims(shop.state.request, "test/add.sh:1"));

    expect(shop.state.request.prompt).toContain(
      "test/add.sh, which your folder lacks and the person's own checkout has",
    );
    expect(shop.state.request.prompt).not.toContain("What you have in");
  });

  test("it is in a parked story's folder", async () => {
    const shop = await (await openShop(INDEPENDENT)).start("epic 1");
    const { folder } = shop.state.request;
    await shop.answer({ text: "", halt: "Which base?" });
    await lay(folder, filesFor("1.2"));

    await shop.answer(claims(shop.state.request, "test/subtract.sh"));

    expect(shop.state.request.prompt).toContain("your folder lacks and the folder of story 1.1 has");
  });
});

test("a later round of review is told what is recorded already", async () => {
  const shop = await openShop();
  const first = [finding("It overflows."), finding("It has no usage text.", "low")];

  await shop.ship("1.1", honest, () => ({ text: "", findings: shop.asked("review").length === 1 ? first : [] }));

  expect(shop.asked("review")[1].prompt).toContain("Do not repeat them.\n\n- `src/add.sh`: It has no usage text.");
});

test("the report's next command is a plain resume while the question is open", async () => {
  const shop = await (await openShop()).start();
  const report = () => read(shop.root, shop.state.ship.report);

  await shop.answer({ text: "", halt: "Which base?" });
  expect(await report()).toContain(`\`bmad resume ${shop.state.run}\``);

  await shop.answer("skip");
  expect(await report()).toContain(`\`bmad resume ${shop.state.run} --from 3\``);

  await shop.resume({ from: "3" });
  const { ship } = await shop.project.cancel(shop.state.run);
  expect(ship.next.map(({ command }) => command)).toEqual([`bmad resume ${shop.state.run} --from 3`]);
});

test("with no tracker, a story does not ask whether the one that has just landed is done", async () => {
  const { [TRACKER]: _, ...plans } = PLANS;
  const epics = epicsOf({ "1.2": "**Prerequisites:** Story 1.1" });
  const shop = await openShop({ [EPICS]: epics }, { base: { ...CODE, ...plans } });

  await shop.ship("epic 1");

  expectDone(shop, 3);
  expect(shop.asked("build", "1.2")[0].prompt).not.toContain("Can this start before");
});

test("the command takes an answer from within the worktree, and its log shows a halt", async () => {
  const shop = await (await openShop()).start();
  const { run, request } = shop.state;
  const folder = join(request.folder, "src");

  const state = await bmad(folder, ["answer", run, request.id, "--halt", "Which base?"], { HOME: shop.home });

  expect(state.ship.stories[0]).toMatchObject({ outcome: "parked", reason: "Which base?" });
  expect((await bmadText(folder, ["log", run])).stdout).toContain("answer: halt: Which base?");
});

test("--dry-run says who builds and reviews when no executor is set", async () => {
  const { root } = await openShop();

  expect((await bmadText(root, ["ship", "--dry-run"])).stdout).toMatch(/^Build: +you .*\nReview: +you /m);
});

describe("a worktree that is deleted while its request waits", () => {
  test.each(["build", "review"])("is made again by a resume, for a %s", async (role) => {
    const shop = await (await openShop()).start();
    if (role === "review") await shop.answer(await honest(shop.state.request));
    const before = shop.state.request;
    expect((await shop.resume()).state.request).toEqual(before);
    await rm(before.folder, { recursive: true });

    const { request, messages } = (await shop.resume()).state;

    expect(request).toMatchObject({ role, folder: before.folder });
    expect(request.id).not.toBe(before.id);
    expect(messages).toContainEqual(expect.stringContaining("was gone"));
    expect(await read(request.folder, role === "review" ? "src/add.sh" : "src/divide.sh")).toContain("echo");
    expectDone(await shop.play());
    expect(shop.story().attempts).toBe(1);
  });
});
