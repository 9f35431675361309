import type { Secrets } from "../secrets.ts";

interface Writable {
  update(
    path: string,
    change: (text: string | undefined) => string | Promise<string>,
    ...rest: never[]
  ): Promise<boolean>;
}

/** The same files, each of which gets back the values that a rewrite holds only marks of. */
export function restoringFiles<Files extends Writable>(files: Files, secrets: Secrets): Files {
  const update: Writable["update"] = (path, change, ...rest) =>
    files.update(path, async (earlier) => secrets.restore(await change(earlier), earlier), ...rest);
  return Object.assign(Object.create(files), { update });
}
