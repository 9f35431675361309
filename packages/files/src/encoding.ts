import { isUtf8 } from "node:buffer";
import { InputError } from "@stepwright/parser";

/** How a file's text is stored, so that it can be written back the same way. */
export interface Encoding {
  charset: "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";
  bom: boolean;
}

export const UTF8: Encoding = { charset: "utf-8", bom: false };

const BOM = "\ufeff";
/** Bytes 0x80–0x9f, where Windows-1252 differs from Latin-1. Some Node 20 releases decode them wrongly. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export function decode(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const charset = charsetOf(buffer);
  const text = decodeAs(charset, buffer);
  const bom = text.startsWith(BOM);
  return { text: bom ? text.slice(1) : text, encoding: { charset, bom } };
}

function charsetOf(bytes: Buffer): Encoding["charset"] {
  const [first, second] = bytes;
  if (bytes.length > 0 && bytes.length % 2 === 0) {
    // With no mark, UTF-16 shows by the zero half of the first character, which is ASCII in Markdown and YAML.
    if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
    if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  }
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

function decodeAs(charset: Encoding["charset"], bytes: Buffer): string {
  switch (charset) {
    case "utf-8":
      return bytes.toString("utf8");
    case "utf-16le":
      return bytes.toString("utf16le");
    case "utf-16be":
      return Buffer.from(bytes).swap16().toString("utf16le");
    case "windows-1252":
      return bytes.toString("latin1").replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80));
  }
}

export function encode(text: string, { charset, bom }: Encoding, file: string): Uint8Array {
  const whole = bom ? BOM + text : text;
  switch (charset) {
    case "utf-8":
      return Buffer.from(whole, "utf8");
    case "utf-16le":
      return Buffer.from(whole, "utf16le");
    case "utf-16be":
      return Buffer.from(whole, "utf16le").swap16();
    case "windows-1252":
      return Buffer.from(
        whole.replace(/[\u0100-\u{10ffff}]/gu, (char) => toWindows1252(char, file)),
        "latin1",
      );
  }
}

function toWindows1252(char: string, file: string): string {
  const index = WINDOWS_1252.indexOf(char);
  if (index >= 0) return String.fromCharCode(0x80 + index);
  throw new InputError("encoding", `This file is not saved as UTF-8 and cannot hold "${char}"; save it as UTF-8.`, {
    file,
  });
}
