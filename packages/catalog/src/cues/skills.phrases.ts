export default {
  SPEAKS_OF_PERSONA: { takes: "Take on this persona", refuses: "Plan the agenda" },
  INTRODUCES_NAME: {
    takes: ["Store it as `{guest_count}`", "`{guest_count}` - how many come"],
    refuses: "Show `{guest_count}` to them",
  },
  USED_APART: { takes: "Give step-03b-count.md to a subagent", refuses: "Afterwards comes step-04-close.md" },
};
