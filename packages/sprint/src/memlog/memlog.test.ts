import { expect, test } from "vitest";
import { withMemlogChange } from "./memlog.ts";

const LOG = "---\r\ntopic: a: b\r\nupdated: 2020-01-01T00:00\r\n---\r\n\r\n- (event) begun\r\n";
const NOW = "2026-03-01T10:00:00+01:00";

test("entries are added on one line each, and the stamp comes last", () => {
  const change = { entries: ["(idea) two\nlines"], fields: { status: "complete" } };
  const once = withMemlogChange(LOG, change, NOW);
  expect(once).toBe(
    "---\r\ntopic: a: b\r\nstatus: complete\r\nupdated: 2026-03-01T10:00\r\n---\r\n\r\n- (event) begun\r\n- (idea) two lines\r\n",
  );
  expect(withMemlogChange(once, change, "2027-01-01T00:00")).toBe(once);
});
