/** A heading over what every story must respect, though its own text seldom mentions it. */
export const GROUND_RULES = /structure|naming|convention|pattern|testing|stack|boundar|error handling|security/i;

/** A heading under which a document sums up or checks itself, naming everything and settling nothing. */
export const ABOUT_ITSELF =
  /validation results|completion summary|completeness|checklist|table of contents|readiness|requirements coverage|handoff|executive summary/i;

/** A heading over why a product is made, or how its plan came about. Nothing there tells a developer what to build. */
export const BACKGROUND =
  /journeys?\b|personas?\b|\bvision\b|\bsuccess(?: criteria| metrics)?$|measurable outcomes|milestones?|roadmap|glossary|philosophy|旅程|成功$|术语|business|market|competit|innovation|emotional|inspiration|context analysis|(?:requirements|project) (?:overview|classification)|impact analysis|implementation sequence|priority analysis|project scoping|product scope|risk mitigation|what makes this|core (?:user )?experience|target users?\b|open questions/i;

/** A heading over what is not to be built now, which a quotation would pass off as a requirement. */
export const NOT_NOW =
  /post-mvp|\bfuture\b|growth features|out of scope|deferred|rejected|(?:alternatives|options) considered|directions explored/i;

/** A heading or a story's title that is about starting the project. */
export const SETTING_UP =
  /starter|scaffold|boilerplate|bootstrap|(?:project|repo\w*|monorepo|workspace) (?:init|set-?up|foundation)|(?:initiali[sz]e|set up) (?:the |a )?(?:project|repo|monorepo)|initiali[sz]ation command|first implementation|脚手架|项目初始化/i;

/** A heading over the layout of the source. */
export const SOURCE_LAYOUT =
  /(?:project|directory|folder|file|source|code|repository|module) (?:structure|layout|tree|organi[sz]ation)|structural seed|目录结构|项目结构|структура проекта/i;

/** How a decision is referred to, and how its heading begins. The groups are its kind and its number. */
export const DECISION_LABEL = /\b(ADR|AD|DEC|D|Decision)[- ]?0*(\d+(?:\.\d+)*)(?![\w-])/;

/** A place whose name only looks like a decision's label. */
export const PLACE_ON_GRID =
  /\b(?:cell|pin|port|room|seat|gate|bay|aisle|shelf|square|tile|slot|zone|wing|floor)s? [*`"“]*D\d+(?:(?:, | and | or | to |[-–:])[A-Z]\d+)*/i;

/** What leads to a section's name where a document is called by its kind, which is the group, and not by its file. */
export const SECTION_OF_DOCUMENT =
  /\b(architecture|prd|ux|gdd)(?: (?:design|spec(?:ification)?|doc(?:ument)?)){0,2}(?:[*:,]{0,3} \(?(?:§ ?|section:? ["“]?|["“])|(?<=\[(?:Source: )?[a-z ]{2,40}) ?[-–—:,#>→] ?)/i;

/** A planning document, by its kind, which is the group. A style of architecture is none. */
export const DOCUMENT_KIND =
  /(?<!(?:hexagonal|clean|layered|plugin|information|elm|driven|based) )\b(architecture|prd|ux|gdd)\b/i;

/** Sends the reader to a section, whose name is the group, without naming its document. */
export const QUOTED_REFERENCE = /\b(?:see|per|follows?|as in|described in):? (?:the |section )*["“]([^"”]{3,80})["”]/i;
