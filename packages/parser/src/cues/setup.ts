// The set-up in an entry file that code does in a model's place.

/** Heads a section that applies customisation. */
export const CUSTOMIZATION_STEP =
  /\b(?:resolve the workflow block|(?:prepend|append) steps|load persistent facts|resolve customi[sz]ation)$/i;
/** Heads the greeting, which is given once. */
export const GREETING_STEP = /\bgreet(?: the user)?$/i;
/** Heads a section about the config. */
export const CONFIG_TITLE = /\bconfig(?:uration)?\b/i;
/** Loads the config, or lists its values. */
export const CONFIG_LINE = /^Load\b.{0,40}\bconfig\b|^[-*] (?:`\w+`[, ]{0,4}){1,20}$|^[-*] `date` as\b/i;
/** Heads a section about paths. */
export const CONVENTIONS_TITLE = /^conventions$/i;
/** Says how a path resolves. */
export const CONVENTIONS_LINE = /^[-*] (?:Bare paths|`\{[\w.<>-]+\}`(?:-prefixed paths)? resolves?)\b/;
/** Heads a section on how step files are run. */
export const ARCHITECTURE_TITLE = /^workflow architecture$/i;
/** A rule that the engine keeps by itself. */
export const ARCHITECTURE_LINE =
  /(?:step|micro)[- ]file|self-contained file|stepsCompleted|frontmatter|append-only|just-in-time|sequential (?:enforcement|progression)|follow sequence|wait for input|check continuation|state tracking|skip steps|future steps|halt at (?:menus|checkpoints)/i;
/** What to do when the script that resolves customisation fails. */
export const RESOLVER_FALLBACK = /^(?:On failure|If (?:the script|it|that) fails)\b/i;
/** A sentence that only has a hook of the customisation carried out, which the engine orders itself. */
export const RUNS_HOOK =
  /^(?!.*\{workflow\.(?!on_complete|activation_steps|persistent_facts))(?:Then,? )?(?:(?:Run|Execute|Treat|Hold|If)\b[^.]{0,40}\bworkflow\.(?:on_complete|activation_steps|persistent_facts)|If anything appears below\b|Otherwise exit\.$|Treat a string scalar\b|Entries prefixed `file:`|All other entries are facts\b|Activation is complete\b|If `activation_steps_prepend`|Do not begin the main workflow\b)/i;
/** Has the config loaded, from its file or by its script. */
export const LOADS_CONFIG = /\bresolve_config\.py\b|\bLoad\b[^`]{0,20}`[^`]*\bconfig\.yaml`/;
/** Beside that: takes values from it, or says what to do without them. */
export const READS_CONFIG = /\bmerged JSON\b|^Resolve `\{\w+\}`|^Missing keys\b/;
/** Says how to address the person, which still holds when the config is code's. */
export const ADDRESSES = /\b(?:greet|speak|stay in)\b/i;
