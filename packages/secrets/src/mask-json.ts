import { isMapping } from "@stepwright/parser";

type Mask = (text: string) => string;

/** A value as JSON would give it back, with each text masked. */
export function maskJson<T>(value: T, mask: Mask): T {
  return masked(JSON.parse(JSON.stringify(value)), mask) as T;
}

/** A list of lines is masked as one text, since only the first line of a private key shows what the others are. */
function masked(value: unknown, mask: Mask): unknown {
  if (typeof value === "string") return mask(value);
  if (Array.isArray(value)) {
    const isLines = value.length > 1 && value.every((item) => typeof item === "string" && !item.includes("\n"));
    return isLines ? mask(value.join("\n")).split("\n") : value.map((item) => masked(item, mask));
  }
  if (!isMapping(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, masked(field, mask)]));
}
