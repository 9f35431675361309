import { readSettings } from "@stepwright/discovery";
import type { ProjectFiles } from "@stepwright/files";
import { InputError, isMapping, textsOf } from "@stepwright/parser";

const SECRET_FOLDER = /(?:^|\/)\.(?:env[^/]*|git|ssh|aws|gnupg)(?:\/|$)/i;
const SECRET_FILE =
  /(?:^|\/)(?:id_(?:rsa|dsa|ecdsa|ed25519)[^/]*|\.(?:npmrc|netrc|pypirc|pgpass|git-credentials)|(?:credentials|\.mcp|\.claude\/settings[^/]*)\.json)$|\.(?:env|pem|key|p8|p12|pfx|ppk|jks|keystore)$/i;

/** Whether a file of this name usually holds secrets. */
export function isSecret(path: string): boolean {
  return SECRET_FOLDER.test(path) || SECRET_FILE.test(path);
}

/** Tells secrets, and what `policy.protected` names: at any depth unless it starts with `/`, and all below it. */
export async function protectionOf(files: ProjectFiles): Promise<(path: string) => boolean> {
  const { policy } = await readSettings(files);
  const globs = textsOf(isMapping(policy) ? policy.protected : []).flatMap((pattern) => {
    const glob = pattern.replace(/^(?:\.?\/)?/, (anchor) => (anchor ? "" : "**/")).replace(/\/$/, "");
    return [glob || "**", `${glob}/**`];
  });
  if (globs.length === 0) return isSecret;
  const { default: picomatch } = await import("picomatch");
  const isNamed = picomatch(globs, { dot: true, nocase: true, nonegate: true });
  return (path) => isSecret(path) || isNamed(path);
}

/** Whether a file that exists is in the project once links are followed. */
export async function staysInside(files: ProjectFiles, path: string): Promise<boolean> {
  try {
    // An update refuses what lies outside, and leaves a file that it does not change untouched.
    await files.update(path, (text) => text ?? Promise.reject(new InputError("missing-file", path)));
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
