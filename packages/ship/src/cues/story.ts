/** The heading over a story's criteria. */
export const CRITERIA_HEADING = /^acceptance criteria\b/i;

/** A section that holds what builders have said, of this story or an earlier one. */
export const BUILDERS_WORDS =
  /^(?:dev agent record|previous stor|earlier stor|related stor|completion notes|implementation notes|auto run result)/i;
