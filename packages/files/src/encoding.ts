import { isUtf8 } from "node:buffer";
import { InputError } from "@stepwright/parser";

/** How a file's text is stored, so that it can be written back the same way. */
export interface Encoding {
  charset: "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";
  bom: boolean;
  /** The bytes of those lines of a UTF-8 file into which Windows-1252 was pasted, by their text. */
  mixedLines?: Map<string, Buffer>;
}

export const UTF8: Encoding = { charset: "utf-8", bom: false };

const BOM = "\ufeff";
/** Bytes 0x80–0x9f, where Windows-1252 differs from Latin-1. Some Node 20 releases decode them wrongly. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** These two match bytes, read as Latin-1. */
const UTF8_OR_STRAY = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
/** Western words have an accent here and there. In the code pages of other scripts, whole words are such bytes. */
const OTHER_SCRIPT = /(?!(.)\1\1)[\xa1-\xff]{5}|(?:[\x81-\x83][\x40-\xfc]){3}/;
const LINE = /[^\r\n]+/g;

/** A file's text and how it was stored. A code page that could only be guessed is refused. */
export function decode(bytes: Uint8Array, file: string): { text: string; encoding: Encoding } {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const charset = charsetOf(buffer);
  const { text, ...stored } = charset ? { text: decodeAs(charset, buffer), charset } : decodeLegacy(buffer, file);
  const bom = text.startsWith(BOM);
  return { text: bom ? text.slice(1) : text, encoding: { ...stored, bom } };
}

/** The first `length` characters of a file's text. Decoding the rest would cost more than reading it did. */
export function startOf(bytes: Uint8Array, length: number, file: string): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (charsetOf(buffer) !== "utf-8") return decode(bytes, file).text.slice(0, length);
  // Three bytes at most for each character, for a mark before them, and for the other half of a pair at their end.
  const text = buffer.toString("utf8", 0, 3 * (length + 2));
  return (text.startsWith(BOM) ? text.slice(1) : text).slice(0, length);
}

/** The text of a file that is handed in for a document, which must get nothing but text. */
export function textIn(bytes: Uint8Array, file: string): string {
  const { text } = decode(bytes, file);
  if (text.includes("\0")) throw new InputError("encoding", "This file is not text; save it as UTF-8.", { file });
  return text;
}

type Unicode = Exclude<Encoding["charset"], "windows-1252">;

function charsetOf(bytes: Buffer): Unicode | undefined {
  const [first, second] = bytes;
  if (bytes.length > 0 && bytes.length % 2 === 0) {
    // With no mark, UTF-16 shows by the zero half of the first character, which is ASCII in Markdown and YAML.
    if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
    if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  }
  return isUtf8(bytes) ? "utf-8" : undefined;
}

function decodeAs(charset: Unicode, bytes: Buffer): string {
  if (charset === "utf-8") return bytes.toString("utf8");
  return (charset === "utf-16be" ? Buffer.from(bytes).swap16() : bytes).toString("utf16le");
}

/** Bytes that are not valid UTF-8: Windows-1252, or UTF-8 with a little of it pasted in. */
function decodeLegacy(bytes: Buffer, file: string): { text: string } & Omit<Encoding, "bom"> {
  const raw = bytes.toString("latin1");
  let utf8Lead = 0;
  for (const [piece] of raw.matchAll(UTF8_OR_STRAY)) utf8Lead += piece.length > 1 ? piece.length - 1 : -1;
  if (utf8Lead > 0 || (utf8Lead === 0 && !OTHER_SCRIPT.test(raw))) return decodeMixed(raw);

  const foreign = raw.search(OTHER_SCRIPT);
  if (foreign < 0) return { text: fromWindows1252(raw), charset: "windows-1252" };
  throw new InputError("encoding", "This file is in a code page that it does not name; save it as UTF-8.", {
    file,
    line: raw.slice(0, foreign).split("\n").length,
  });
}

function decodeMixed(raw: string): { text: string } & Omit<Encoding, "bom"> {
  const mixedLines = new Map<string, Buffer>();
  const text = raw.replace(LINE, (line) => {
    const bytes = Buffer.from(line, "latin1");
    if (isUtf8(bytes)) return bytes.toString("utf8");
    const read = line.replace(UTF8_OR_STRAY, (piece) =>
      piece.length > 1 ? Buffer.from(piece, "latin1").toString("utf8") : fromWindows1252(piece),
    );
    mixedLines.set(read, bytes);
    return read;
  });
  return { text, charset: "utf-8", mixedLines };
}

function fromWindows1252(raw: string): string {
  return raw.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80));
}

export function encode(text: string, { charset, bom, mixedLines }: Encoding, file: string): Uint8Array {
  const whole = bom ? BOM + text : text;
  switch (charset) {
    case "utf-8":
      if (!mixedLines) return Buffer.from(whole, "utf8");
      return Buffer.from(
        whole.replace(LINE, (line) => (mixedLines.get(line) ?? Buffer.from(line, "utf8")).toString("latin1")),
        "latin1",
      );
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
