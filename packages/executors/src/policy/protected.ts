import { STATE_FOLDER } from "@stepwright/engine";
import { isSecretFile, type ProjectFiles } from "@stepwright/files";
import { SETTINGS_FILE, Settings } from "@stepwright/project";
import type { Environment } from "@stepwright/secrets";
import { rulesOf } from "../settings/settings.ts";

/** Besides what `isSecretFile` knows. Keys are here too, so that a folder of such a name is closed as well. */
export const PROTECTED = [
  ...[STATE_FOLDER, SETTINGS_FILE, "*.{pem,key,p12,pfx,jks,keystore}", "id_{rsa,dsa,ecdsa,ed25519}*"],
  // Through these an agent could grant itself more, or have a command run at its next start.
  ...[".claude/settings*.json", ".codex/config.toml", ".gemini/settings.json", ".mcp.json", "opencode.json{,c}"],
  ...[".codex/rules", "/models/*.model.md", "/tools/*.tool.md"],
];

/** Goes by a path's name alone, counted from the project's root. */
export type IsProtected = (path: string) => boolean;

/** A pattern holds at any depth unless it starts with `/`, and covers all that lies below what it names. */
export async function protectedBy(patterns: readonly string[]): Promise<IsProtected> {
  // A backslash parts folders on Windows, and escapes a character in a glob. What it protects either way is protected.
  const spellings = new Set([...PROTECTED, ...patterns, ...patterns.map((pattern) => pattern.replaceAll("\\", "/"))]);
  const globs = [...spellings].flatMap((pattern) => {
    const glob = pattern.replace(/^(?:\.?\/)?/, (anchor) => (anchor ? "" : "**/")).replace(/\/$/, "");
    return glob ? [glob, `${glob}/**`] : "**";
  });
  // Every command loads this module, and few of them need the matcher.
  const { default: picomatch } = await import("picomatch");
  const isNamed = picomatch(globs, { dot: true, nocase: true, nonegate: true });
  return (path) => [...new Set([path, asWindowsOpens(path)])].some((name) => isSecretFile(name) || isNamed(name));
}

/** Windows drops dots and spaces at the end of a name, and takes what follows a colon for a stream of the same file. */
function asWindowsOpens(path: string): string {
  return path.replace(/(?<=[^/. ])[. ]*(?::[^/]*)?(?=\/|$)/g, "") || path;
}

/** What a project's policy protects, for code that puts files into a prompt itself. */
export async function protectedIn(files: ProjectFiles, environment: Environment): Promise<IsProtected> {
  return protectedBy(rulesOf(await Settings.read(files, environment)).protected);
}
