export default {
  READS_STEP_FILE: {
    takes: [
      "Read the complete step file before taking any action",
      "When loading next step with 'C', ensure all is read",
    ],
    refuses: "Read the complete step file before taking any action, and then the brief",
  },
  RECORDS_STEP: {
    takes: ["Update frontmatter: stepsCompleted: [1, 2]", "Update frontmatter, adding this step to stepsCompleted"],
    refuses: "Update frontmatter: stepsCompleted: [1, 2], status: 'complete'",
  },
  SHOWS_PROGRESS: { takes: "Progress: Step 2b of 9 - Next: Rooms", refuses: "Progress: report it to the person" },
  WAITS_FOR_CONTINUE: {
    takes: ["ONLY proceed when user selects 'C'", "FORBIDDEN to complete workflow until C is selected"],
    refuses: "ONLY save the room list to frontmatter when user chooses C",
  },
  SHOWS_MENU: {
    takes: ["Present A/P/C menu after the rooms are listed", "IF Any other: respond, then redisplay menu"],
    refuses: "IF Any other: note it as a risk, then redisplay menu",
  },
  RUNS_ASIDE: { takes: "When 'P' selected: Execute core/party-mode", refuses: "When 'P' selected: Execute the plan" },
  LISTS_OPTIONS: {
    takes: ['Display: "Select: [A] Ask [C] Continue"', "[C] Continue"],
    refuses: "List the rooms, then offer [C] Continue",
  },
};
