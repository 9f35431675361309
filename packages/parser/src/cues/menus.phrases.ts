export default {
  SPEAKS_OF_KEY: { takes: ["After the user selects ", "Unattended, proceed with "], refuses: "Select an option: " },
  OFFERS: { takes: "Select an Option: ", refuses: "We found " },
  CONDITIONAL_LEAD: { takes: "Only go on with ", refuses: "Pick one: " },
  TO_CONTINUE: { takes: "to continue", refuses: "to change it" },
  YES_NO_QUESTION: { takes: "Is the list right? (y/n/adjust)", refuses: "Answers (y/n) are kept." },
  STEP_COUNT: { takes: "Continue (Step 3 of 9)", refuses: "Continue (step out)" },
  WAITS_FOR_CHOICE: { takes: "Halt until the user has made a choice", refuses: "Wait for the build" },
  IF_KEY: {
    takes: ["IF C: save the list", "IF C — save the list", "If the user selects [A] or [B], ask again"],
    refuses: "If A guest is late, wait",
  },
  BOLD_LABEL: { takes: "- **Approve**: save it", refuses: "- **Approve** it soon" },
  KEYED_ITEM: { takes: ["C → save it", "Bei W: weiter"], refuses: "Plan B: stay indoors" },
  IF_YES_OR_NO: { takes: "If yes: save it", refuses: "If no guest comes, stop" },
  CHECKPOINT: { takes: "HALT and wait for the user to confirm", refuses: "Wait for the tests to pass" },
  ONLY_SOMETIMES: { takes: "Halt if anything is unclear", refuses: "Halt and verify" },
  LEAVES_STEP: { takes: "IF X: exit workflow", refuses: "IF X: exit the room" },
  NUMBERED_INSTRUCTION: {
    takes: ["Step 4: Count the chairs", "§4 — Count the chairs"],
    refuses: "4 chairs are missing",
  },
  ABOUT_CHOICE: { takes: "### 5. Handle the reply", refuses: "### 5. Count the chairs" },
  GOES_ON_UNASKED: {
    takes: ["### 7. Auto-Proceed", "Immediately load the next step"],
    refuses: "Unattended, auto-proceed with [C]",
  },
};
