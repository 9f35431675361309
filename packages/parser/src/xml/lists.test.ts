import { expect, test } from "vitest";
import { withListsApart } from "./lists.ts";

test("gives each item of a refilled list its line", () => {
  expect(withListsApart("**Rooms:** - The\nhall - A dry loft -\nCellar")).toBe(
    "**Rooms:**\n- The hall\n- A dry loft\n- Cellar",
  );
});

test.each(["- Hall - Dry\n- Loft - Damp", "Paint it - Then wait - Then sand it."])("leaves %j alone", (text) => {
  expect(withListsApart(text)).toBe(text);
});
