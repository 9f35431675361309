const WANTS_APPROVAL =
  /(?<!\b(?:no|not|never|without) |n't )\b(?:needs?|requires?|awaits?|awaiting|wait(?:s|ing)? for|pending|request(?:s|ing)?|ask(?:s|ing)? for) (?:the |an? )?(?:explicit )?(?:(?:user|human|person)(?:'s)? |your )?(?:explicit )?(?:approval|sign-off|go-ahead|consent)\b(?! (?:from|by|of) (?!(?:the |a )?(?:user|human|person|you)\b))/i;

export function wantsApproval(reason: string): boolean {
  return WANTS_APPROVAL.test(reason);
}
