export default {
  GOES: { takes: ["When the list is done, load", "Chain to"], refuses: "The list was made in" },
  ONLY_CITES: { takes: ["Do not load", "The rules are described in"], refuses: "Load" },
  MOVES_ON: { takes: "Then load", refuses: "Load" },
  GOES_TO_STEM: { takes: "Proceed to step-03-guests.", refuses: "Add step-03-guests to the list." },
  TRAILING_ORDER: { takes: "If nobody is coming, read fully and follow:", refuses: "If nobody is coming" },
  CASE_HEADING: { takes: "**If the list is empty:**", refuses: "**Iffy answers:**" },
  SENTENCE_END: { takes: "Save it. Then go on", refuses: "A venue, e.g. Paris" },
  OPENS_WITH_IF: { takes: "If every room is booked", refuses: "Once more" },
  VERDICT_HEADING: { takes: "SYSTEM SUCCESS/FAILURE METRICS", refuses: "Define success" },
  NEXT_STEP_HEADING: { takes: "## NEXT STEP", refuses: "## NEXT STEPS FOR THE TEAM" },
  STEP_NUMBER_IN_TITLE: { takes: "Party Step 2 of 5: Guests", refuses: "Step by step" },
  ORDER_JUST_BEFORE: {
    takes: ["Load, read it fully, then execute", "If it is unknown, fall back to", "Nobody comes →"],
    refuses: "Load the list that was made in",
  },
  LEAVES_FOR: { takes: "When that is done, proceed to", refuses: "Then load" },
  OR_STEP: {
    takes: "load the next one (or step-07 if nobody comes)",
    refuses: "what step-06 or step-07-guests.md found",
  },
  COMPARISON: {
    takes: ["If mode == 'edit'", 'When {verdict} is "needs work"', "If {guests} > 9 and {venue} != “hall”"],
    refuses: ["If the mode seems wrong", "If mode is unusual"],
  },
  QUOTED_REPLY: { takes: '"I see a fly" -> go to', refuses: 'Say "see you" and load' },
  BACK_TO: { takes: "If they want more salt, loop back to", refuses: "Put it back, and go to" },
  GIVES_NO_REASON: { takes: "Proceeding to the edit...", refuses: "If they agree, read fully and follow" },
};
