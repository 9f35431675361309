export default {
  GOES: { takes: "When the list is done, load", refuses: "The list was made in" },
  ONLY_CITES: { takes: ["Do not load", "The rules are described in"], refuses: "Load" },
  MOVES_ON: { takes: "Then load", refuses: "Load" },
  GOES_TO_STEM: { takes: "Proceed to step-03-guests.", refuses: "Add step-03-guests to the list." },
  TRAILING_ORDER: { takes: "If nobody is coming, read fully and follow:", refuses: "If nobody is coming" },
  CASE_HEADING: { takes: "**If the list is empty:**", refuses: "**Iffy answers:**" },
  SENTENCE_END: { takes: "Save it. Then go on", refuses: "A venue, e.g. Paris" },
  COMPARISON: { takes: "If mode == 'edit'", refuses: "If the mode seems wrong" },
  OPENS_WITH_IF: { takes: "If every room is booked", refuses: "Once more" },
  VERDICT_HEADING: { takes: "SYSTEM SUCCESS/FAILURE METRICS", refuses: "Define success" },
  NEXT_STEP_HEADING: { takes: "## NEXT STEP", refuses: "## NEXT STEPS FOR THE TEAM" },
  STEP_NUMBER_IN_TITLE: { takes: "Party Step 2 of 5: Guests", refuses: "Step by step" },
};
