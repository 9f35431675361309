import { InputError, type Place } from "@stepwright/parser";
import type { Surroundings } from "../surroundings.ts";
import type { Definitions, KeyHeader } from "./definitions.ts";

const NONE: Definitions = { models: new Map(), tools: [], warnings: [], keyVariables: [] };

export async function definitionsIn({ definitions }: Pick<Surroundings, "definitions">): Promise<Definitions> {
  return (await definitions?.()) ?? NONE;
}

/** The header with its key, which is masked from now on. */
export function keyHeaders(key: KeyHeader | undefined, place: Place, world: Surroundings): Record<string, string> {
  if (!key) return {};
  const value = world.environment[key.variable]?.trim();
  if (!value || /[^ -~]/.test(value)) {
    const message = `This tool has no usable key; set ${key.variable}, or give the tool \`status: disabled\`.`;
    throw new InputError("missing-key", message, place);
  }
  world.secrets.add(value);
  return { [key.header]: key.prefix + value };
}
