import { readSettings } from "@stepwright/discovery";
import { isSecretFile, isWithin, type ProjectFiles } from "@stepwright/files";
import { isMapping, textsOf } from "@stepwright/parser";

/** Tells secrets, and what `policy.protected` names: at any depth unless it starts with `/`, and all below it. */
export async function protectionOf(files: ProjectFiles): Promise<(path: string) => boolean> {
  const { policy } = await readSettings(files);
  const globs = textsOf(isMapping(policy) ? policy.protected : []).flatMap((pattern) => {
    const glob = pattern.replace(/^(?:\.?\/)?/, (anchor) => (anchor ? "" : "**/")).replace(/\/$/, "");
    return [glob || "**", `${glob}/**`];
  });
  if (globs.length === 0) return isSecretFile;
  const { default: picomatch } = await import("picomatch");
  const isNamed = picomatch(globs, { dot: true, nocase: true, nonegate: true });
  return (path) => isSecretFile(path) || isNamed(path);
}

/** Whether a file is in the project once links are followed, and is none that holds secrets. */
export async function staysInside(files: ProjectFiles, path: string): Promise<boolean> {
  const real = await files.realPath(path);
  return isWithin(".", real) && !isSecretFile(real);
}
