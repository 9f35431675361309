// The reason for a halt, and what a menu's way out does before it.

/** The person's yes is all that the halt waits for. */
export const WANTS_APPROVAL =
  /(?<!\b(?:no|not|never|without) |n't )\b(?:needs?|requires?|awaits?|awaiting|wait(?:s|ing)? for|pending|request(?:s|ing)?|ask(?:s|ing)? for) (?:the |an? )?(?:explicit )?(?:(?:(?:user|human|person)(?:'s)? |your )(?:explicit )?(?:approval|permission|sign-off|go-ahead|consent)|approval)\b(?! (?:from|by|of) (?!(?:the |a )?(?:user|human|person|you)\b))|\b(?:user|human|person|you) (?:must|has to|have to|needs? to) approve\b|(?<!\b(?:no|not) )\b(?:user|human|your) approval (?:is )?(?:needed|required)\b/i;
/** Opens a handler with its key. */
export const HANDLER_LEAD = /^\W*(?:IF|When)\b[^:\n]{0,60}:/i;
/** What the engine does by itself on the way out. */
export const EACH_EXIT_ROUTINE =
  /\b(?:(?:exit|end|stop|quit|halt|abort|cancel)(?: (?:the|this))?(?: (?:workflow|session|run|here|now|immediately|gracefully|without \w+(?: \w+)?))*|save(?: (?:the|all|current))*(?: (?:progress|content|draft|document|state|work))?(?: to \{\w+\})?|update (?:the )?(?:frontmatter|stepsCompleted)|and|then)\b/gi;
/** An option's description that orders a change, where most only say what the label does. */
export const ORDERS_CHANGE =
  /(?:^|[,;] |\b(?:and|then) )(?:add|append|write|record|note|log|create|delete|remove|move|archive|commit|revert|send|notify) /i;
