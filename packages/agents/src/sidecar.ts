import { posix } from "node:path";
import { oneLine } from "@stepwright/parser";
import type { Agent, Home } from "./agent.ts";

/** A persona's memory: plain files, which the person may edit. */
export interface Sidecar {
  /** Where it is installed, and where notes go. */
  folder: string;
  memories: string;
  /** Each file by its installed path, and where its text is now: beside the source, until it is installed. */
  files: Map<string, string>;
}

export async function sidecarOf({ files, install }: Home, agent: Agent): Promise<Sidecar | undefined> {
  const name = agent.sidecar ?? `${agent.name}-sidecar`;
  const folder = `${install}/_memory/${name}`;
  const found = new Map<string, string>();
  for (const home of [posix.join(posix.dirname(agent.file), name), folder]) {
    for (const file of await files.walk(home, (inner) => inner.startsWith("."))) {
      found.set(`${folder}/${posix.relative(home, file)}`, file);
    }
  }
  return agent.sidecar || found.size > 0 ? { folder, memories: `${folder}/memories.md`, files: found } : undefined;
}

/** The memories with a note at their end. One that is there already is not added again, whatever its date. */
export function withNote(memories: string, note: string, date: string): string {
  const entry = oneLine(note);
  if (memories.split("\n").some((line) => line.trim().replace(/^- (?:[\d-]{10}: )?/, "") === entry)) return memories;
  const newline = memories.includes("\r\n") ? "\r\n" : "\n";
  const before = memories === "" ? "# Memories\n\n" : memories.endsWith("\n") ? memories : memories + newline;
  return `${before}- ${date}: ${entry}${newline}`;
}
