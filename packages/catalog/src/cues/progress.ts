// The words in a document's status and headings, and in the names of steps and workflows, that say how far it has come.

/** A status that says that the document is finished, or that nobody means to finish it. */
export const COMPLETE =
  /^\W*(?:(?:(?:implementation|workflow|session|research)[ _-])?(?:completed?|done|final|finali[sz]ed|finished|approved|accepted|published|superseded|archived|abandoned|cancell?ed)\W*(?:$|[(—–]|- |with|(?:by|on|as of) |\d{4}-\d\d)|ready[ _-]for[ _-](?:dev|implementation))/i;
/** A status that says that work on the document is under way. People call finished documents "draft". */
export const UNDER_WAY = /^\W*(?:in[ _-]?progress|wip|incomplete|unfinished|paused|started|ongoing)\b/i;
/** The heading of a section that says that the whole work is over. */
export const CLOSING_SECTION =
  /^(?!.*\b(?:step|phase|part|stage|technique|round|epic|when|to|not|definition)\b)\P{L}*(?:complete\P{L}*$|(?:\S+ ){1,3}(?:is )?(?:completed?|finished|concluded|closed)\P{L}*$|(?:\S+ ){0,2}completion (?:summary|status|notes?)\P{L}*$|(?:(?:\S+ )?(?:workflow|session|document|research|architecture|prd|design) )?completion\P{L}*$|end of (?:the )?(?:session|document|workshop))/iu;
/** The heading of a section that a long document ends with, and that a short one may only have made room for. */
export const LAST_WORDS =
  /^\P{L}*(?:(?:\S+ )?conclusions?\b|closing\b|summary (?:and|&) next steps|wrap[ -]?up\b|final (?:thoughts|notes|words|summary|remarks)|(?:session|workshop) (?:summary|wrap|reflections?))/iu;
/** An entry in a memlog that records the end of the work. */
export const CLOSING_EVENT =
  /^- \(event\b[^)]*\) (?!.*\b(?:not|before|until|discovery|research|review|pass)\b).*\b(?:finali[sz]ed|completed?|finished|ready|delivered|closed|done)\b/i;
/** A skill's word that it offers to go on with earlier work. */
export const RESUMES = /\bresum(?:e|ing)\b/i;
/** A skill's word that it marks finished work by a status, in the document or in the memlog. */
export const MARKS_THE_END = /status: (?:final|complete)|`status` (?:is )?not `(?:final|complete)`/;
/** The name of a workflow's last step. */
export const LAST_STEP = /^(?:complete|completion|final)(?:-|$)/;
/** Steps that check or tidy what is there, and that people often leave out. */
export const CLOSING_STEP = /complet|final|validat|polish|review|wrap|finish|handoff/;
/** The name of a step that any workflow might have. */
export const COMMON_STEP =
  /^(?:init\w*|start|setup|discover\w*|context|continue|scope|vision|review|complet\w+|final\w*|)$/;
/** A word in a workflow's name that says nothing of its document. */
export const VERB = /^(?:create|generate|check|and|bmad)$/;
/** A word that documents of many kinds have in their names. */
export const COMMON_WORD =
  /^(?:design|product|project|report|document|spec|game|technical|new|preview|quick|dev|code)$/;
/** The name of a workflow that works on a document which another has written. */
export const REVISES = /(?:^|-)(?:edit|validate|review)(?:-|$)/;
/** A file in a run's folder that is not what the run is there to write. */
export const ASIDE = /^(?:addendum|review|reconcile|validation|notes?|index|readme)\b/i;
