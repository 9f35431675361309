import { join } from "node:path";
import { explained, type FileSystem, type Lock, whileLocked } from "@stepwright/files";
import { InputError } from "@stepwright/parser";
import { IGNORE_ALL, STATE_FOLDER } from "./state-folder.ts";

export const KEY_FILE = `${STATE_FOLDER}/sealing.key`;

const KEY_TEXT = /^stepwright-sealing-key 1 ([0-9a-f]{64})\s*$/;
const CIPHER = "aes-256-gcm";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** The key lies with the project's files, which every process of a run shares, and which hold such secrets anyway. */
export interface KeyPlace {
  root: string;
  system: FileSystem;
  lock: Lock;
}

/** `masked` is what is stored in the text's place. A box opens only beside that same text. */
export interface Seal {
  close(text: string, masked: string): string;
  open(box: string, masked: string): string | undefined;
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
  const { randomBytes } = await import("node:crypto");
  const text = `stepwright-sealing-key 1 ${randomBytes(32).toString("hex")}\n`;
  await write(KEY_FILE, text);
  return text;
}

async function sealOf(keyText = ""): Promise<Seal | undefined> {
  const hex = KEY_TEXT.exec(keyText)?.[1];
  if (!hex) return undefined;
  const key = Buffer.from(hex, "hex");
  // Loaded only here: it is slow to start, and most runs meet no secret.
  const { createCipheriv, createDecipheriv, randomBytes } = await import("node:crypto");
  return {
    close(text, masked) {
      const nonce = randomBytes(NONCE_BYTES);
      const cipher = createCipheriv(CIPHER, key, nonce).setAAD(Buffer.from(masked));
      // As JSON, which keeps a lone surrogate where UTF-8 would not.
      const body = [cipher.update(JSON.stringify(text)), cipher.final()];
      return Buffer.concat([nonce, ...body, cipher.getAuthTag()]).toString("base64");
    },
    open(box, masked) {
      const bytes = Buffer.from(box, "base64");
      try {
        const cipher = createDecipheriv(CIPHER, key, bytes.subarray(0, NONCE_BYTES), { authTagLength: TAG_BYTES });
        cipher.setAAD(Buffer.from(masked)).setAuthTag(bytes.subarray(-TAG_BYTES));
        const body = [cipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)), cipher.final()];
        return JSON.parse(Buffer.concat(body).toString());
      } catch {
        return undefined;
      }
    },
  };
}
