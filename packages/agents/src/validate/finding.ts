import type { Problem } from "@stepwright/parser";
import type { At } from "../agent.ts";

export const AREAS = ["structure", "metadata", "persona", "menu", "sidecar"] as const;
export type Area = (typeof AREAS)[number];

export interface Finding extends Problem {
  area: Area;
}

/** Collects one area's findings. */
export class Findings {
  readonly all: Finding[] = [];

  constructor(private readonly area: Area) {}

  add(severity: Problem["severity"], code: string, { file, line }: At, message: string, remedy: string): void {
    this.all.push({ area: this.area, severity, code, file, line, message, remedy });
  }
}
