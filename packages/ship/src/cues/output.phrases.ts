export default {
  REPORTS_FAILURE: {
    takes: ["not ok 3 - splits", "--- FAIL: TestSplit", "a.ts(1,2): error TS2345: No.", "AssertionError: 1 != 2"],
    refuses: ["ok 4 - fails on an error", "# fail 0"],
  },
};
