import type { Suggestion } from "@stepwright/sdk";
import { colour, safe } from "./print.ts";

export function describeSuggestion({ command, why }: Suggestion): string[] {
  return [`Next: ${colour.bold(safe(command))}`, `      ${colour.dim(safe(why))}`];
}
