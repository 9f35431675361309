// What a skill's text says of itself and of its variables.

/** A skill that may be an agent, which its settings then confirm. */
export const SPEAKS_OF_PERSONA = /\b(?:agent|persona)\b/i;
/** "Store it as `{x}`" and "`{x}` - what it holds" introduce a name. Captures it. */
export const INTRODUCES_NAME =
  /\{(?<=\b(?:as|into|set|store|capture|construct|derive|determine|identify|resolve|generate)\b[^.\n]{0,80})([\w-]+)\}|\{([\w-]+)\}\W{0,3}(?:=|[-—→:] |is\b)/gi;
/** A line that gives a step file to a subagent, or has it consulted, so that no link need lead to it. */
export const USED_APART = /sub-?(?:agent|process)|\bworkers?\b|\breference (?:doc|file|only)/i;
