import { expect, test } from "vitest";
import { retryAfter } from "./faults.ts";

test.each([
  [{ "retry-after": "3" }, 3000],
  [{ "retry-after": "0" }, 0],
  [{ "retry-after": "3", "retry-after-ms": "250" }, 250],
  [{ "retry-after": "Thu, 01 Jan 1970 00:01:00 GMT" }, 50_000],
  [{ "retry-after": "soon" }, undefined],
  [{}, undefined],
])("waits as %j says", (headers, wait) => expect(retryAfter(headers, 10_000)).toBe(wait));
