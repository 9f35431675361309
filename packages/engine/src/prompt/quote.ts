import { isBundled, isSecretFile, isWithin, type ProjectFiles } from "@stepwright/files";
import type { Workflow } from "@stepwright/parser";

/**
 * A file that a workflow wants in a prompt or a document. A workflow is not trusted, so the file must really be the
 * project's or the workflow's own, and not one that holds secrets.
 */
export async function quotable(files: ProjectFiles, { folder }: Workflow, path: string): Promise<string | undefined> {
  if (isBundled(path)) return files.read(path);
  const real = await files.realPath(path);
  const isOwn = isWithin(".", real) || isWithin(await files.realPath(folder), real);
  return isOwn && !isSecretFile(real) ? files.read(path) : undefined;
}
