// How a workflow speaks of its variables.

/** Captures words that are about settings themselves, and the variables that follow them. */
export const ABOUT_SETTINGS =
  /\b(resolve|bind|JSON read|config(?:ured)?|based on) ((?:`?\{\w+\}`?(?: \([^()]{0,80}\))?(?:,? and |, )?){1,12})(?![\w/])/gi;
