import { unlessBroken } from "@stepwright/catalog";
import type { Survey } from "@stepwright/project";

/** The release that is installed, in a few words. Undefined when nothing says. */
export async function describeInstall({ files, config }: Survey): Promise<string | undefined> {
  if (config.isVersion4) return "version 4, whose tasks cannot be run";
  for (const folder of ["_config", "_cfg"]) {
    const manifest = await unlessBroken(files.read(`${config.install}/${folder}/manifest.yaml`));
    const [, version] = /^\s+version: *["']?([\w.+-]+)/m.exec(manifest ?? "") ?? [];
    if (version) return `version ${version}`;
  }
  return undefined;
}
