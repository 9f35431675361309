export default {
  WANTS_APPROVAL: {
    takes: [
      "A second oven needs user approval",
      "I need your permission to drop the table",
      "Waiting for approval",
      "The user must approve the new library",
      "Human approval required",
    ],
    refuses: [
      "This needs approval from the council",
      "The hall does not need approval, but it is locked",
      "The script needs permission to read the folder",
      "The approval page has no tests",
    ],
  },
  HANDLER_LEAD: { takes: "- **IF X (Exit):** thank them", refuses: "Ask if they agree: yes or no" },
  EACH_EXIT_ROUTINE: { takes: ["Save the progress", "exit without saving"], refuses: "List the guests" },
  ORDERS_CHANGE: { takes: "stop, and add its title to the shelf", refuses: "Leave the address book as it is" },
};
