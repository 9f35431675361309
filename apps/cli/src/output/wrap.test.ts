import { expect, test } from "vitest";
import { MarkdownStream } from "./markdown-stream.ts";
import { wrap } from "./wrap.ts";

test.each([
  ["between words", "one two three four five six", "one two three four\nfive six"],
  ["under a bullet's text", "  - one two three four five", "  - one two three\n    four five"],
  ["beside a draft's bar", "  ┃ one two three four five", "  ┃ one two three\n  ┃ four five"],
  ["around a command", "Go on with `bmad resume x`.", "Go on with\n`bmad resume x`."],
  ["around a long path", "see a/very/long/path/to/a/file.md now", "see\na/very/long/path/to/a/file.md\nnow"],
  ["by the width on the screen", "日本語の文 日本語の文 end", "日本語の文\n日本語の文 end"],
  ["with colours taking no room", "\x1b[1mone two three four\x1b[22m", "\x1b[1mone two three four\x1b[22m"],
])("a line breaks %s", (_, text, wrapped) => {
  expect(wrap(text, 20)).toBe(wrapped);
});

test("a reply looks the same however it is cut up, and shows before its line ends", () => {
  const reply =
    "## Plan\n\nFirst **two bold words** and `a b` then *more* words to fill the row\n```\nx  y\n```\n- last";
  const shownIn = (size, text = reply, ends = true) => {
    const rows = [];
    const stream = new MarkdownStream(24, (...more) => rows.push(...more));
    for (let at = 0; at < text.length; at += size) stream.write(text.slice(at, at + size));
    if (ends) stream.end();
    return rows;
  };
  const whole = shownIn(reply.length);
  expect(whole.join(" ").split(/\s+/).filter(Boolean)).toEqual(reply.split(/\s+/));
  for (const size of [1, 2, 3, 7]) expect(shownIn(size)).toEqual(whole);
  expect(shownIn(1, "one two three four five six seven ", false)).toEqual(["  one two three four"]);
});
