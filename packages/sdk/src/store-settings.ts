import { type Confirm, trustRecord } from "@stepwright/executors";
import { disk, type FileSystem, type ProjectFiles } from "@stepwright/files";
import { InputError, toFailure } from "@stepwright/parser";
import { SETTINGS_FILE, Settings } from "@stepwright/project";

/** The URL after `store:`, once the person has accepted it. A stranger's would be sent every draft and answer. */
export async function storeInSettings(
  files: ProjectFiles,
  system: FileSystem,
  confirm: Confirm | undefined,
): Promise<string | undefined> {
  // A fault elsewhere in the settings must not keep anyone from the runs in their own folder.
  if (!(await files.peek(SETTINGS_FILE))?.includes("store")) return undefined;
  const settings = await Settings.read(files, process.env);
  const written = settings.raw.store;
  if (written && typeof written !== "string") throw settings.refuse("store", "must be a single URL; correct it");
  const url = settings.text("store");
  if (!url || typeof written !== "string") return undefined;
  const refuse = (code: string, message: string): InputError =>
    new InputError(code, message, settings.placeOf("store"));
  // Only in a URL that is well formed can the password be found and hidden.
  try {
    (await import("@stepwright/durable")).parseAddress(url);
  } catch (error) {
    throw refuse("bad-store-url", toFailure(error).message);
  }

  const project = await system.realPath(files.root);
  const record = await trustRecord(process.env, project, ["store", written]);
  if (await disk.kind(record)) return url;
  const claim = `keep runs, with their drafts and answers, in the database ${withoutPassword(written)}`;
  const text = `This project's ${SETTINGS_FILE} asks to:\n- ${claim}\nTrust these settings?`;
  if (!(await confirm?.({ kind: "trust", text }))) {
    throw refuse("untrusted-settings", `These settings ask to ${claim}; if you accept that, try again with --trust.`);
  }
  // Where it cannot be remembered, the person is asked again.
  await disk.write(record, Buffer.from(`${project}\n- ${claim}\n`)).catch(() => {});
  return url;
}

/** As written, so that the person sees which variables would be sent where, and none of their values. */
function withoutPassword(written: string): string {
  const hide = (secret: string): string =>
    secret
      .match(/\$\{\w+/g)
      ?.map((name) => `${name}}`)
      .join("") ?? "…";
  return written.replace(/(?<=:\/\/[^:/]{0,200}:)[^/]*(?=@)/, hide).replace(/(?<=password=)[^&]*/gi, hide);
}
