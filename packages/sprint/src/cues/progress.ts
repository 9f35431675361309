// The parts of a story's file that show how far its building has come.

/** A heading over work that is to be ticked off. */
export const TASKS_HEADING =
  /^[^\p{L}]*(?:(?:(?:implementation|technical|engineering|dev(?:elopment)?|additional|remaining|extra|test(?:ing)?|back-?end|front-?end) )?(?:sub)?tasks?\b|review (?:follow-?ups?|findings))/iu;
/** A heading that is itself one task, with its parts as boxes below it. */
export const ONE_TASK_HEADING = /^[^\p{L}]*task [\w.-]{0,4}\d/iu;
/** A heading whose boxes are for someone else to tick. */
export const OTHERS_BOXES = /acceptance|criteria|definition of done|review|checklist/i;
/** The heading of a code review that has sent the story back. */
export const REVIEW_HEADING = /^[^\p{L}]*(?:senior developer review|review findings)/iu;
/** Marks a task that a review has added. */
export const FROM_REVIEW = /\[(?:AI-)?Review\]/i;
/** The heading over the files that the work has changed. */
export const FILE_LIST_HEADING = /^[^\p{L}]*file list/iu;
/** Opens the line that gives a story's status, up to its value. */
export const STATUS_LABEL = /^[ >*_|#-]{0,6}Status[*_]{0,2} ?[:|][\s*_]*/i;
/** A status as people write it, without a remark that follows. */
export const STATUS_WORDS =
  /ready[ _-]for[ _-](?:development|dev|review)|(?:in|not|on|to)[ _-](?:progress|review|started|hold|do)|\p{L}+(?:-\p{L}+)*/iu;
