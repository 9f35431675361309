import { readSettings, SETTINGS_FILE } from "@stepwright/discovery";
import { type Confirm, trustRecord } from "@stepwright/executors";
import { disk, type FileSystem, type ProjectFiles } from "@stepwright/files";
import { InputError, toFailure } from "@stepwright/parser";

const VARIABLE = /\$\{([A-Za-z_]\w*)(?::-([^{}]*))?\}/g;

/** The URL after `store:`, once the person has accepted it. A stranger's would be sent every draft and answer. */
export async function storeInSettings(
  files: ProjectFiles,
  system: FileSystem,
  confirm: Confirm | undefined,
): Promise<string | undefined> {
  const source = await files.peek(SETTINGS_FILE);
  // A fault elsewhere in the settings must not keep anyone from the runs in their own folder.
  const written = source?.includes("store") && (await readSettings(files)).store;
  if (!source || !written) return undefined;
  const line = source.split("\n").findIndex((text) => /^["']?store\b/.test(text)) + 1 || undefined;
  const refuse = (code: string, message: string): InputError =>
    new InputError(code, message, { file: SETTINGS_FILE, line });
  if (typeof written !== "string") throw refuse("bad-settings", "`store` must be a single URL; correct it.");

  const url = written.replace(VARIABLE, (_, name: string, fallback: string | undefined) => {
    const value = process.env[name] || fallback;
    if (value !== undefined) return value;
    throw refuse("bad-settings", `\`store\` needs the variable ${name}, which is not set; set it.`);
  });
  if (url === "") return undefined;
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
