import { unlessBroken } from "@stepwright/catalog";
import type { Survey } from "@stepwright/project";

/** The release that the install's manifest names. */
export async function installedRelease({ files, config }: Survey): Promise<string | undefined> {
  for (const folder of ["_config", "_cfg"]) {
    const manifest = await unlessBroken(files.read(`${config.install}/${folder}/manifest.yaml`));
    const [, version] = /^\s+version: *["']?([\w.+-]+)/m.exec(manifest ?? "") ?? [];
    if (version) return version;
  }
  return undefined;
}

/** The install in a few words. Undefined when nothing says. */
export async function describeInstall(survey: Survey): Promise<string | undefined> {
  if (survey.config.isVersion4) return "version 4, whose tasks cannot be run";
  const release = await installedRelease(survey);
  return release && `version ${release}`;
}
