import type { Capability } from "@stepwright/agents";

/** A file of another tool, as it is once the policy is in it. */
export interface MergedFile {
  file: string;
  text: string;
  /** A value that was there has been replaced, so the earlier text is worth a backup. */
  losesText: boolean;
}

export interface PolicyExport {
  files: MergedFile[];
  capabilities: Capability[];
  warnings: string[];
}

/** A file's present text, or undefined when there is none. */
export type Read = (file: string) => Promise<string | undefined>;

export function replacedWarning(file: string, key: string, before: unknown, after: string): string {
  return `${key} in ${file} was ${JSON.stringify(before)}, which does not hold to the policy; it is now "${after}".`;
}
