import { readlink } from "node:fs/promises";
import { dirname, relative, resolve } from "node:path";
import { SETTINGS_FILE } from "@stepwright/discovery";
import { STATE_FOLDER } from "@stepwright/engine";
import { type FileSystem, isWithin, tidyPath } from "@stepwright/files";
import picomatch from "picomatch";

const PROTECTED = [
  ...[".env*", ".git", STATE_FOLDER, SETTINGS_FILE],
  ...["*.{pem,key,p12,pfx,jks,keystore}", "id_{rsa,dsa,ecdsa,ed25519}*", ".ssh", ".aws", ".gnupg"],
  ...[".netrc", ".npmrc", ".pypirc", ".pgpass", ".git-credentials"],
  // Through these an agent could grant itself more, or have a command run at its next start.
  ...[".claude/settings*.json", ".codex/config.toml", ".gemini/settings.json", ".mcp.json", "opencode.json{,c}"],
];
const MOST_LINKS = 40;

/** Says why a path is out of bounds, or gives undefined. */
export type PathCheck = (path: string) => Promise<"is outside the project" | "is protected" | undefined>;

/** A pattern holds at any depth unless it starts with `/`, and covers all that lies below what it names. */
export function pathCheck(root: string, system: FileSystem, patterns: readonly string[]): PathCheck {
  const globs = [...PROTECTED, ...patterns].flatMap((pattern) => {
    const glob = pattern.replace(/^(?:\.?\/)?/, (anchor) => (anchor ? "" : "**/")).replace(/\/$/, "");
    return [glob, `${glob}/**`];
  });
  const isProtected = picomatch(globs, { dot: true, nocase: true, nonegate: true });
  const realRoot = system.realPath(root);

  return async (path) => {
    const given = resolve(root, path);
    // Another program follows `link/..` on the disk, where `resolve` would only drop both.
    const places = await Promise.all([given, await walked(system, root, path)].map((each) => target(system, each)));
    const home = await realRoot;
    const real = places.map((place) => tidyPath(relative(home, place)));
    if (!real.every((place) => isWithin(".", place))) return "is outside the project";
    return [tidyPath(relative(root, given)), ...real].some((place) => isProtected(place)) ? "is protected" : undefined;
  };
}

async function walked(system: FileSystem, root: string, path: string): Promise<string> {
  const [first = "", ...rest] = path.split(/(?<=^|[\\/])\.\.(?=[\\/]|$)/);
  let place = resolve(root, first);
  for (const part of rest) place = resolve(dirname(await system.realPath(place)), `.${part}`);
  return place;
}

/** Where a write would land: a link whose target does not exist yet leads somewhere too. */
async function target(system: FileSystem, path: string, links = 0): Promise<string> {
  const real = await system.realPath(path);
  const link = links < MOST_LINKS && (await readlink(real).catch(() => undefined));
  return link ? target(system, resolve(dirname(real), link), links + 1) : real;
}
