import type { Phase } from "@stepwright/guide/advice";
import type { Failure } from "@stepwright/parser";

export interface Listing {
  workflows: { name: string; description: string; source: "project" | "builtin"; entry: string; phase: Phase }[];
  /** A persona that cannot be read has an `error`, and no `displayName` or `title`. */
  agents: { name: string; displayName: string; title: string; entry: string; error?: Failure }[];
}
