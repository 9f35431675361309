import { fileURLToPath } from "node:url";
import { test } from "vitest";
import { canIsolate, opencodeFolder, runIsolated } from "../executors/support/opencode.ts";
import { BIN, cleanEnvironment } from "../support/cli.ts";
import { expectDone, openShop } from "./support.ts";

const RUNNER = fileURLToPath(new URL("./opencode-ship.mjs", import.meta.url));

test("the real opencode ships an epic, and runs the check unasked", async ({ skip, expect }) => {
  if (!(await canIsolate())) skip("NOT RUN: it needs a network namespace (Linux, `unshare -rn` and `ip`).");
  const PATH = `${await opencodeFolder()}:${process.env.PATH}`;
  const shop = await openShop();

  const { stdout } = await runIsolated(
    [process.execPath, RUNNER, BIN, shop.root],
    cleanEnvironment({ HOME: shop.home, PATH }),
  );

  expectDone(Object.assign(shop, { state: JSON.parse(stdout) }), 3);
  expect([shop.state.warnings, shop.git("status", "--porcelain")]).toEqual([[], ""]);
});
