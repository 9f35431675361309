export default {
  DIRECTS: { takes: "Begin with", refuses: "The guests are listed in" },
  ASIDE: { takes: ["Note: load it later", "Load one, e.g. the first"], refuses: "Load the notes" },
  HANDS_OVER: { takes: "Read fully and follow: ./instructions.md", refuses: "Read ./instructions.md for background" },
  INVOKES_SUCCESSOR: {
    takes: "Invoke `plan-party` with the same words",
    refuses: "Invoke `plan-party` directly from now on",
  },
  PASSES_CUSTOMIZATION: { takes: "- Pass the pre-resolved facts", refuses: "- Pass the user's request" },
  LOADS: { takes: "Load the settings from", refuses: "The settings are in" },
  FORWARDS: { takes: "Deprecated: forwards to plan-party", refuses: "Looks forward to a party" },
  PROMPTS: { takes: "1. Ask the user for the date", refuses: "Asking twice is rude" },
  QUOTED_QUESTION: { takes: '"What shall we plan?"', refuses: "What could go wrong?" },
  MODE_CONDITION: { takes: "- If they want to edit:", refuses: "- Format the list:" },
  DERIVES_VARIABLE: { takes: "Derive `party_name` from their reply", refuses: 'Set `mode = "edit"`' },
  CARRY_OUT: { takes: "Load and then execute `stages/gather.md`", refuses: "Load `stages/glossary.md`" },
  CASE_ARROW: {
    takes: '- "check" / -c → Load `./workflow-check.md`',
    refuses: ["- Guests → step-02-guests.md", "1. Guests → load step-02-guests.md"],
  },
  BY_DEFAULT: {
    takes: ["- Default (a new plan) →", "[N] New plan (default)"],
    refuses: "- If the default venue is taken",
  },
  OF_STAGES: { takes: "| # | Stage | File |", refuses: "| Location | Purpose |" },
  RESUMES: { takes: ["To resume, load", "To go on with an earlier plan, load"], refuses: "To continue, load" },
  ORDERS_FILE: { takes: "Load, read in full, and then execute `", refuses: "Its rules are read by `" },
  TO_BEGIN: { takes: ["Execute it to begin.", "Start with"], refuses: "When the ideas run out, follow" },
};
