// The words in the epics that say what a part of a story is.

/** The usual label of the criteria, in several languages. */
export const CRITERIA =
  /^(?:acceptance criteri(?:a|on)|acs?(?=$| \()|验收(?:标准|条件)|驗收|критерии при[её]мки|受け?入れ?(?:基準|条件)|인수 (?:기준|조건)|crit[eè]res? d.acceptation|criterios de aceptaci|crit[ée]rios de aceit|criteri di accettazione|akzeptanzkriterien)/i;
/** Other names for criteria, and names for more of them. */
export const MORE_CRITERIA =
  /^(?:(?:[\p{L}/&-]+ ){1,3}(?:acceptance criteria|acs)|(?:additional|further|more|extra|other|success|completion|exit|done) criteria|criteria|acceptance(?: tests| scenarios| conditions)?|(?:done|complete|accepted) when|(?:edge|error|corner) cases|(?:error )?scenarios)(?: *\(.*)?$/iu;
/** A label that ends the criteria, and heads no group of them. */
export const NOTES_LABEL =
  /notes?\b|technical|implementation|prerequisites?|dependenc|files|references?|definition of done|out of scope|estimate|requirements|coverage|verification/i;
/** After a stroke, this says why. Anything else is the text that replaces it. */
export const REMARK =
  /^(?:$|[([].*[)\]][*_.]*$|[^\p{L}]*(?:(?:re)?moved|cancel|dropped|deferred|descoped|obsolete|superseded|withdrawn|no longer|not needed|out of scope|won.t|see ))/iu;
/** A line of a story's statement or criteria. */
export const SPECIFIED =
  /^[^\w\n]{0,12}(?:as\san?[\s*]|as\sthe\s|given\b|acceptance\scriteria|done\swhen|ac\W?\d|crit[eèé]r\w+ d.{1,2}ac|akzeptanzkrit)|验收|驗收|критерии|受け入れ|受入|인수 /im;
/** A whole statement, which makes a section another story. */
export const OWN_STATEMENT = /^[^\w\n]{0,12}as\s(?:an?|the)[\s*][\s\S]{0,300}\bI (?:want|need|can)/im;
/** A part of a story, which some authors give the level of its own heading. */
export const STORY_PART = /^\W*(?:acceptance criteria|user story$|technical notes|tasks$|prerequisites$)/i;
/** A section about the plan, which nobody would take for a part of the story above it. */
export const ABOUT_THE_PLAN =
  /^\P{L}*(?:end of |\S+ )?epics?\b|\b(?:stories|summary\P{L}*$|(?:fr|requirements?) coverage|coverage (?:map|matrix)|traceability|appendix|glossary|next steps?|change ?log|roadmap|checklist results)(?!\p{L})/iu;
/** Above the stories' level this is about the plan too. Beside a story it may be that story's: its "Validation". */
export const MAY_BE_THE_PLAN = /\b(?:epics?|summary|overview|coverage|history|validation|phase|sprint|milestone)\b/i;
/** After a story's number, this says that the heading goes on with that story. */
export const CONTINUED = /\bcont(?:inued|'?d|\.)\W*$/i;
/** What a statement stands under when it is an epic's, or an example. */
export const NO_STORY_TITLE = /\b(?:epic|goal|value|outcome|format|template|example)\b/i;
/** The heading of the list that gives each epic's goal. */
export const EPIC_LIST =
  /^\P{L}*(?:epics?(?: (?:list|overview|summary|breakdown|goals))?|(?:list|overview|summary) of (?:the )?epics|(?:epic|史诗) ?(?:列表|概览))[^\p{L}\d]*$/iu;
/** In that list as a table, the column of the goals. */
export const GOAL_COLUMN = /^(?:epic )?(?:goal|objective|outcome|description|summary|(?:user )?value|目标)s?$/i;
/** And the column of the titles. */
export const TITLE_COLUMN = /^(?:epic )?(?:title|name|标题|名称)$/i;
