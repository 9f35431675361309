import { join } from "node:path";
import { explained, type FileSystem, type Lock, whileLocked } from "@stepwright/files";
import { InputError } from "@stepwright/parser";
import { newKeyText, type Seal, sealOf } from "@stepwright/secrets";
import { IGNORE_ALL, STATE_FOLDER } from "./state-folder.ts";

export const KEY_FILE = `${STATE_FOLDER}/sealing.key`;

/** The key lies with the project's files, which every process of a run shares, and which hold such secrets anyway. */
export interface KeyPlace {
  root: string;
  system: FileSystem;
  lock: Lock;
}

/** Undefined when the project has no usable key. */
export async function existingSeal(place: KeyPlace): Promise<Seal | undefined> {
  return sealOf(await readKey(place));
}

/** Makes the key if there is none. A damaged one is never replaced, since runs may depend on it. */
export async function requiredSeal(place: KeyPlace): Promise<Seal> {
  const text = (await readKey(place)) ?? (await whileLocked(place.lock, KEY_FILE, () => makeKey(place)));
  const seal = await sealOf(text);
  if (seal) return seal;
  const message = "This is not a key that this Stepwright made; put the original back, or delete it to get a new one.";
  throw new InputError("bad-sealing-key", message, { file: KEY_FILE, line: 1 });
}

async function readKey({ root, system }: KeyPlace): Promise<string | undefined> {
  const bytes = await explained("read", KEY_FILE, system.read(join(root, KEY_FILE)));
  return bytes && new TextDecoder().decode(bytes);
}

async function makeKey(place: KeyPlace): Promise<string> {
  const made = await readKey(place);
  if (made !== undefined) return made;
  const { root, system } = place;
  const write = (file: string, text: string): Promise<void> =>
    explained("written", file, system.write(join(root, file), Buffer.from(text)));
  // With runs and locks in a database, nothing else has made the folder.
  const ignore = `${STATE_FOLDER}/.gitignore`;
  if (!(await system.kind(join(root, ignore)))) await write(ignore, IGNORE_ALL);
  const text = await newKeyText();
  await write(KEY_FILE, text);
  return text;
}
