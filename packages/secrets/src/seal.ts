const KEY_TEXT = /^stepwright-sealing-key 1 ([0-9a-f]{64})\s*$/;
const CIPHER = "aes-256-gcm";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** `masked` is what is stored in the text's place. A box opens only beside that same text. */
export interface Seal {
  close(text: string, masked: string): string;
  open(box: string, masked: string): string | undefined;
}

/** A fresh key, as the text of its file. */
export async function newKeyText(): Promise<string> {
  const { randomBytes } = await import("node:crypto");
  return `stepwright-sealing-key 1 ${randomBytes(32).toString("hex")}\n`;
}

/** Undefined for a text that is no key. */
export async function sealOf(keyText = ""): Promise<Seal | undefined> {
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
