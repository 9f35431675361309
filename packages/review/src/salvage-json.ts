import { isMapping, type Mapping } from "@stepwright/parser";

export interface Salvage {
  objects: Mapping[];
  /** The pieces that start like such an object and cannot be read. */
  scraps: string[];
  /** Whether the text was JSON and nothing else, but for a fence around it. */
  isWhole: boolean;
}

/** The objects with any of these keys in a model's reply, which may have talk around them or break off. */
export function objectsIn(reply: string, keys: readonly string[]): Salvage {
  const text = unfenced(reply);
  const wanted = (value: unknown): Mapping[] => {
    if (Array.isArray(value)) return value.filter(isMapping).flatMap(wanted);
    if (!isMapping(value)) return [];
    return keys.some((key) => key in value)
      ? [value]
      : (Object.values(value).find(Array.isArray)?.filter(isMapping) ?? []);
  };
  const whole = parsed(text);
  if (whole !== undefined) return { objects: wanted(whole), scraps: [], isWhole: true };

  const salvage: Salvage = { objects: [], scraps: [], isWhole: false };
  const opening = new RegExp(`\\{\\s*["']?(?:${keys.join("|")})["']?\\s*:`, "g");
  for (let found = opening.exec(text); found; found = opening.exec(text)) {
    opening.lastIndex = endOfObject(text, found.index);
    const piece = text.slice(found.index, opening.lastIndex);
    const value = parsed(piece) ?? parsed(piece.replace(/,\s*\}$/, "}"));
    if (isMapping(value)) salvage.objects.push(value);
    else salvage.scraps.push(piece);
  }
  return salvage;
}

/** A reply without the fence that is around all of it. */
export function unfenced(reply: string): string {
  const lines = reply.trim().split(/\r?\n/);
  const isFenced = /^`{3,}\w*$/.test(lines[0] ?? "") && /^`{3,}$/.test(lines.at(-1) ?? "");
  return (isFenced ? lines.slice(1, -1) : lines).join("\n").trim();
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function endOfObject(text: string, start: number): number {
  let depth = 0;
  let isQuoted = false;
  for (let at = start; at < text.length; at++) {
    const char = text[at];
    if (char === "\\") at++;
    else if (char === '"') isQuoted = !isQuoted;
    else if (!isQuoted && char === "{") depth++;
    else if (!isQuoted && char === "}" && --depth === 0) return at + 1;
  }
  return text.length;
}
