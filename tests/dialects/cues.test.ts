import { describe, expect, test } from "vitest";

interface Row {
  takes: string | string[];
  refuses: string | string[];
  /** The groups of the first phrase that it takes. */
  captures?: (string | undefined)[];
}

// Found by their place, so that a new file of cues cannot be left out.
const homes = import.meta.glob(["../../packages/*/src/cues/*.ts", "!**/*.phrases.ts"], { eager: true });
const tables = import.meta.glob("../../packages/*/src/cues/*.phrases.ts", { eager: true, import: "default" });

test("each file of cues has its phrases beside it", () => {
  const wanted = Object.keys(homes).map((home) => home.replace(/\.ts$/, ".phrases.ts"));
  expect(wanted).not.toEqual([]);
  expect(Object.keys(tables).sort()).toEqual(wanted.sort());
});

describe.each(Object.keys(homes))("%s", (home) => {
  const cues = homes[home] as Record<string, RegExp>;
  const rows = (tables[home.replace(/\.ts$/, ".phrases.ts")] ?? {}) as Record<string, Row>;

  test("has a row for each cue, and no other", () => {
    expect(Object.keys(rows).sort()).toEqual(Object.keys(cues).sort());
  });

  test.each(Object.keys(rows))("%s", (name) => {
    const { takes, refuses, captures } = rows[name];
    const [taken, refused] = [[takes].flat(), [refuses].flat()];
    // A copy each time, since a global pattern remembers where it stopped.
    const match = (phrase: string) => new RegExp(cues[name]).exec(phrase);

    expect(cues[name]).toBeInstanceOf(RegExp);
    expect(Math.min(taken.length, refused.length)).toBeGreaterThan(0);
    expect([...taken, ...refused].filter(match)).toEqual(taken);
    if (captures) expect(match(taken[0])?.slice(1)).toEqual(captures);
  });
});
