export default {
  READINESS: { takes: ["readiness", "are we ready to build"], refuses: "list what is ready-for-dev" },
  FIX: { takes: "fix sprint status", refuses: "use the prefix" },
  VALIDATE: { takes: ["validate", "check the tracker"], refuses: "checkout epic" },
  GENERATE: {
    takes: ["generate", "refresh the sprint status"],
    refuses: ["what was last updated", "sprint planning status"],
  },
  STATUS: { takes: ["status", "where are we"], refuses: "showcase" },
};
