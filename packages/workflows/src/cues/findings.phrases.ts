export default {
  LISTS_FINDING: {
    takes: ["- Loans never end", "1. No test covers it", '[{"location": "a.js:1"}]'],
    refuses: ["No findings.", "- None.", "[]", "## What the Skeptic found"],
  },
};
