import { expect, test } from "vitest";
import { lighterFor } from "./lighter.ts";

const PLAIN = Array.from({ length: 0x2600 }, (_, code) => String.fromCharCode(code)).filter(
  (char) => !lighterFor(char, /\p{L}/u).unicode,
);

test.each([
  /\p{L}/u,
  /\P{L}/iu,
  /\p{Lu}/iu,
  /\p{Ll}/u,
  /[^\p{L}\p{N}]/iu,
  /[[\]\p{M}-]/u,
  /\[|\p{N}/u,
  /\p{M}/u,
  /\W/iu,
])("%s has a twin that takes the same plain characters", (pattern) => {
  const twin = lighterFor("", pattern);
  expect(twin.unicode).toBe(false);
  expect(PLAIN).toEqual(expect.arrayContaining(["a", "—", "→", "│"]));
  expect(PLAIN.filter((char) => twin.test(char))).toEqual(PLAIN.filter((char) => pattern.test(char)));
});

test.each(["café", "故事", "x²", "✅ done"])("%s gets the pattern itself", (text) => {
  const pattern = /\p{L}/u;
  expect(lighterFor(text, pattern)).toBe(pattern);
});

test.each([/\p{Script=Han}/u, /[\P{L}_]/u, /\P{Lu}/iu, /\u{41}/u, /😀?/u])("%s has no twin", (pattern) => {
  expect(lighterFor("plain", pattern)).toBe(pattern);
});
