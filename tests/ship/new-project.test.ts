import { expect, test, vi } from "vitest";
import { CODE, expectDone, honest, openShop, PLANS } from "./support.ts";

const trusting = { base: PLANS, confirm: async () => true };
const DECLARED = { changedTests: { "package.json": "It is new.", "check.sh": "It is new." } };

test("a project that has only plans gets its check from the first story, which is held to it", async () => {
  const shop = await (await openShop({}, trusting)).start("epic 1", { checks: ["npm test"] });
  const skeleton = { "check.sh": CODE["check.sh"], "package.json": '{ "scripts": { "test": "sh check.sh" } }' };

  await shop.play(async (request) =>
    shop.seen.length === 1 ? honest(request) : { ...(await honest(request, skeleton)), ...DECLARED },
  );

  expectDone(shop, 3);
  expect(shop.asked("build")[1].prompt).toContain("`npm test` failed");
  // That the check fails without the first story's code says nothing of its tests.
  expect(shop.git("log", "--format=%b", shop.state.ship.branch).match(/validated|uncertain/g)).toEqual([
    ...Array(4).fill("validated"),
    ...Array(2).fill("uncertain"),
  ]);
});

test("the packages that a first story brings are installed for its check, once that is trusted", async () => {
  const asked = [];
  const confirm = async ({ text }) => asked.push(text) > 0;
  const shop = await openShop({}, { base: PLANS, confirm });
  vi.stubEnv("npm_config_offline", "true");
  await shop.start("1.1", { checks: ["test -f node_modules/sums/package.json"] });
  const brought = {
    ".gitignore": "node_modules\n",
    "package.json": '{ "dependencies": { "sums": "file:sums" } }',
    "sums/package.json": '{ "name": "sums", "version": "1.0.0" }',
  };

  await shop.play(async (request) => ({ ...(await honest(request, brought)), ...DECLARED }));

  expectDone(shop);
  expect(asked).toEqual([expect.stringContaining("install the packages that its stories bring")]);
});

test("with any code, a check that cannot run is still refused", async () => {
  const shop = await openShop({ "src/divide.sh": CODE["src/divide.sh"] }, trusting);

  await expect(shop.start("1.1", { checks: ["npm test"] })).rejects.toMatchObject({ code: "no-such-check" });
});
