import { expect, test } from "vitest";
import { parseCsv, parseQuestions } from "./csv.ts";

const HEADER = "variable,type,value,description\n";

test("reads rows by their header, whatever the line ends", () => {
  const text = '\uFEFFname,use\r\n"Five, whys","Ask ""why""\nagain"\r\n\r\nSketch\nVote,quick, fair\n';
  expect(parseCsv(text, "m.csv")).toEqual([
    { name: "Five, whys", use: 'Ask "why"\nagain' },
    { name: "Sketch", use: "" },
    { name: "Vote", use: "quick, fair" },
  ]);
  expect(parseCsv("", "m.csv")).toEqual([]);
});

test("reads each type of question", () => {
  const text = `${HEADER}title,text,,Its name\nsize,Choice,S | M|L,How big\ntags,multi,a|b|a,Labels\n`;
  expect(parseQuestions(text, "q.csv")).toEqual([
    { variable: "title", type: "text", values: [], description: "Its name" },
    { variable: "size", type: "choice", values: ["S", "M", "L"], description: "How big" },
    { variable: "tags", type: "multi", values: ["a", "b"], description: "Labels" },
  ]);
});

test.each([
  ["bad-question", ",text,,No name"],
  ["bad-question", "size,choice,,No options"],
  ["bad-csv", 'size,text,"never closed'],
])("%s points at the row %s", (code, row) => {
  expect(() => parseQuestions(`${HEADER}ok,text,,Fine\n${row}\n`, "q.csv")).toThrow(
    expect.objectContaining({ name: "InputError", code, file: "q.csv", line: 3 }),
  );
});
