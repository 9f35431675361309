// What the files of a building workflow say of a spec's state, which code keeps in a model's place.

/** In a template's comment: entries are only ever added here. */
export const APPEND_ONLY = /\bappend-only\b/i;
/** Names the section in which an unattended run records how it ended. */
export const RESULT_SECTION = /\bresult\b[^.\n]{0,40}\bunder `## ([^`\n]+)`/i;
/** Heads what an entry says of halting and of subagents, both of which are the engine's. */
export const PROTOCOL_TITLE = /^(?:halt|subagents)$/i;
/** In an entry: asks for subagents, or has the executor open rendered step files. */
export const RUNS_ALONE = /^Subagents, when\b|^If you need an explicit user instruction\b|\bsnapshot (?:file|path)\b/;
/** Has the diff made again, which code does when it is needed. */
export const REWRITES_DIFF = / (?:— and when|When|Rewrite)[^.\n]*`\{diff_file\}`[^.\n]*(?=\.)/g;

/** Heads the part of a first step that looks for work which has been begun. */
export const ROUTING_TITLE = /^(?:intent check|artifact scan)\b/i;
/** Statuses, followed by what is to be done with them. */
export const STATUS_CLAUSE = /((?:`[a-z-]+`(?: ?\/ ?|,? or |, )?)+)(?: selected)? ?(?:→|:)/g;
/** A step for one status, in short: `step-02 for draft`. */
export const STEP_FOR_STATUS = /\bstep[- ]0?(\d+) for ([a-z/-]+)/g;
/** A step by its number alone. */
export const STEP_NUMBER = /\bstep[- ]0?(\d+)\b/i;
/** Another step for specs that have a certain route. */
export const FOR_ROUTE = /`([^`\s]+\.md)` when `route` is `([\w-]+)`/;
/** Sets a counter back. */
export const RESETS = /\bset `(\w+)` to `0`/;
/** Raises a flag for later steps. */
export const RAISES = /\bset `(\w+)` to `true`/;
/** Offers the specs that are under way. */
export const OFFERS_ACTIVE = /\bactive specs\b/i;
/** Where a new spec goes that belongs to no folder. */
export const NEW_SPEC_PATH = /`spec_file` = `(\{+[\w.]+\}+\/[\w-]*\{slug\}\.md)`/;
/** New work starts from a tree with nothing uncommitted. */
export const WANTS_CLEAN_TREE = /\bworking tree clean\b|\bclean working tree\b/i;

/** Gives the spec the status of one that is approved. */
export const APPROVES = /\bset (?:`\{spec_file\}` frontmatter )?status (?:to )?`([a-z-]+)`/i;
/** Heads the part of a step at which the person approves. */
export const CHECKPOINT_TITLE = /^checkpoint\b/i;
/** Names a section that must be empty before the spec is approved. */
export const MUST_BE_EMPTY = /^Only when ([A-Z][\w ]+) is empty\b/m;
/** Small work takes a route of its own, with a status, and needs no approval. */
export const SHORT_CUT = /`route: '([\w-]+)'` and `status: '([a-z-]+)'`.*\bEARLY EXIT\b.*?`([^`\s]+\.md)`/;
/** The request is for a plan and no more. */
export const ONLY_PLAN =
  /(?<!\b(?:not|never) |n't )\b(?:(?:halt|stop|pause) (?:after|at) (?:the )?plan(?:ning)?\b(?! [a-z])|plan(?:ning)? only\b(?! [a-z])|(?:halt|stop) before implement)/i;
/** An option of a menu that approves. */
export const APPROVING_LABEL = /^approve\b/i;

/** Heads the rules that hold throughout a step. */
export const RULES_TITLE = /^rules$/i;
/** Heads a section that is code's as a whole. */
export const ENGINE_TITLE = /^(?:precondition|next|(?:stage the|construct) diff\b.*)$/i;
/** Sets the spec's status, and does nothing else. */
export const SETS_STATUS =
  /^(?:\d+\. )?(?:Change `\{spec_file\}` status to `([a-z-]+)`|Set `status: '([a-z-]+)'` in the frontmatter|If version control is \w+, (?:set|write) [^.]{0,40}`status: ([a-z-]+)`|HALT with status `(done)`\.$)/;
/** Records the commit that the work starts from. */
export const CAPTURES_BASELINE = /^Capture `(\w+)` \(current HEAD\b(?:, or `(\w+)`)?/;
/** A baseline that is there already stays. */
export const KEEPS_BASELINE = /\bnever overwrite\b|\bpreserve the existing\b/i;
/** Moves the story's row in the tracker. */
export const MOVES_ROW = /\bsync-sprint-status\b.*`\{target_status\}` = `([a-z-]+)`/;
/** Has the work checked against its diff. */
export const READS_DIFF = /^Stage the diff and read it\b/;
/** Has the spec's tasks ticked. */
export const TICKS_TASKS = /\bmark each finished task\b/i;
/** Heads the section in which reviewers are launched. */
export const REVIEW_TITLE = /^review$/i;
/** How often a review may send the work back. */
export const LOOP_LIMIT = /If it exceeds (\d+)\b[^.]*\. ?/;
/** Counts a way back, in the spec's frontmatter or in no file. */
export const COUNTS_LOOP =
  /Before each [\w ]*loopback, read [^.]*frontmatter `(\w+)`[^.]*\. ?|Increment `\{\w+\}` on each loopback\. ?/;
/** Has the work committed. */
export const COMMITS = /\b(?:create a local commit|commit with a conventional|commit any reviewed)\b/i;
/** Heads the section that commits. */
export const COMMIT_TITLE = /^commit\b/i;

/** In a request: names a spec folder. */
export const NAMES_FOLDER = /\bspec[ _-]folder\b(?: is|[:=])? *["'`]?([^\s,"'`]+)/i;
/** In a request: names one of its stories. */
export const NAMES_STORY = /\b(?:story[ _-]id|story|id)\b(?: is|[:=])? +["'`]?([a-z\d]+(?:-[a-z\d]+)*)(?![\w/]|\.\d)/i;
/** What a section holds that has been emptied and not deleted. */
export const NOTHING_LEFT = /^[\s_*(-]{0,6}(?:none|n\/a|no open questions)?[\s_*).]{0,6}$/i;

/** In the quick flow of 6.0 and 6.2: gives the tech spec a status. */
export const UPDATES_STATUS = /^(?:\d+\. |- )Update status to ["']([\w -]+)["']|^- MUST update status to '([\w-]+)'/m;
/** The name that a finished tech spec gets. */
export const RENAMES = /\bRename `\{wipFile\}` (?:→|to) `([^`]*\{slug\}\.md)`/;
/** What is set, and where the work goes on, when quick-dev is given a tech spec. */
export const GIVEN_SPEC =
  /Set `\{(\w+)\}` = "([\w-]+)"\s+- Set `\{(\w+)\}` = provided path\s+- \*\*NEXT:\*\*[^`\n]*`([^`]+)`/;
/** The variable that holds the baseline, and its value where there is no repository. */
export const NO_REPOSITORY = /\bSet `\{(baseline\w*)\}` = "(\w+)"/;
/** Heads the section that records the baseline. */
export const BASELINE_TITLE = /\bcapture baseline$/i;
/** Heads a section on how the diff is made. */
export const DIFF_MAKING_TITLE = /\bconstruct diff$|^If `?\{baseline_commit\}|^Capture as \{diff/i;
/** Heads what follows the person's approval of a tech spec. */
export const FINISHING_TITLE =
  /\b(?:finalize the spec|present final menu|exit workflow|required outputs|verification checklist)\b/i;
