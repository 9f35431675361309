import fc from "fast-check";
import { expect, test } from "vitest";
import { decode, encode, startOf } from "./encoding.ts";

const latin1 = (text) => Buffer.from(text, "latin1");

test.each([
  ["Windows-1252", latin1("\x93Caf\xe9\x94 \x80 5, Gr\xf6\xdfe"), "“Café” € 5, Größe"],
  ["UTF-8 with a stray byte", Buffer.concat([Buffer.from("用户 é "), latin1("caf\xe9\nend")]), "用户 é café\nend"],
  ["UTF-8 with a mark and a stray byte", Buffer.concat([Buffer.from("\ufeff"), latin1("caf\xe9")]), "café"],
  ["UTF-16 with a mark", Buffer.from("\ufeff用户", "utf16le"), "用户"],
  ["nothing", Buffer.alloc(0), ""],
])("reads %s, and writes the same bytes back", (_, bytes, text) => {
  const read = decode(bytes, "a.md");
  expect(read.text).toBe(text);
  expect(encode(text, read.encoding, "a.md")).toEqual(bytes);
});

test.each([
  ["GBK", "d3c3bba7d7a2b2e1"],
  ["Windows-1251", "cff0e8e2e5f2"],
  ["Shift JIS", "838d834f83438393"],
])("refuses %s by line, where a guess would garble it", (_, hex) => {
  const bytes = Buffer.concat([latin1("# Plan\n"), Buffer.from(hex, "hex")]);
  expect(() => decode(bytes, "a.md")).toThrow(expect.objectContaining({ code: "encoding", file: "a.md", line: 2 }));
});

test("refuses to write what Windows-1252 cannot hold", () => {
  expect(() => encode("用", { charset: "windows-1252", bom: false }, "a.md")).toThrow(/save it as UTF-8/);
});

test("any bytes are refused or come back unchanged", () => {
  const roundTrip = (bytes) => {
    try {
      const { text, encoding } = decode(bytes, "a.md");
      return Buffer.from(bytes).equals(encode(text, encoding, "a.md"));
    } catch (error) {
      return error.code === "encoding";
    }
  };
  fc.assert(fc.property(fc.uint8Array({ maxLength: 12 }), roundTrip), { seed: 1, numRuns: 2_000 });
});

test.each(["utf8", "utf16le"] as const)("the start of a file in %s is that of its whole text", (charset) => {
  for (const text of ["\ufeff故事故事故事故事故事", "故事😀😀😀😀😀😀", "Status: done — café"]) {
    const bytes = Buffer.from(charset === "utf8" ? text : `\ufeff${text}`, charset);
    for (let length = 0; length < 24; length++)
      expect(startOf(bytes, length, "a.md")).toBe(decode(bytes, "a.md").text.slice(0, length));
  }
});

test("the start of a file is read in the code page that its end shows", () => {
  const bytes = Buffer.from(`Ã©${"a".repeat(50)} café déjà`, "latin1");
  expect(startOf(bytes, 2, "a.md")).toBe("Ã©");
});
