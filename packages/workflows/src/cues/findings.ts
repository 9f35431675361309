// What a reviewer of a build answers.

/** An item of a list, a heading or a JSON object that is a finding, and does not say that there is none. */
export const LISTS_FINDING =
  /^ {0,3}(?:[-*+]|\d+[.)]|#{3,}) +(?!\W*(?:none|nothing|no (?:\w+ )?(?:findings|issues|gaps|problems))\b)\S|"location" *:/im;
