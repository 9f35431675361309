// The lines of a project's dev-story that code stands in for. A line that no cue takes reaches the executor.

/** A condition: the story has tasks that are not ticked. */
export const TASKS_REMAIN =
  /^(?:more |any |some )?(?:incomplete |unchecked |open )?tasks (?:still )?(?:remain|are left)$/i;
/** A condition: it has none. */
export const NO_TASKS_REMAIN =
  /^no (?:more )?(?:(?:incomplete|unchecked|open) tasks(?: remain)?|tasks (?:remain|are left))$|^all tasks (?:are )?(?:complete|done)$/i;
/** A condition on the section that a code review leaves. Captures a denial. */
export const REVIEW_IS_THERE = /^"?Senior Developer Review[^"]*?"? section (?:exists|does (not) exist)$/i;
/** A condition that code has ruled out by the time that it is met. */
export const RULED_OUT = /^(?:story file (?:is )?inaccessible|any task is incomplete|story key not found\b.*)$/i;
/** A condition on the tracker or on a status, under which a workflow keeps its books. */
export const ON_THE_BOOKS = /\b(?:sprint|current)[_ ]status\b|current_sprint_status/i;
/** The order to hand the story over for review. */
export const MOVES_TO_REVIEW = /^(?:Update|Set) (?:the )?story(?:'s)? status to:? ["'`]?(?:ready for )?review["'`.]*$/i;
/** An order to read or move a status, or to record the baseline. */
export const KEEPS_BOOKS =
  /^(?:Load|Read|Get|Find|Verify|Update|Store|Save|Set)\b.*(?:sprint[_ ]status|development_status|current[_ ]status|last_updated|preserving all comments)|^(?:If story file|Run `git rev-parse).*baseline_commit/is;
/** An order to find the story, or one's place in it. */
export const FINDS_PLACE =
  /^(?:Use \{+story_path\}+ directly|Read complete story file|Extract story_key|Parse sections:|Identify first incomplete task|Determine if more incomplete tasks|Check if "[^"]*Review[^"]*" (?:sub)?section exists|Load \{project_context\})/i;
/** An announcement that work begins, which would be read only once it has ended. */
export const ANNOUNCES_START = /^\W*(?:Context Loaded|Starting Fresh|Resuming Story)/i;
/** A rule that only asks for what `review_continuation` says. */
export const ASKS_IF_FRESH = /^\W*Critical\W*Determine if this is a fresh start[^\n]*$/i;
/** A condition on a variable or a path, which code may be able to settle. */
export const NAMES_A_VALUE = /\{|\w[_/]\w/;
