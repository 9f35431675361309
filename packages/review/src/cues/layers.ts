// How a project's own workflows say who is to review a change.

/** Cites a table of layers in the skill's customisation. */
export const LAYER_TABLE = /\{(workflow\.\w*layers)\}/;
/** A reviewer in a list, with the condition on it and what is said of it. */
export const LISTED_REVIEWER = /^( *)[-*] \*\*([^*]+)\*\*(?: \(([^()]*)\))? (?:—|--) (.*)/;
/** The work is for someone with a context of their own. */
export const IN_FRESH_CONTEXT = /\bsub-?agents?\b|\bwithout (?:prior )?conversation context\b/i;
/** What a reviewer is given or told to run. */
export const BRIEFS_REVIEWER = /\{diff\w*\}|\bskill\b/;
/** Names a skill that reviews. */
export const REVIEW_SKILL = /`([\w-]*review[\w-]*)` skill\b/;
/** Opens an instruction whose rest is a subagent's prompt. */
export const LAUNCHES = /^\s*(?:Launch|Spawn|Start) an? [\w -]{0,30}sub-?agent\b[^\n]*:[ \t]*\n/i;
/** The reviewer is to see nothing of the project. */
export const NO_ACCESS = /\bno project access\b/i;
/** The words before a layer's condition. */
export const CONDITION_LEAD = /^(?:run )?only (?:when|if) /i;
/** Has the diff made, as an item of a list. */
export const MAKES_DIFF =
  /^\d+\. (?:Write the diff\b|Construct `\{diff\w*\}`|\*\*Stage the claims file\b|Sanity check: if `wc -l)/;
/** Heads the section that launches a single reviewer. */
export const INVOKE_TITLE = /\binvoke\b.*\breview\b/i;
