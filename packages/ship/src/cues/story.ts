/** The heading over a story's criteria. */
export const CRITERIA_HEADING = /^acceptance criteria\b/i;

/** A section that holds what builders have said, of this story or an earlier one. */
export const BUILDERS_WORDS =
  /^(?:dev agent record|previous stor|earlier stor|related stor|completion notes|implementation notes|auto run result)/i;

/** A status by which a team has taken a story out of the plan. */
export const DROPPED =
  /^(?:cancel+ed|deferred|descoped|dropped|obsolete|postponed|removed|skipped|superseded|won'?t-?(?:do|fix))\b/i;
