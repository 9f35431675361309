import { expect, test } from "vitest";
import { resetTimeIn } from "./reset-time.ts";

const NOW = Date.parse("2026-12-30T18:00:00Z");

test.each([
  ["Please try again in 1m30.5s.", "2026-12-30T18:01:30.500Z"],
  ["Try again in 250ms", "2026-12-30T18:00:00.250Z"],
  ["try again in 2 days 3 hours 5 minutes.", "2027-01-01T21:05:00.000Z"],
  ['"retryDelay": "12s"', "2026-12-30T18:00:12.000Z"],
  ["Claude AI usage limit reached|1800000000", "2027-01-15T08:00:00.000Z"],
  ["resets 9pm (Europe/Berlin)", "2026-12-30T20:00:00.000Z"],
  ["resets 12:30am (America/New_York)", "2026-12-31T05:30:00.000Z"],
  ["resets 6pm (Europe/Berlin)", "2026-12-31T17:00:00.000Z"],
  ["resets Jan 2, 9am (Asia/Kolkata)", "2027-01-02T03:30:00.000Z"],
  ["resets Jul 2 at 9am (Europe/Berlin)", "2027-07-02T07:00:00.000Z"],
  ["You will regain access on 2027-01-01 at 00:00 UTC.", "2027-01-01T00:00:00.000Z"],
  ["try again at Jan 3rd, 2027 3:45 PM.", new Date(2027, 0, 3, 15, 45).toISOString()],
  ["resets 3pm (Middle/Earth)", undefined],
  ["Try again later.", undefined],
])("%s", (text, time) => {
  const found = resetTimeIn(text, NOW);

  expect(found && new Date(found).toISOString()).toBe(time);
});
