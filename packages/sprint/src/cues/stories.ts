/** The label of what must be done before a story. */
export const PREREQUISITES =
  /^[^\p{L}\n]{0,12}(?:pre-?requisites?|dependenc(?:y|ies)|depends on|blocked by|requires|builds on|前置|依赖|prérequis|зависимост)(?![a-z])/iu;

/** A sentence that ties a story to the one whose number follows. */
export const BUILDS_ON = /\b(?:depends on|builds on|blocked by|requires|after|from|in) stor(?:y|ies) /i;

/** A heading over what the developer of a story wrote down. */
export const COMPLETION_NOTES = /^(?:completion notes|auto run result)/i;

/** A heading over what a story's review found. */
export const REVIEW_NOTES =
  /review findings|findings summary|review follow|code review|senior developer review|review fixes|review triage/i;

/** A heading over lessons, in a story or a retrospective. */
export const LESSONS = /lessons|learnings|learned|insights|takeaways|经验|教训/i;

/** A heading over a developer's lesser notes. */
export const WORK_LOG = /^(?:debug log|implementation notes)/i;

/** A heading over what a story or a retrospective took over from an earlier one. */
export const INHERITED =
  /\b(?:previous|prior|earlier|preceding|last) (?:stor(?:y|ies)|epics?|retro\w*)|\bfrom (?:stor(?:y|ies)|epic) \w*\d|follow-?through/i;

/** A heading over the files that a story changed. */
export const FILE_LIST =
  /^(?:file list|files (?:changed|modified|created)|(?:changed|modified) files|code map|文件(?:列表|清单))/i;

/** Who reviewed and when, which is of no use to the next story. */
export const FORMALITY = /^\W*(?:reviewer|reviewed by|(?:review )?date|agent model used)\W*(?:$|[:：])/i;

/** A line that only says that there is nothing to say. */
export const NOTHING_TO_NOTE = /^\W*(?:none\b|n\/a|no (?:issues|debug)|ultimate context engine)/i;

/** A heading over what a retrospective asks of the next epic. */
export const NEXT_ACTIONS =
  /action items?|agreements?|technical debt|preparation|critical path|^\W*before\s(?:we\s|start|epic|the\snext)|行动/i;

/** A deferred item that has been dealt with. */
export const SETTLED =
  /^[^\w\n]{0,12}(?:\[[xX]\]|~~)|(?:^[ *+-]{0,12}|\| ?)✅|\| *(?:[Dd]one|DONE|[Rr]esolved|[Ff]ixed|[Cc]losed|[Cc]ompleted?) *\||(?:^[^\w\n]{0,12}|[[(—–*] ?|[Ss]tatus\W{1,4})(?:RESOLVED|DONE|FIXED|CLOSED|[Rr]esolved|[Dd]one|[Ff]ixed|[Cc]losed)(?: (?:in|by|on) |[\])*:]|\.?$)/m;

/** A heading in the epics over rules that bind every story. */
export const RULES_FOR_ALL =
  /definition of done|cross-cutting|\b(?:all|every|each) stor(?:y|ies)|(?:global|general|common|shared|standing|ground) (?:rules|requirements|constraints|acceptance|conventions|criteria)|\bconventions\b|working agreements|所有\s?(?:story|故事)/i;

/** A sentence that sets a rule for every story. */
export const RULE_FOR_ALL =
  /\b(?:all|every|each) stor(?:y|ies)\b[^.\n]{0,40}\b(?:must|shall|should|needs? to|ha(?:s|ve) to)\b|\b(?:appl(?:y|ies) to|required (?:for|in)|in) (?:all|every) stor(?:y|ies)\b|\bno story (?:may|is done|can)\b/i;

/** Words that hand an order to the story whose number follows. */
export const MEANT_FOR = /\b(?:to|until|before|for) stor(?:y|ies) ((?:[a-z]{1,4}-?)?\d+[a-z]?(?:[.-]\d+[a-z]?)+)/i;

/** A heading in the epics over technical demands, which bind whichever stories they touch. */
export const TECHNICAL_DEMANDS =
  /^\W*(?:(?:additional|technical|architectur\w+|implementation|other) (?:requirements|constraints|rules|standards|guidelines)|constraints\b|(?:附加|额外|技术)(?:需求|要求))/i;

/** Words of a story that forbid a thing, to the end of their clause. */
export const FORBIDDEN =
  /\b(?:(?:do|does|must|should|will)(?: not|n't)|never|no|out of scope)\b(?:(?!,? but ).){0,300}/i;

/** A clause that leaves its subject to other work, or says that it is not needed. */
export const LEFT_FOR_LATER =
  /\b(?:(?:belongs?|left|deferred) to|(?:comes?|built|added|created) in) (?:(?:the next|a later|a future|another) (?:story|epic)|(?:story|epic) \w*\d|\d+\.\d)|\b(?:is|are)(?: not|n't) (?:needed|required|built|part|in scope)|\bcomes? later\b/i;

/** Words that name a thing only to set it against what is wanted. */
export const CONTRASTED = /(?:, not|\binstead of|\brather than|\bunlike) (?:(?!\. | per )[^,;(\n]){1,100}/i;

/** Words that name a file only to say that it stays as it is. */
export const LEFT_ALONE =
  /\bleave \S{1,200} (?:alone|unchanged|untouched|as (?:it )?is)|\b(?:do not|don't|never) (?:touch|modify|change|edit) \S{1,200}/i;

/** Words that send an item to the story whose number follows. A version that it is to be raised to is none. */
export const SENT_TO_STORY =
  /(?:\bstor(?:y|ies)|\b(?:until|before|for|in)|\b(?:defer\w*|left|mov\w+|push\w*|belongs?) to) ((?:[a-z]{1,4}-?)?\d+[a-z]?(?:[.-]\d+[a-z]?)+)/i;

/** Words that send an item to the epic whose number follows. */
export const SENT_TO_EPIC =
  /\b(?:(?:pick up|handle|fix|address|revisit) in|(?:defer\w*|left) (?:to|until|for)) epic (\w+(?:\.\d+)?)/i;

/** An item that is meant for each story from now on. */
export const FOR_EACH_STORY = /\b(?:every|each|all) (?:new |future )?stor(?:y|ies)\b/i;
