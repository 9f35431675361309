import { expect, test } from "vitest";
import { ledgerIn } from "./ledger.ts";

test("a run of a later release is refused by name", () => {
  expect(() => ledgerIn({ ship: { version: 2 } })).toThrow(/version 2, and this Stepwright reads version 1/);
});
