/** A copy of a JSON value with each of its texts changed. Keys stay as they are. */
export function mapTexts<T>(value: T, change: (text: string) => string): T {
  if (typeof value === "string") return change(value) as T;
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => mapTexts(item, change)) as T;
  if (value instanceof Date) return value;
  const copy: Record<string, unknown> = { ...(value as object) };
  for (const key of Object.keys(copy)) copy[key] = mapTexts(copy[key], change);
  return copy as T;
}
