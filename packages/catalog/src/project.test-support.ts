import { memoryFileSystem, memoryLock, ProjectFiles } from "@stepwright/files";

/** A project in memory for tests, and the paths of the files that were read from it. */
export function projectOf(
  texts: Record<string, string>,
  bundled: Record<string, string> = {},
): { files: ProjectFiles; reads: string[] } {
  const system = memoryFileSystem("/shop", texts);
  const reads: string[] = [];
  const read: typeof system.read = async (path) => {
    const bytes = await system.read(path);
    if (bytes) reads.push(path.replace("/shop/", ""));
    return bytes;
  };
  return {
    files: new ProjectFiles("/shop", { ...system, read }, memoryLock(), new Map(Object.entries(bundled))),
    reads,
  };
}
