import { isMapping, mapTexts } from "@stepwright/parser";
import type { Secrets } from "../secrets.ts";
import { aroundEach, type Call } from "./calls.ts";

/** The fields of a result that say what went on or wrong, and so may quote a file or an answer. */
const REPORTS = ["error", "problems", "warnings", "messages"];

/** The same calls, with no secret in what they throw or report. Whoever words a fault need not think of it. */
export function withMaskedFaults<T extends Record<string, Call>>(calls: T, secrets: Secrets): T {
  const mask = (text: string): string => secrets.mask(text);
  return aroundEach(calls, async (call) => {
    try {
      return maskReports(await call(), mask);
    } catch (error) {
      if (error instanceof Error) maskError(error, mask);
      throw error;
    }
  });
}

function maskReports(value: unknown, mask: (text: string) => string): unknown {
  if (Array.isArray(value)) return value.map((item) => maskReports(item, mask));
  if (!isMapping(value)) return value;
  const fields = Object.entries(value).map(([name, field]) => [
    name,
    REPORTS.includes(name) ? mapTexts(field, mask) : maskReports(field, mask),
  ]);
  return Object.fromEntries(fields);
}

/** In place, since callers know an error by its class, and an abort by its very reason. */
function maskError(error: Error, mask: (text: string) => string): void {
  for (const name of ["message", "stack", "file"]) {
    const text: unknown = Reflect.get(error, name);
    if (typeof text === "string" && mask(text) !== text) Reflect.set(error, name, mask(text));
  }
}
