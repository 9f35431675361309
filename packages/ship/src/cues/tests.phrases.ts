export default {
  DISABLES_TESTS: {
    takes: [
      'test.only("adds", () => {',
      "@pytest.mark.skip",
      "#[ignore]",
      'test("a", { skip: true }, () => {',
      "t.Skip()",
    ],
    refuses: ['test("skips blank lines", () => {', "list({ skip: 10 })", "model.fit(rows)", "pending = []"],
  },
  SILENCES_OTHERS: {
    takes: ['  it.only("adds", () => {', 'fdescribe("sums", () => {', "assert.equal = () => {};"],
    refuses: ['test.skip("adds", () => {', "fit(rows)", "assert.equal(a, 1);", "assert a.b == 1"],
  },
  ENDS_PROCESS: {
    takes: ["process.exit(0);", "sys.exit()"],
    refuses: ["expect(process.exit).toBeCalled()", "process.exit(1)"],
  },
  CUTS_SHORT: {
    takes: ["  return;", "if (false) {", "/*", "  try {", "assert.strictEqual = () => {};"],
    refuses: ["  return total;", "/* A note. */", "assert.equal(a, 1);"],
  },
};
