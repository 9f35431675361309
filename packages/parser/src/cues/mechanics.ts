// Lines that only tell a model how to be its own engine. Each cue takes a whole line, so one that says more is kept.

/** Read this file, or the next one, to its end. */
export const READS_STEP_FILE =
  /^(?:CRITICAL: )?(?:(?:ALWAYS )?read the complete step file before taking any action(?: - partial [\w ]+)?|When loading next step with 'C', ensure [\w ]+|Reading only partial step file - [\w ]+|Proceeding with 'C' without fully reading [\w ]+)$/i;
/** Add this step to the list of finished ones. */
export const RECORDS_STEP =
  /^(?:Update|Set up) (?:output file )?frontmatter[:,]? (?:stepsCompleted: \[[\d, ]+\](?: before [\w ]+)?|(?:adding|append) [\w ]*step [\w ]*stepsCompleted(?: array)?)\.?$/i;
/** A count of the steps, which is often out of date. */
export const SHOWS_PROGRESS = /^Progress: Step \w+ of \d+(?: - [^.]{0,80})?$/i;
/** Do not go on before Continue is picked. */
export const WAITS_FOR_CONTINUE =
  /^(?:FORBIDDEN to (?:load next step|complete workflow) until C is selected|ONLY (?:proceed(?: to next step)?|save) when user (?:selects|chooses) '?C'?(?: \(\w+\))?|ALWAYS halt and wait for user input after presenting menu|Remember: Do NOT proceed to step-\w+ until user explicitly selects 'C'[\w /]*!?)$/i;
/** Show the menu, or show it again. */
export const SHOWS_MENU =
  /^(?:(?:Not presenting|Present) (?:standard )?A\/P\/C menu after [\w ]+|A\/P\/C menu presented and handled correctly|After other menu items execution, return to this menu[\w ]*|PROTOCOLS always return to [\w '/]*menu[\w ]*|IF Any other[\w ]*: (?:help user )?respond[\w, ]* then \[?redisplay menu(?: options\]\([^()]*\))?)$/i;
/** Start elicitation or party mode when it is picked, said apart from the menu's handlers. */
export const RUNS_ASIDE =
  /^(?:When '\w' selected: (?:Invoke the|Execute|Read fully and follow:) \S*(?:elicitation|party-mode)\S*(?: skill)?|User accepts\/rejects protocol changes before proceeding)$/i;
/** Holds nothing but options of a menu. */
export const LISTS_OPTIONS = /^(?:Display: ?"?)?(?:Select(?: an Option)?: ?)?\[\w\] /i;
