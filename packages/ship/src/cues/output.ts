/** A line in which a test runner, a compiler or a linter reports a failure. */
export const REPORTS_FAILURE =
  /^\W*(?:not ok|FAIL(?:ED|URE)?)\b|^\s*[✗✖×●] |\b(?:error(?:\[\w+\]| TS\d+)?|\w+Error):|\bpanicked\b/;
